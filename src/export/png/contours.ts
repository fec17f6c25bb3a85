import { compiled } from '../../base/loops/compiled.js';
import type { Field } from '../../planning/marching-squares.js';
import { numberLabel } from '../map-style.js';
import { type Canvas, fade, INK, isFree, paint, type Rect, WHITE, wholeBox } from './canvas.js';
import * as loops from './contours.loops.js';
import { stroked, strokedSegments } from './shapes.js';
import { drawText, type Lettering, textWidthPx } from './text.js';

const { findSegments, alignments, claimSquares } = compiled(loops, {
  findSegments: ['fills'],
  alignments: ['fills'],
  claimSquares: ['changes'],
});

/** Each level's label goes as near as it can to a bearing of its own, so that those of close contours stand apart. */
const LABEL_RADIANS_PER_DB = 0.11;
/** A contour of fewer pixels would vanish under its label. */
const LEAST_LABELLED_PX = 90;
/** A label is tried at one segment in this many, or more sparsely on a contour of very many. */
const LABEL_STRIDE = 4;
const MOST_PLACES_TRIED = 2000;
/** Labels keep clear of other contours by squares of this side. */
const SQUARE_PX = 3;
/** In letter heights. */
const TAG_HEIGHT = 1.25;

/** Room for the segments of most contours. */
const FIRST_LENGTH = 16_384;

export interface Contour {
  level: number;
  /** x, y, x, y for each, in the panel's pixels. */
  segments: Float64Array;
}

export function contourOf({ values, width, height }: Field, level: number): Contour {
  for (let length = FIRST_LENGTH; ; length *= 4) {
    const found = new Float64Array(length);
    const end = findSegments(found, values, width, height, level);
    if (end >= 0) return { level, segments: found.subarray(0, end) };
  }
}

export function drawContours(panel: Canvas, contours: Contour[], widthPx: number, labels: readonly Rect[]): void {
  const mask = strokedSegments(
    contours.map(({ segments }) => segments),
    widthPx,
    wholeBox(panel),
  );
  fade(mask, labels);
  paint(panel, mask, WHITE);
}

export function levelLabel(level: number): string {
  return numberLabel(Math.round(level * 10) / 10);
}

export function tagWidthPx(text: string, lettering: Lettering): number {
  return textWidthPx(text, lettering) + 0.8 * lettering.sizePx;
}

/** A number on a white lozenge, centred on a point. `rim` is a colour that sets it off from a white page. */
export function drawTag(page: Canvas, text: string, x: number, y: number, lettering: Lettering, rim?: number): void {
  const heightPx = TAG_HEIGHT * lettering.sizePx;
  const half = Math.max(0, tagWidthPx(text, lettering) - heightPx) / 2;
  const spine = [[x - half, Math.round(y), x + half, Math.round(y)]];
  if (rim) paint(page, stroked(spine, heightPx + 2), rim);
  paint(page, stroked(spine, heightPx), WHITE);
  drawText(page, text, x, Math.round(y), { ...lettering, colour: INK }, 0.5);
}

/** Places for a contour's label, from the nearest to its own bearing on. */
function* labelPlaces(panel: Canvas, { level, segments }: Contour): Iterable<[x: number, y: number]> {
  const count = segments.length / 4;
  const stride = Math.max(LABEL_STRIDE, Math.ceil(count / MOST_PLACES_TRIED));
  const scores = new Float64Array(Math.floor(count / stride));
  alignments(scores, segments, stride, panel.width / 2, panel.height / 2, LABEL_RADIANS_PER_DB * level);
  for (const score of scores.toSorted().reverse()) {
    const place = scores.indexOf(score);
    scores[place] = Number.NaN;
    yield [segments[4 * stride * place], segments[4 * stride * place + 1]];
  }
}

/** Gives a test of whether any contour but one enters a box, which lies within the panel. */
function crossingTest({ width, height }: Canvas, contours: Contour[]): (box: Rect, own: Contour) => boolean {
  const columns = Math.ceil(width / SQUARE_PX);
  const squares = new Int32Array(columns * Math.ceil(height / SQUARE_PX));
  for (const [i, { segments }] of contours.entries()) claimSquares(squares, segments, columns, SQUARE_PX, i + 1);
  return (box, own) => {
    const owner = contours.indexOf(own) + 1;
    for (let row = Math.floor(box.top / SQUARE_PX); row * SQUARE_PX < box.top + box.height; row++) {
      for (let column = Math.floor(box.left / SQUARE_PX); column * SQUARE_PX < box.left + box.width; column++) {
        const held = squares[row * columns + column];
        if (held && held !== owner) return true;
      }
    }
    return false;
  };
}

/** Labels each contour once, clear of the boxes in `avoided`. One that has no room clear of the others goes without. */
export function labelContours(
  panel: Canvas,
  contours: Contour[],
  avoided: readonly Rect[],
  lettering: Lettering,
): void {
  const taken = [...avoided];
  const isCrossed = crossingTest(panel, contours);
  for (const contour of contours) {
    if (contour.segments.length < 4 * LEAST_LABELLED_PX) continue;
    const text = levelLabel(contour.level);
    const width = tagWidthPx(text, lettering) + 4;
    const height = TAG_HEIGHT * lettering.sizePx + 4;
    for (const [x, y] of labelPlaces(panel, contour)) {
      const box = { left: x - width / 2, top: y - height / 2, width, height };
      if (!isFree(box, panel, taken) || isCrossed(box, contour)) continue;
      taken.push(box);
      drawTag(panel, text, x, y, lettering);
      break;
    }
  }
}
