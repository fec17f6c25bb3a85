import type { Doubles, Floats, int } from '../../base/loops/portable.js';

/** The change across a pixel, from whichever of its two neighbours have values. */
function slope(before: number, value: number, after: number): number {
  if (Number.isNaN(before)) return Number.isNaN(after) ? 0 : Math.abs(after - value);
  return Number.isNaN(after) ? Math.abs(value - before) : Math.abs(after - before) / 2;
}

function addCrossed(areas: Doubles, rows: Floats, width: int, at: int, bounds: Doubles, area: number): void {
  const column = at % width;
  const value = rows[at];
  const left = column > 0 ? rows[at - 1] : Number.NaN;
  const right = column + 1 < width ? rows[at + 1] : Number.NaN;
  const up = at >= width ? rows[at - width] : Number.NaN;
  const down = at + width < rows.length ? rows[at + width] : Number.NaN;
  const change = Math.max(Math.max(slope(left, value, right), slope(up, value, down)), 1e-9);
  for (let k = 0; k < areas.length; k++) {
    const reached: number = value >= bounds[k + 1] ? 1 : 0;
    const share = Number.isFinite(change) ? 0.5 + (value - bounds[k + 1]) / change : reached;
    areas[k] += area * Math.max(0, Math.min(1, share));
  }
}

/** The first pixel from `from` that leaves a range, itself or above or below. */
function endOfInterior(rows: Floats, width: int, from: int, end: int, least: number, most: number): int {
  for (let at = from; at < end; at++) {
    const above = rows[at - width];
    const value = rows[at];
    const below = rows[at + width];
    if (!(value >= least && value < most && above >= least && above < most && below >= least && below < most))
      return at;
  }
  return end;
}

/**
 * Adds the area at or above each threshold in some of `rows`. `bounds` has the thresholds in order, between ±∞.
 * `pixelAreas` has a value for each of those rows, or for each of their pixels.
 */
export function addAreas(
  areas: Doubles,
  rows: Floats,
  width: int,
  firstRow: int,
  rowCount: int,
  bounds: Doubles,
  pixelAreas: Doubles,
): void {
  const byRow = pixelAreas.length === rowCount;
  const first = firstRow * width;
  for (let row = 0; row < rowCount; row++) {
    const start = first + row * width;
    const end = start + width;
    const hasNeighbours = start > 0 && end < rows.length;
    for (let at = start; at < end; at++) {
      const value = rows[at];
      if (Number.isNaN(value)) continue;
      let passed = 0;
      while (passed < areas.length && value >= bounds[passed + 1]) passed++;
      const least = bounds[passed];
      const most = bounds[passed + 1];
      // The last pixel of a stretch may have a contour beside it, and so may the first.
      const follows = hasNeighbours && at > start && rows[at - 1] >= least && rows[at - 1] < most;
      const last = follows ? endOfInterior(rows, width, at, end, least, most) - 1 : at;
      if (last > at) {
        let area: number = byRow ? (last - at) * pixelAreas[row] : 0;
        if (!byRow) for (let pixel = at; pixel < last; pixel++) area += pixelAreas[pixel - first];
        for (let k = 0; k < passed; k++) areas[k] += area;
        at = last - 1;
      } else addCrossed(areas, rows, width, at, bounds, pixelAreas[byRow ? row : at - first]);
    }
  }
}
