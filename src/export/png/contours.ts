import { type Field, outlinesAt, valueAt, withoutPause } from '../../planning/marching-squares.js';
import { numberLabel } from '../map-style.js';
import { type Canvas, fade, INK, isFree, paint, type Rect, WHITE, wholeBox } from './canvas.js';
import { stroked } from './shapes.js';
import { drawText, type Lettering, textWidthPx } from './text.js';

/** Each level's label goes as near as it can to a bearing of its own, so that those of close contours stand apart. */
const LABEL_RADIANS_PER_DB = 0.11;
/** A contour of fewer pixels would vanish under its label. */
const LEAST_LABELLED_PX = 90;
/** A label is tried at one point in this many. */
const LABEL_STRIDE = 4;
/** In letter heights. */
const TAG_HEIGHT = 1.25;

export interface Contour {
  level: number;
  /** x, y pairs in the panel's pixels. */
  lines: number[][];
}

/** A level's outlines, less their parts along the edge of the data. */
export function contourOf(field: Field, level: number): Contour {
  const lines: number[][] = [];
  for (const ring of withoutPause(outlinesAt(field, level)).flat()) {
    let line: number[] = [];
    for (const { column, row, across, down } of ring) {
      const inner = valueAt(field, column, row);
      const share = (inner - level) / (inner - valueAt(field, column + across, row + down));
      if (Number.isNaN(share)) line = [];
      else line.push(column + 0.5 + share * across, row + 0.5 + share * down);
      // Two points make a line.
      if (line.length === 4) lines.push(line);
    }
  }
  return { level, lines };
}

export function drawContours(panel: Canvas, contours: Contour[], widthPx: number, labels: readonly Rect[]): void {
  const lines = contours.flatMap((contour) => contour.lines);
  const mask = stroked(lines, widthPx, wholeBox(panel));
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

function crosses({ left, top, width, height }: Rect, points: readonly number[]): boolean {
  for (let i = 0; i < points.length; i += 2) {
    const x = points[i] - left;
    const y = points[i + 1] - top;
    if (x > 0 && x < width && y > 0 && y < height) return true;
  }
  return false;
}

/** Labels each contour once, clear of the boxes in `avoided`. One that has no room clear of the others goes without. */
export function labelContours(
  panel: Canvas,
  contours: Contour[],
  avoided: readonly Rect[],
  lettering: Lettering,
): void {
  const taken = [...avoided];
  const outlines = contours.map(({ lines }) => ([] as number[]).concat(...lines));
  for (const [k, points] of outlines.entries()) {
    if (points.length < 2 * LEAST_LABELLED_PX) continue;
    const text = levelLabel(contours[k].level);
    const width = tagWidthPx(text, lettering) + 4;
    const height = TAG_HEIGHT * lettering.sizePx + 4;
    const bearingRad = LABEL_RADIANS_PER_DB * contours[k].level;
    const places: { box: Rect; score: number }[] = [];
    for (let i = 0; i < points.length; i += 2 * LABEL_STRIDE) {
      const score = Math.cos(Math.atan2(points[i] - panel.width / 2, panel.height / 2 - points[i + 1]) - bearingRad);
      places.push({ box: { left: points[i] - width / 2, top: points[i + 1] - height / 2, width, height }, score });
    }
    const isClear = (box: Rect): boolean =>
      isFree(box, panel, taken) && !outlines.some((other) => other !== points && crosses(box, other));
    const best = places.sort((a, b) => b.score - a.score).find(({ box }) => isClear(box));
    if (!best) continue;
    taken.push(best.box);
    drawTag(panel, text, best.box.left + width / 2, best.box.top + height / 2, lettering);
  }
}
