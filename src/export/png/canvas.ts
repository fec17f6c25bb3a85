import type { Rgb } from '../colours.js';

/** Rows from the top. A pixel holds red in its lowest byte, then green, blue and alpha. */
export interface Canvas {
  width: number;
  height: number;
  pixels: Int32Array;
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** How much of each pixel in a box a shape covers, from 0 to 255. */
export interface Mask extends Box {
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

export function blankMask({ left, top, width, height }: Box): Mask {
  // Whole numbers held as doubles would slow every loop over a mask.
  return { left: left | 0, top: top | 0, width: width | 0, height: height | 0, cover: new Uint8Array(width * height) };
}

export function wholeBox({ width, height }: { width: number; height: number }): Box {
  return { left: 0, top: 0, width, height };
}

/** Scales all four bytes of a pixel, two at a time, by `share` out of 256. */
function scaled(pixel: number, share: number): number {
  const even = (Math.imul(pixel & 0xff00ff, share) >>> 8) & 0xff00ff;
  return even | (Math.imul((pixel >>> 8) & 0xff00ff, share) & 0xff00ff00);
}

/** Lays a colour on a pixel with `cover` out of 255. */
export function blend(pixel: number, colour: number, cover: number): number {
  const share = cover + (cover >> 7);
  return (scaled(colour, share) + scaled(pixel, 256 - share)) | 0;
}

/** From 0 to 255, by the weights of Rec. 601. */
export function brightness(pixel: number): number {
  return (77 * (pixel & 255) + 150 * ((pixel >> 8) & 255) + 29 * ((pixel >> 16) & 255)) >> 8;
}

function paintRow(pixels: Int32Array, start: number, cover: DataView, from: number, end: number, colour: number): void {
  for (let i = from; i < end; i++) {
    // Most of a mask is empty.
    while (i + 4 < end && cover.getInt32(i, true) === 0) i += 4;
    const share = cover.getUint8(i);
    if (share) pixels[start + i - from] = blend(pixels[start + i - from], colour, share);
  }
}

export function paint(picture: Canvas, { left, top, width, height, cover }: Mask, colour: number): void {
  const words = new DataView(cover.buffer);
  const first = Math.max(0, -left) | 0;
  const end = Math.min(width, picture.width - left);
  for (let row = Math.max(0, -top) | 0; row < Math.min(height, picture.height - top); row++) {
    const start = (top + row) * picture.width + left + first;
    paintRow(picture.pixels, start, words, row * width + first, row * width + end, colour);
  }
}

/** Nearly clears a mask within some boxes, so that its lines do not run through labels. */
export function fade({ cover, width, height }: Mask, boxes: readonly Box[]): void {
  for (const box of boxes) {
    const [left, right] = [Math.max(0, Math.round(box.left)), Math.min(width, Math.round(box.left + box.width))];
    for (let row = Math.max(0, Math.round(box.top)); row < Math.min(height, box.top + box.height); row++) {
      for (let i = row * width + left; i < row * width + right; i++) cover[i] >>= 2;
    }
  }
}

/** The box must lie in the picture, on whole pixels. */
export function fillBox(picture: Canvas, { left, top, width, height }: Box, colour: number): void {
  for (let row = top; row < top + height; row++) {
    picture.pixels.fill(colour, row * picture.width + left, row * picture.width + left + width);
  }
}

export function frameBox(picture: Canvas, box: Box, colour: number): void {
  for (const top of [box.top, box.top + box.height - 1]) fillBox(picture, { ...box, top, height: 1 }, colour);
  for (const left of [box.left, box.left + box.width - 1]) fillBox(picture, { ...box, left, width: 1 }, colour);
}

export function paste(picture: Canvas, part: Canvas, left: number, top: number): void {
  for (let row = 0; row < part.height; row++) {
    picture.pixels.set(
      part.pixels.subarray(row * part.width, (row + 1) * part.width),
      (top + row) * picture.width + left,
    );
  }
}

/** Whether a box lies wholly in a picture and clear of the boxes already taken. */
export function isFree(box: Box, within: { width: number; height: number }, taken: readonly Box[]): boolean {
  const [right, bottom] = [box.left + box.width, box.top + box.height];
  if (box.left < 2 || box.top < 2 || right > within.width - 2 || bottom > within.height - 2) return false;
  return !taken.some(
    ({ left, top, width, height }) => left < right && left + width > box.left && top < bottom && top + height > box.top,
  );
}
