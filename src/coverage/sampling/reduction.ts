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

/** The columns or rows to read, and how they fall into working pixels. */
export interface Axis {
  start: number;
  length: number;
  /** How many make a working pixel. */
  factor: number;
  /** How many the first working pixel lacks. */
  lead: number;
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

function chooseLevel(pixelsM: number[][], site: Site, coarsestLevel: number, pixelM: number): number {
  const squareM2 = (2 * site.radiusM) ** 2;
  const cheapM2 = Math.max(squareM2 / CHEAP.pixels, pixelM ** 2 / CHEAP.perWorkingPixel);
  const cheap = pixelsM.findIndex(([columnM, rowM]) => columnM * rowM >= cheapM2);
  const fineEnough = pixelsM.findLastIndex((sidesM) => Math.max(...sidesM) * OVERVIEW_PIXELS <= pixelM);
  return Math.max(0, Math.min(coarsestLevel, fineEnough, cheap < 0 ? Infinity : cheap));
}

/** Working pixels start from the mast, so that they are the same however a scene is tiled, flipped or turned. */
export function planReduction(
  raster: Raster,
  placement: Placement,
  site: Site,
  coarsestLevel: number,
  pixelM: number,
): Reduction {
  const { columnM, rowM, window, toPixel: t } = placement;
  const scales = raster.levels.map(({ width, height }) => [
    width / raster.levels[0].width,
    height / raster.levels[0].height,
  ]);
  const pixelsM = scales.map(([across, down]) => [columnM / across, rowM / down]);
  const level = chooseLevel(pixelsM, site, coarsestLevel, pixelM);
  // A hair to the north-east, to settle a mast that stands on a pixel's very centre.
  const mast = applyAffine(t, ...raster.crs.project({ lat: site.centre.lat + 1e-7, lon: site.centre.lon + 1e-7 }));

  const axis = (k: number, from: number, length: number, size: number): Axis => {
    const scale = scales[level][k];
    const start = Math.floor(from * scale);
    const factor = Math.max(1, Math.round(pixelM / pixelsM[level][k]));
    const lead = (((start - (Math.round(mast[k] * scale) || 0)) % factor) + factor) % factor || 0;
    return { start, length: Math.min(size, Math.ceil((from + length) * scale)) - start, factor, lead };
  };
  const columns = axis(0, window.column, window.width, raster.levels[level].width);
  const rows = axis(1, window.row, window.height, raster.levels[level].height);
  const [a, b] = [scales[level][0] / columns.factor, scales[level][1] / rows.factor];
  const [left, top] = [columns, rows].map(({ lead, factor }) => lead / factor);
  const [right, bottom] = [columns, rows].map(({ lead, length, factor }) => (lead + length) / factor);
  const [x, y] = [columns, rows].map(({ lead, start, factor }) => (lead - start) / factor);
  const grid: WorkingGrid = {
    crs: raster.crs,
    toPixel: [t[0] * a + x, t[1] * a, t[2] * a, t[3] * b + y, t[4] * b, t[5] * b],
    width: Math.ceil(right),
    height: Math.ceil(bottom),
    extent: { left, top, right, bottom },
    pixelM: Math.min(columnM / a, rowM / b),
    reduced: a < 1 || b < 1,
    planes: [],
  };
  return { grid, level, columns, rows };
}
