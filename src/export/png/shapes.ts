// Anti-aliased polygons and lines. A path is x, y pairs in pixels.
import { blankMask, type Mask, type Rect } from './canvas.js';

type Polyline = ArrayLike<number>;

/**
 * Adds an edge to each row that it crosses, as changes in cover from one pixel to the next. A running sum along the
 * row then gives the area covered. Within a row, an edge that spans several pixels is shared among them.
 */
function addEdge(changes: Float32Array, box: Mask, x0: number, y0: number, x1: number, y1: number): void {
  const slope = (x1 - x0) / (y1 - y0);
  const top = Math.max(0, Math.min(y0, y1));
  const bottom = Math.min(box.height, Math.max(y0, y1));
  for (let row = Math.floor(top); row < bottom; row++) {
    const from = Math.max(top, row);
    const to = Math.min(bottom, row + 1);
    const parts = 1 + Math.floor(Math.abs(slope) * (to - from));
    const rise = (to - from) / parts;
    const change = y1 > y0 ? rise : -rise;
    for (let part = 0.5; part < parts; part++) {
      const x = Math.max(0, Math.min(box.width, x0 + slope * (from + part * rise - y0)));
      const column = Math.floor(x);
      changes[row * (box.width + 2) + column] += change * (1 - x + column);
      changes[row * (box.width + 2) + column + 1] += change * (x - column);
    }
  }
}

/** The whole pixels around some paths, with a margin. */
export function boxAround(paths: readonly Polyline[], marginPx: number): Rect {
  const low = [Infinity, Infinity];
  const high = [-Infinity, -Infinity];
  for (const path of paths) {
    for (let i = 0; i < path.length; i++) {
      const axis = i & 1;
      if (path[i] < low[axis]) low[axis] = path[i];
      if (path[i] > high[axis]) high[axis] = path[i];
    }
  }
  if (low[0] > high[0]) return { left: 0, top: 0, width: 0, height: 0 };
  const [left, top] = low.map((least) => Math.floor(least - marginPx));
  const [right, bottom] = high.map((most) => Math.ceil(most + marginPx));
  return { left, top, width: right - left, height: bottom - top };
}

function addRing(changes: Float32Array, mask: Mask, ring: Polyline): void {
  const { left, top } = mask;
  for (let i = 0, before = ring.length - 2; i < ring.length; before = i, i += 2) {
    if (ring[before + 1] === ring[i + 1]) continue;
    addEdge(changes, mask, ring[before] - left, ring[before + 1] - top, ring[i] - left, ring[i + 1] - top);
  }
}

function sumRow(changes: Float32Array, { cover, width }: Mask, row: number): void {
  for (let column = 0, sum = 0; column < width; column++) {
    sum += changes[row * (width + 2) + column];
    const share = (Math.abs(sum) * 255 + 0.5) | 0;
    cover[row * width + column] = Math.min(255, share);
  }
}

/** Holes must run the other way round from the rings that hold them. Rings that share an edge leave no seam. */
export function filled(rings: readonly Polyline[], box: Rect = boxAround(rings, 0)): Mask {
  const mask = blankMask(box);
  const changes = new Float32Array((mask.width + 2) * mask.height);
  for (const ring of rings) addRing(changes, mask, ring);
  for (let row = 0; row < mask.height; row++) sumRow(changes, mask, row);
  return mask;
}

/** Covers each pixel by its distance from a segment, given in the mask's own pixels. Ends are round. */
function addSegment(mask: Mask, x0: number, y0: number, x1: number, y1: number, widthPx: number): void {
  const reach = widthPx / 2 + 0.5;
  const dx = x1 - x0;
  const dy = y1 - y0;
  const inverseSquare = 1 / (dx * dx + dy * dy + 1e-9);
  const firstColumn = Math.max(0, Math.round(Math.min(x0, x1) - reach));
  const endColumn = Math.min(mask.width, Math.round(Math.max(x0, x1) + reach));
  const endRow = Math.min(mask.height, Math.round(Math.max(y0, y1) + reach));
  for (let row = Math.max(0, Math.round(Math.min(y0, y1) - reach)); row < endRow; row++) {
    for (let column = firstColumn; column < endColumn; column++) {
      const x = column + 0.5 - x0;
      const y = row + 0.5 - y0;
      const along = Math.max(0, Math.min(1, (x * dx + y * dy) * inverseSquare));
      const across = x - along * dx;
      const down = y - along * dy;
      const cover = Math.min(255, 255 * (reach - Math.sqrt(across * across + down * down)));
      if (cover > mask.cover[row * mask.width + column]) mask.cover[row * mask.width + column] = cover;
    }
  }
}

export function stroked(paths: readonly Polyline[], widthPx: number, box: Rect = boxAround(paths, widthPx)): Mask {
  const mask = blankMask(box);
  const { left, top } = box;
  for (const path of paths) {
    for (let i = 2; i < path.length; i += 2) {
      addSegment(mask, path[i - 2] - left, path[i - 1] - top, path[i] - left, path[i + 1] - top, widthPx);
    }
  }
  return mask;
}

/** Cuts a path into dashes, with gaps half as long. */
export function dashes(path: Polyline, dashPx: number): number[][] {
  const pieces: number[][] = [];
  for (let i = 2, travelled = 0; i < path.length; i += 2) {
    const dx = path[i] - path[i - 2];
    const dy = path[i + 1] - path[i - 1];
    const length = Math.hypot(dx, dy);
    for (let start = -(travelled % (1.5 * dashPx)); start < length; start += 1.5 * dashPx) {
      const from = Math.max(0, start) / length;
      const to = Math.min(length, start + dashPx) / length;
      if (to > from) pieces.push([from, to].flatMap((share) => [path[i - 2] + share * dx, path[i - 1] + share * dy]));
    }
    travelled += length;
  }
  return pieces;
}
