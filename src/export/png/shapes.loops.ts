// `points` and `ends` are `Paths`.
import { type Bytes, type Doubles, type Floats, type Ints, type int, whole } from '../../base/loops/portable.js';

/**
 * Adds an edge to each row that it crosses, as changes in cover from one pixel to the next. A running sum along the
 * row then gives the area covered. Within a row, an edge that spans several pixels is shared among them.
 */
function addEdge(changes: Floats, width: int, height: int, x0: number, y0: number, x1: number, y1: number): void {
  const slope = (x1 - x0) / (y1 - y0);
  const top = Math.max(0, Math.min(y0, y1));
  const bottom = Math.min(height, Math.max(y0, y1));
  for (let row = Math.floor(top); row < bottom; row++) {
    const from = Math.max(top, row);
    const to = Math.min(bottom, row + 1);
    const parts = 1 + Math.floor(Math.abs(slope) * (to - from));
    const rise = (to - from) / parts;
    const change = y1 > y0 ? rise : -rise;
    for (let part = 0.5; part < parts; part++) {
      const x = Math.max(0, Math.min(width, x0 + slope * (from + part * rise - y0)));
      const column = Math.floor(x);
      const at = whole(row) * (width + 2) + whole(column);
      changes[at] += change * (1 - x + column);
      changes[at + 1] += change * (x - column);
    }
  }
}

/** `changes` begins as zeros, with two more in each row than the mask has. */
export function fillRings(
  cover: Bytes,
  changes: Floats,
  points: Doubles,
  ends: Ints,
  left: number,
  top: number,
  width: int,
  height: int,
): void {
  for (let ring = 0, start = 0; ring < ends.length; start = ends[ring++]) {
    for (let i = start, before = ends[ring] - 2; i < ends[ring]; before = i, i += 2) {
      const y0 = points[before + 1] - top;
      const y1 = points[i + 1] - top;
      if (y0 !== y1) addEdge(changes, width, height, points[before] - left, y0, points[i] - left, y1);
    }
  }
  for (let row = 0; row < height; row++) {
    let sum: number = 0;
    for (let column = 0; column < width; column++) {
      sum += changes[row * (width + 2) + column];
      cover[row * width + column] = whole(Math.min(255, Math.abs(sum) * 255 + 0.5));
    }
  }
}

/** Covers each pixel by its distance from each segment. Ends are round. */
export function strokePaths(
  cover: Bytes,
  points: Doubles,
  ends: Ints,
  stride: int,
  left: number,
  top: number,
  width: int,
  height: int,
  widthPx: number,
): void {
  const reach = widthPx / 2 + 0.5;
  for (let path = 0, start = 0; path < ends.length; start = ends[path++]) {
    for (let i = start + 2; i < ends[path]; i += stride) {
      const x0 = points[i - 2] - left;
      const y0 = points[i - 1] - top;
      const x1 = points[i] - left;
      const y1 = points[i + 1] - top;
      const dx = x1 - x0;
      const dy = y1 - y0;
      const inverseSquare = 1 / (dx * dx + dy * dy + 1e-9);
      const firstColumn = Math.max(0, Math.round(Math.min(x0, x1) - reach));
      const endColumn = Math.min(width, Math.round(Math.max(x0, x1) + reach));
      const endRow = Math.min(height, Math.round(Math.max(y0, y1) + reach));
      for (let row = Math.max(0, Math.round(Math.min(y0, y1) - reach)); row < endRow; row++) {
        for (let column = firstColumn; column < endColumn; column++) {
          const x = column + 0.5 - x0;
          const y = row + 0.5 - y0;
          const along = Math.max(0, Math.min(1, (x * dx + y * dy) * inverseSquare));
          const across = x - along * dx;
          const down = y - along * dy;
          const share = Math.min(255, 255 * (reach - Math.sqrt(across * across + down * down)));
          const at = whole(row) * width + whole(column);
          if (share > cover[at]) cover[at] = whole(share);
        }
      }
    }
  }
}
