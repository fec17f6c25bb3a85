import type { WorkingGrid } from './reduction.js';

/** Along a ray, this many points are first taken to lie on a straight line in the raster. */
export const STRETCH_POINTS = 64;

/** Points `first` to `last` of a ray, which run evenly from (x, y) in steps of (dx, dy) in some coordinate system. */
export interface Stretch {
  first: number;
  last: number;
  x: number;
  y: number;
  dx: number;
  dy: number;
}

/** Sums over the cells of some radials, and the radial in hand. */
export interface Tally {
  channels: Float32Array[];
  missing: Float32Array;
  /** Whether nothing has been added to `missing`. */
  complete: boolean;
  /** The radial's first cell. */
  start: number;
  /** By point: its cell within the radial, and the share of it that is still without a value. */
  cellOf: Int32Array;
  open: Float32Array;
}

/** Scratch space: the pixel under each point of a stretch, or -1. */
const pixels = new Int32Array(STRETCH_POINTS);

/** Fills `pixels`, unless the stretch misses the grid. Says how much of the stretch lies on it. */
function findPixels({ toPixel: t, extent, width }: WorkingGrid, stretch: Stretch): 'none' | 'some' | 'all' {
  const { left, top, right, bottom } = extent;
  const { x, y, dx, dy } = stretch;
  const span = stretch.last - stretch.first;
  const column = t[0] + t[1] * x + t[2] * y;
  const perColumn = t[1] * dx + t[2] * dy;
  const lastColumn = column + span * perColumn;
  if ((column < left && lastColumn < left) || (column >= right && lastColumn >= right)) return 'none';
  const row = t[3] + t[4] * x + t[5] * y;
  const perRow = t[4] * dx + t[5] * dy;
  const lastRow = row + span * perRow;
  if ((row < top && lastRow < top) || (row >= bottom && lastRow >= bottom)) return 'none';

  const withinColumns = column >= left && lastColumn >= left && column < right && lastColumn < right;
  if (withinColumns && row >= top && lastRow >= top && row < bottom && lastRow < bottom) {
    for (let i = 0; i <= span; i++) pixels[i] = ((row + i * perRow) | 0) * width + ((column + i * perColumn) | 0);
    return 'all';
  }
  for (let i = 0; i <= span; i++) {
    const u = column + i * perColumn;
    const v = row + i * perRow;
    pixels[i] = u >= left && u < right && v >= top && v < bottom ? (v | 0) * width + (u | 0) : -1;
  }
  return 'some';
}

/** The usual case: the first grid that the stretch meets holds it all, and has no gaps. If not, adds nothing. */
export function addWholly(tally: Tally, grids: readonly WorkingGrid[], stretch: Stretch): boolean {
  const { channels, start, cellOf } = tally;
  const { first, last } = stretch;
  for (const grid of grids) {
    const share = findPixels(grid, stretch);
    if (share === 'none') continue;
    if (share === 'some' || grid.planes[channels.length]) return false;
    for (let channel = 0; channel < channels.length; channel++) {
      const plane = grid.planes[channel];
      const sums = channels[channel];
      if (!plane) continue;
      for (let point = first; point <= last; ) {
        const cell = cellOf[point];
        let sum = plane[pixels[point++ - first]];
        while (point <= last && cellOf[point] === cell) sum += plane[pixels[point++ - first]];
        sums[start + cell] += sum;
      }
    }
    return true;
  }
  return false;
}

/** Adds a grid's values to the points that are still open, and closes them as far as it has data. */
export function addPartly({ channels, start, cellOf, open }: Tally, grid: WorkingGrid, stretch: Stretch): void {
  if (findPixels(grid, stretch) === 'none') return;
  const { first, last } = stretch;
  for (let channel = 0; channel < channels.length; channel++) {
    const plane = grid.planes[channel];
    const sums = channels[channel];
    if (!plane) continue;
    for (let point = first; point <= last; point++) {
      const pixel = pixels[point - first];
      if (pixel >= 0) sums[start + cellOf[point]] += open[point] * plane[pixel];
    }
  }
  const gaps = grid.planes[channels.length];
  for (let point = first; point <= last; point++) {
    const pixel = pixels[point - first];
    if (pixel >= 0) open[point] *= gaps ? gaps[pixel] : 0;
  }
}

/** Counts what no grid has filled. */
export function addGaps(tally: Tally, first: number, last: number): void {
  const { missing, start, cellOf, open } = tally;
  for (let point = first; point <= last; point++) {
    if (open[point] === 0) continue;
    missing[start + cellOf[point]] += open[point];
    tally.complete = false;
  }
}
