import type { Raster } from '../../formats/raster/raster.js';
import { type Affine, applyAffine } from '../../geo/affine.js';
import type { Crs } from '../../geo/crs.js';
import type { Placement } from './placement.js';
import type { Site } from './site.js';

/** A window of a raster, turned into channels and averaged down to a size that fits in memory. */
export interface WorkingGrid {
  crs: Crs;
  /** From that system to this grid's pixels. */
  toPixel: Affine;
  width: number;
  height: number;
  /** Where the data lies, which may start and end part of the way through a pixel. */
  extent: { left: number; top: number; right: number; bottom: number };
  /** The shorter side of a pixel. */
  pixelM: number;
  /** Whether the raster itself is finer. */
  reduced: boolean;
  /** The channels, then the share with no data. One that is 0 everywhere is absent. */
  planes: (Float32Array | undefined)[];
}

/**
 * The columns to read, and how they fall into working pixels; likewise the rows. A working pixel always starts at the
 * mast, so the result is the same however a raster is tiled, flipped or turned. With three columns to a working pixel:
 *
 *                  origin   start      mast               start + length
 *                     v       v         v                   v
 *     columns         | .  .  x | x x x | x x x | x x x | x . . |      x is read, . is not
 *     working pixel   |    0    |   1   |   2   |   3   |   4   |
 *     ends                      1       4       7      10   11
 */
export interface Axis {
  start: number;
  length: number;
  /** Where each working pixel's columns end, counting from `start`. */
  ends: Int32Array;
}

/** How to fill a working grid, which starts empty. */
export interface Reduction {
  grid: WorkingGrid;
  level: number;
  columns: Axis;
  rows: Axis;
}

/** An overview serves only if this many of its pixels span a working pixel, since classes lose detail in it. */
const OVERVIEW_PIXELS = 2;
/** A finer level is preferred while it is cheap to read: so many pixels in all, and so many a working pixel. */
const CHEAP = { pixels: 50e6, perWorkingPixel: 36 };

function chooseLevel({ levels }: Raster, placement: Placement, site: Site, pixelM: number): number {
  const sidesM = levels.map(({ width, height }) => ({
    columnM: placement.columnM / (width / levels[0].width),
    rowM: placement.rowM / (height / levels[0].height),
  }));
  const cheapM2 = Math.max((2 * site.radiusM) ** 2 / CHEAP.pixels, pixelM ** 2 / CHEAP.perWorkingPixel);
  const cheap = sidesM.findIndex(({ columnM, rowM }) => columnM * rowM >= cheapM2);
  const fineEnough = sidesM.findLastIndex(({ columnM, rowM }) => Math.max(columnM, rowM) * OVERVIEW_PIXELS <= pixelM);
  return Math.max(0, Math.min(fineEnough, cheap < 0 ? Infinity : cheap));
}

/** One direction of a placed raster, in pixels of its full resolution. */
interface FullAxis {
  first: number;
  count: number;
  mast: number;
  size: number;
  sideM: number;
}

/** Working coordinate = `offset` + `scale` × full-resolution coordinate. The data lies between `from` and `to`. */
interface ScaledAxis extends Axis {
  offset: number;
  scale: number;
  from: number;
  to: number;
}

function planAxis(full: FullAxis, levelSize: number, pixelM: number): ScaledAxis {
  const levelScale = levelSize / full.size;
  const start = Math.floor(full.first * levelScale);
  const length = Math.min(levelSize, Math.ceil((full.first + full.count) * levelScale)) - start;
  const perPixel = Math.max(1, Math.round(pixelM / (full.sideM / levelScale)));
  // The mast may have no place in the raster's projection.
  const mast = Math.round(full.mast * levelScale) || 0;
  const origin = mast + perPixel * Math.floor((start - mast) / perPixel);
  const unread = start - origin;
  const to = (unread + length) / perPixel;
  const ends = Int32Array.from({ length: Math.ceil(to) }, (_, i) => Math.min(length, (i + 1) * perPixel - unread));
  return { start, length, ends, offset: -origin / perPixel, scale: levelScale / perPixel, from: unread / perPixel, to };
}

/** One line of an affine transform, made to give working pixels. */
function scaled({ offset, scale }: ScaledAxis, constant: number, perX: number, perY: number): [number, number, number] {
  return [constant * scale + offset, perX * scale, perY * scale];
}

export function planReduction(
  raster: Raster,
  placement: Placement,
  site: Site,
  coarsestLevel: number,
  pixelM: number,
): Reduction {
  const { crs, levels } = raster;
  const { columnM, rowM, window, toPixel: t } = placement;
  const level = Math.min(coarsestLevel, chooseLevel(raster, placement, site, pixelM));
  // A hair to the north-east, to settle a mast that stands on a pixel's very centre.
  const mast = { lat: site.centre.lat + 1e-7, lon: site.centre.lon + 1e-7 };
  const [mastColumn, mastRow] = applyAffine(t, ...crs.project(mast));
  const across = { first: window.column, count: window.width, mast: mastColumn, size: levels[0].width, sideM: columnM };
  const down = { first: window.row, count: window.height, mast: mastRow, size: levels[0].height, sideM: rowM };
  const columns = planAxis(across, levels[level].width, pixelM);
  const rows = planAxis(down, levels[level].height, pixelM);
  const grid: WorkingGrid = {
    crs,
    toPixel: [...scaled(columns, t[0], t[1], t[2]), ...scaled(rows, t[3], t[4], t[5])],
    width: columns.ends.length,
    height: rows.ends.length,
    extent: { left: columns.from, top: rows.from, right: columns.to, bottom: rows.to },
    pixelM: Math.min(columnM / columns.scale, rowM / rows.scale),
    reduced: columns.scale < 1 || rows.scale < 1,
    planes: [],
  };
  return { grid, level, columns, rows };
}
