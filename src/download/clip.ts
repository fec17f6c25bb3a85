import { InputError } from '../base/errors.js';
import type { Raster } from '../formats/raster/raster.js';
import { lonNear } from '../geo/geodesic.js';
import { type Grid, rowLat } from '../geo/grid.js';

const WINDOW_PIXELS = 2 ** 21;
const MIN_WINDOW_ROWS = 32;
const MAX_WINDOW_ROWS = 1024;
/** A pixel of the grid may be centred on the edge between two of the raster. This settles which one it takes. */
const NUDGE = 1e-3;

/** Neighbouring rows or columns of the grid, from `first`, and those of the raster that they take. */
interface Span {
  first: number;
  sources: number[];
}

export function checkGeographic({ name, crs, transform }: Raster): void {
  if (crs.geographic && transform[2] === 0 && transform[4] === 0) return;
  throw new InputError(
    `${name} is not on a plain longitude and latitude grid, as the published file is. Use a mirror of the original.`,
  );
}

export function pixelHeightDeg({ transform, levels }: Raster, level: number): number {
  return (Math.abs(transform[5]) * levels[0].height) / levels[level].height;
}

/** The coarsest level that is as fine as the grid, or else full resolution. Overviews' sizes are rounded. */
export function levelFor(raster: Raster, grid: Grid): number {
  const fits = (_: unknown, level: number): boolean => pixelHeightDeg(raster, level) <= 1.02 * grid.pixelHeight;
  return Math.max(0, raster.levels.findLastIndex(fits));
}

/** Cuts at every multiple of `window` in the raster, and leaves out what lies beyond its `size`. */
function spansOf(count: number, position: (index: number) => number, size: number, window: number): Span[] {
  const spans: Span[] = [];
  for (let index = 0; index < count; index++) {
    const source = Math.floor(position(index) + NUDGE);
    if (!(source >= 0 && source < size)) continue;
    const span = spans.at(-1);
    const follows = span && span.first + span.sources.length === index;
    // A jump is the seam of a global raster.
    const near = follows && Math.abs(source - span.sources[span.sources.length - 1]) <= size / 2;
    if (near && Math.floor(source / window) === Math.floor(span.sources[0] / window)) span.sources.push(source);
    else spans.push({ first: index, sources: [source] });
  }
  return spans;
}

function extent({ sources }: Span): [start: number, length: number] {
  const start = sources.reduce((least, source) => Math.min(least, source));
  return [start, sources.reduce((most, source) => Math.max(most, source)) + 1 - start];
}

function windowSpans(raster: Raster, level: number, grid: Grid): { rows: Span[]; columns: Span[] } {
  const { width, height, blockHeight } = raster.levels[level];
  const [left, dx, , top, , dy] = raster.transform;
  const widthDeg = dx * raster.levels[0].width;
  const heightDeg = dy * raster.levels[0].height;
  const lon = (column: number): number => lonNear(grid.left + (column + 0.5) * grid.pixelWidth, left + widthDeg / 2);
  const windowRows = Math.min(MAX_WINDOW_ROWS, blockHeight * Math.ceil(MIN_WINDOW_ROWS / blockHeight));
  const windowColumns = 2 ** Math.floor(Math.log2(WINDOW_PIXELS / windowRows));
  return {
    rows: spansOf(grid.height, (row) => ((rowLat(grid, row) - top) / heightDeg) * height, height, windowRows),
    columns: spansOf(grid.width, (column) => ((lon(column) - left) / widthDeg) * width, width, windowColumns),
  };
}

/**
 * Copies into `values`, wherever the raster has data, the pixel under each centre of the grid. Classes stay classes,
 * and unlike a majority, a sample keeps the share of scattered forest. Reads a bounded window at a time.
 */
export async function clipInto(
  values: Float32Array | Uint8Array,
  grid: Grid,
  raster: Raster,
  level: number,
  convert: (pixel: number) => number,
  onFraction: (fraction: number) => void,
): Promise<void> {
  const { rows, columns } = windowSpans(raster, level, grid);
  for (const [done, down] of rows.entries()) {
    for (const across of columns) {
      const [row, height] = extent(down);
      const [column, width] = extent(across);
      const pixels = await raster.read(0, level, { column, row, width, height });
      for (const [j, sourceRow] of down.sources.entries()) {
        const from = (sourceRow - row) * width - column;
        const to = (down.first + j) * grid.width + across.first;
        for (let i = 0; i < across.sources.length; i++) {
          const value = convert(pixels[from + across.sources[i]]);
          if (!Number.isNaN(value)) values[to + i] = value;
        }
      }
    }
    onFraction((done + 1) / rows.length);
  }
}
