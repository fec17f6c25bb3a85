import { compiled } from '../../base/loops/compiled.js';
import type { Field } from '../../planning/marching-squares.js';
import { numberLabel } from '../map-style.js';
import { type Canvas, fade, INK, isFree, paint, type Rect, WHITE, wholeBox } from './canvas.js';
import * as loops from './contours.loops.js';
import { stroked, strokedSegments } from './shapes.js';
import { drawText, type Lettering, textWidthPx } from './text.js';

const { findSegments, alignments, entersBox } = compiled(loops, {
  findSegments: ['fills'],
  alignments: ['fills'],
  entersBox: [],
});

/** Each level's label goes as near as it can to a bearing of its own, so that those of close contours stand apart. */
const LABEL_RADIANS_PER_DB = 0.11;
/** A contour of fewer pixels would vanish under its label. */
const LEAST_LABELLED_PX = 90;
/** A label is tried at one segment in this many. */
const LABEL_STRIDE = 4;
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
  const scores = new Float64Array(Math.floor(segments.length / 4 / LABEL_STRIDE));
  alignments(scores, segments, LABEL_STRIDE, panel.width / 2, panel.height / 2, LABEL_RADIANS_PER_DB * level);
  for (const score of scores.toSorted().reverse()) {
    const place = scores.indexOf(score);
    scores[place] = Number.NaN;
    yield [segments[4 * LABEL_STRIDE * place], segments[4 * LABEL_STRIDE * place + 1]];
  }
}

/** Labels each contour once, clear of the boxes in `avoided`. One that has no room clear of the others goes without. */
export function labelContours(
  panel: Canvas,
  contours: Contour[],
  avoided: readonly Rect[],
  lettering: Lettering,
): void {
  const taken = [...avoided];
  for (const contour of contours) {
    if (contour.segments.length < 4 * LEAST_LABELLED_PX) continue;
    const text = levelLabel(contour.level);
    const width = tagWidthPx(text, lettering) + 4;
    const height = TAG_HEIGHT * lettering.sizePx + 4;
    for (const [x, y] of labelPlaces(panel, contour)) {
      const box = { left: x - width / 2, top: y - height / 2, width, height };
      const crosses = (other: Contour): boolean =>
        other !== contour && entersBox(other.segments, box.left, box.top, width, height);
      if (!isFree(box, panel, taken) || contours.some(crosses)) continue;
      taken.push(box);
      drawTag(panel, text, x, y, lettering);
      break;
    }
  }
}
