import { compiled } from '../../base/loops/compiled.js';
import type { Rgb } from '../colours.js';
import * as loops from './canvas.loops.js';

const { paintRows } = compiled(loops, { paintRows: ['changes'] });
export const { brightness } = loops;

/** Rows from the top. A pixel holds red in its lowest byte, then green, blue and alpha. */
export interface Canvas {
  width: number;
  height: number;
  pixels: Int32Array;
}

export interface Rect {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** How much of each pixel in a box a shape covers, from 0 to 255. */
export interface Mask extends Rect {
  cover: Uint8Array;
}

export function opaque([red, green, blue]: Rgb | Uint8Array): number {
  return red | (green << 8) | (blue << 16) | (255 << 24);
}

export const WHITE = opaque([255, 255, 255]);
export const INK = opaque([27, 34, 44]);
export const GREY = opaque([96, 106, 118]);
export const RULE = opaque([200, 206, 212]);

export function blankCanvas(width: number, height: number, colour: number): Canvas {
  return { width, height, pixels: new Int32Array(width * height).fill(colour) };
}

export function blankMask({ left, top, width, height }: Rect): Mask {
  // Whole numbers held as doubles would slow every loop over a mask.
  return { left: left | 0, top: top | 0, width: width | 0, height: height | 0, cover: new Uint8Array(width * height) };
}

export function wholeBox({ width, height }: { width: number; height: number }): Rect {
  return { left: 0, top: 0, width, height };
}

export function paint({ pixels, ...page }: Canvas, { left, top, width, height, cover }: Mask, colour: number): void {
  const first = Math.max(0, top);
  const end = Math.min(page.height, top + height);
  if (end <= first) return;
  const rows = pixels.subarray(first * page.width, end * page.width);
  paintRows(rows, page.width, cover.subarray((first - top) * width), width, left, colour);
}

/** Nearly clears a mask within some boxes, so that its lines do not run through labels. */
export function fade({ cover, width, height }: Mask, boxes: readonly Rect[]): void {
  for (const box of boxes) {
    const left = Math.max(0, Math.round(box.left));
    const right = Math.min(width, Math.round(box.left + box.width));
    for (let row = Math.max(0, Math.round(box.top)); row < Math.min(height, box.top + box.height); row++) {
      for (let i = row * width + left; i < row * width + right; i++) cover[i] >>= 2;
    }
  }
}

/** The box must lie in the picture, on whole pixels. */
export function fillBox(picture: Canvas, { left, top, width, height }: Rect, colour: number): void {
  for (let row = top; row < top + height; row++) {
    picture.pixels.fill(colour, row * picture.width + left, row * picture.width + left + width);
  }
}

export function frameBox(picture: Canvas, box: Rect, colour: number): void {
  for (const top of [box.top, box.top + box.height - 1]) fillBox(picture, { ...box, top, height: 1 }, colour);
  for (const left of [box.left, box.left + box.width - 1]) fillBox(picture, { ...box, left, width: 1 }, colour);
}

export function paste(picture: Canvas, part: Canvas, left: number, top: number): void {
  for (let row = 0; row < part.height; row++) {
    const pixels = part.pixels.subarray(row * part.width, (row + 1) * part.width);
    picture.pixels.set(pixels, (top + row) * picture.width + left);
  }
}

/** Whether a box lies wholly in a picture and clear of the boxes already taken. */
export function isFree(box: Rect, within: { width: number; height: number }, taken: readonly Rect[]): boolean {
  const right = box.left + box.width;
  const bottom = box.top + box.height;
  if (box.left < 2 || box.top < 2 || right > within.width - 2 || bottom > within.height - 2) return false;
  return !taken.some(
    ({ left, top, width, height }) => left < right && left + width > box.left && top < bottom && top + height > box.top,
  );
}
