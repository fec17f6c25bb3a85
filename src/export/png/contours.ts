import type { Font } from '../../formats/builtin/font.js';
import { numberLabel } from '../map-style.js';
import { type Box, type Canvas, fade, INK, isFree, type Mask, paint, WHITE } from './canvas.js';
import { addSegment, stroked } from './shapes.js';
import { drawText, textWidthPx } from './text.js';

/** A contour's label goes as near as it can to this direction from the middle: up and to the right. */
const LABEL_DIRECTION = { x: 0.57, y: -0.82 };
/** A contour of fewer pixels would vanish under its label. */
const LEAST_LABELLED_PX = 90;

/** Adds the pieces of one contour between four pixel centres, of which (x, y) is the upper left. */
function addCrossings(segments: number[], x: number, y: number, a: number, b: number, c: number, d: number): void {
  if (a < 0 !== b < 0) segments.push(x + a / (a - b), y);
  if (a < 0 !== c < 0) segments.push(x, y + a / (a - c));
  if (b < 0 !== d < 0) segments.push(x + 1, y + b / (b - d));
  if (c < 0 !== d < 0) segments.push(x + c / (c - d), y + 1);
}

/** Numbers each pixel by how many of the ascending levels it reaches; a pixel with no value keeps the last number. */
function markZones(values: Float32Array, levels: Float64Array, zones: Uint8Array): void {
  let low = Infinity;
  let high = -Infinity;
  let zone = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low || value >= high) {
      for (zone = 0; zone < levels.length && value >= levels[zone]; ) zone++;
      low = zone > 0 ? levels[zone - 1] : -Infinity;
      high = zone < levels.length ? levels[zone] : Infinity;
    }
    zones[i] = zone;
  }
}

/** The next square of four pixels that spans two zones. Most do not, so it tries four squares at a time. */
function nextMixedSquare(zones: DataView, width: number, from: number, end: number): number {
  for (let i = from; i < end; i++) {
    const upper = zones.getInt32(i, true);
    const differences =
      (upper ^ zones.getInt32(i + 1, true)) |
      (upper ^ zones.getInt32(i + width, true)) |
      (upper ^ zones.getInt32(i + width + 1, true));
    if (differences & 255) return i;
    if (!differences) i += 3;
  }
  return end;
}

/** Marching squares for panels of one size. Each level's segments are x0, y0, x1, y1 in turn. */
export function contourTracer(
  { width, height }: { width: number; height: number },
  levels: readonly number[],
): (values: Float32Array) => number[][] {
  const zones = new Uint8Array(width * height + 4);
  const words = new DataView(zones.buffer);
  const end = width * (height - 1) - 1;
  return (values) => {
    const segments = levels.map((): number[] => []);
    if (levels.length) markZones(values, Float64Array.from(levels), zones);
    for (let i = nextMixedSquare(words, width, 0, end); i < end; i = nextMixedSquare(words, width, i + 1, end)) {
      const a = values[i];
      const b = values[i + 1];
      const c = values[i + width];
      const d = values[i + width + 1];
      if (!Number.isFinite(a + b + c + d) || i % width === width - 1) continue;
      for (let k = 0; k < levels.length; k++) {
        const at = levels[k];
        addCrossings(segments[k], (i % width) + 0.5, Math.floor(i / width) + 0.5, a - at, b - at, c - at, d - at);
      }
    }
    return segments;
  };
}

/** `mask` is the size of the panel, and is overwritten. */
export function drawContours(
  panel: Canvas,
  mask: Mask,
  contours: readonly number[][],
  widthPx: number,
  labels: readonly Box[],
): void {
  mask.cover.fill(0);
  for (const points of contours) {
    for (let i = 0; i < points.length; i += 4) {
      addSegment(mask, points[i], points[i + 1], points[i + 2], points[i + 3], widthPx);
    }
  }
  fade(mask, labels);
  paint(panel, mask, WHITE);
}

export function levelLabel(level: number): string {
  return numberLabel(Math.round(level * 10) / 10);
}

export function tagWidthPx(text: string, font: Font, sizePx: number): number {
  return textWidthPx(text, { font, sizePx }) + 0.8 * sizePx;
}

/** A number on a white lozenge, centred on a point. `outline` sets it off from a white page. */
export function drawTag(
  picture: Canvas,
  text: string,
  x: number,
  y: number,
  font: Font,
  sizePx: number,
  outline?: number,
): void {
  const heightPx = 1.25 * sizePx;
  const half = Math.max(0, tagWidthPx(text, font, sizePx) - heightPx) / 2;
  const spine = [[x - half, Math.round(y), x + half, Math.round(y)]];
  if (outline) paint(picture, stroked(spine, heightPx + 2), outline);
  paint(picture, stroked(spine, heightPx), WHITE);
  drawText(picture, text, x, Math.round(y), { font, sizePx, colour: INK }, 0.5);
}

/** Labels each contour once, clear of the boxes in `avoided`. */
export function labelContours(
  panel: Canvas,
  contours: readonly number[][],
  levels: readonly number[],
  avoided: readonly Box[],
  font: Font,
  sizePx: number,
): void {
  const taken = [...avoided];
  for (const [k, points] of contours.entries()) {
    if (points.length < 4 * LEAST_LABELLED_PX) continue;
    const text = levelLabel(levels[k]);
    const [width, height] = [tagWidthPx(text, font, sizePx) + 4, 1.25 * sizePx + 4];
    let best: { box: Box; score: number } | undefined;
    for (let i = 0; i < points.length; i += 16) {
      const [x, y] = [points[i] - panel.width / 2, points[i + 1] - panel.height / 2];
      const score = (x * LABEL_DIRECTION.x + y * LABEL_DIRECTION.y) / Math.hypot(x, y);
      if (best && !(score > best.score)) continue;
      const box = { left: points[i] - width / 2, top: points[i + 1] - height / 2, width, height };
      if (isFree(box, panel, taken)) best = { box, score };
    }
    if (!best) continue;
    taken.push(best.box);
    drawTag(panel, text, best.box.left + width / 2, best.box.top + height / 2, font, sizePx);
  }
}
