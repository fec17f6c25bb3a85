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
  pointsPerCell: number;
  /** By point: its cell within the radial, and the share of it that is still without a value. */
  cellOf: Int32Array;
  open: Float32Array;
}

/** Scratch space: the pixel under each point of a stretch, or -1. */
const pixels = new Int32Array(STRETCH_POINTS);

/** Scratch space: where a stretch starts among a grid's pixels, and how far it moves from point to point. */
const path = { column: Number.NaN, row: Number.NaN, perColumn: Number.NaN, perRow: Number.NaN };
/** Where points are closer than this, in pixels, it is quicker to find where each pixel ends than to visit them all. */
const CLOSE_PIXELS = 1 / 8;

/** Sets `path`, unless the stretch misses the grid. Says how much of the stretch lies on it. */
function placeStretch({ toPixel: t, extent }: WorkingGrid, stretch: Stretch): 'none' | 'some' | 'all' {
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

  path.column = column;
  path.row = row;
  path.perColumn = perColumn;
  path.perRow = perRow;
  const withinColumns = column >= left && lastColumn >= left && column < right && lastColumn < right;
  return withinColumns && row >= top && lastRow >= top && row < bottom && lastRow < bottom ? 'all' : 'some';
}

/** Fills `pixels` along `path`. */
function findPixels({ extent, width }: WorkingGrid, span: number, share: 'some' | 'all'): void {
  const { left, top, right, bottom } = extent;
  const { column, row, perColumn, perRow } = path;
  if (share === 'all') {
    for (let i = 0; i <= span; i++) pixels[i] = ((row + i * perRow) | 0) * width + ((column + i * perColumn) | 0);
    return;
  }
  for (let i = 0; i <= span; i++) {
    const u = column + i * perColumn;
    const v = row + i * perRow;
    pixels[i] = u >= left && u < right && v >= top && v < bottom ? (v | 0) * width + (u | 0) : -1;
  }
}

/** How many points, from one at `place` on, lie in the same column or row of pixels. At least one. */
function pointsToEdge(place: number, perPoint: number): number {
  const within = place - Math.floor(place);
  if (perPoint > 0) return Math.ceil((1 - within) / perPoint);
  return perPoint < 0 ? Math.floor(within / -perPoint) + 1 : Infinity;
}

/** Adds one value for each of the points from `from` up to `end`. */
function addRun(
  { start, cellOf, pointsPerCell }: Tally,
  sums: Float32Array,
  from: number,
  end: number,
  value: number,
): void {
  const firstCell = cellOf[from];
  const lastCell = cellOf[end - 1];
  sums[start + firstCell] += value * (Math.min(end, (firstCell + 1) * pointsPerCell) - from);
  for (let cell = start + firstCell + 1; cell < start + lastCell; cell++) sums[cell] += value * pointsPerCell;
  if (lastCell > firstCell) sums[start + lastCell] += value * (end - lastCell * pointsPerCell);
}

function addByPixel(tally: Tally, { planes, width }: WorkingGrid, { first, last }: Stretch): void {
  const { channels } = tally;
  const { column, row, perColumn, perRow } = path;
  for (let from = first, end = first; from <= last; from = end) {
    const u = column + (from - first) * perColumn;
    const v = row + (from - first) * perRow;
    end = Math.min(last + 1, from + Math.min(pointsToEdge(u, perColumn), pointsToEdge(v, perRow))) | 0;
    for (let channel = 0; channel < channels.length; channel++) {
      const value = planes[channel]?.[(v | 0) * width + (u | 0)] ?? 0;
      if (value !== 0) addRun(tally, channels[channel], from, end, value);
    }
  }
}

function addByPoint({ channels, start, cellOf }: Tally, grid: WorkingGrid, { first, last }: Stretch): void {
  findPixels(grid, last - first, 'all');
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
}

/** The usual case: the first grid that the stretch meets holds it all, and has no gaps. If not, adds nothing. */
export function addWholly(tally: Tally, grids: readonly WorkingGrid[], stretch: Stretch): boolean {
  for (const grid of grids) {
    const share = placeStretch(grid, stretch);
    if (share === 'none') continue;
    if (share === 'some' || grid.planes[tally.channels.length]) return false;
    if (Math.abs(path.perColumn) + Math.abs(path.perRow) < CLOSE_PIXELS) addByPixel(tally, grid, stretch);
    else addByPoint(tally, grid, stretch);
    return true;
  }
  return false;
}

/** Adds a grid's values to the points that are still open, and closes them as far as it has data. */
export function addPartly({ channels, start, cellOf, open }: Tally, grid: WorkingGrid, stretch: Stretch): void {
  const share = placeStretch(grid, stretch);
  if (share === 'none') return;
  const { first, last } = stretch;
  findPixels(grid, last - first, share);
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
