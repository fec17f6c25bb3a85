import type { Chore } from '../../base/chore.js';
import { compiled } from '../../base/loops/compiled.js';
import { type Circle, toPlane } from '../../geo/geodesic.js';
import type { Grid, GridLocator } from '../../geo/grid.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { createWarp } from '../../geo/warp.js';
import { warpedRows } from '../../geo/warp-rows.js';
import { type Polar, radialsPerSector } from '../sampling/site.js';
import * as loops from './pixel-index.loops.js';

const { toPolar, findStarts, fillEntries } = compiled(loops, {
  toPolar: ['fills', 'fills'],
  findStarts: ['changes'],
  fillEntries: ['fills', 'fills', 'fills', 'fills', 'fills', 'changes'],
});

/** Where each pixel inside the circle lies among the radials. */
export interface PixelIndex {
  /** By pixel; NaN outside the circle. */
  distanceKm: Float32Array;
  azimuthDeg: Float32Array;
  /**
   * The entries from `starts[n]` to `starts[n + 1]` can be filled once sector n is solved: they lie between its first
   * radial's forerunner and its last radial. A last group closes the circle. Within a group they are in the map's order.
   */
  starts: Int32Array;
  /** By entry. */
  pixels: Int32Array;
  /** The radial after the pixel, counting from the first of its sector. */
  radials: Uint8Array;
  cells: Int32Array;
  /** How far through its cell, from 0 to 1; see `cellFraction`. */
  along: Float32Array;
  /** How far from the radial before, from 0 to 1. */
  across: Float32Array;
}

const TOLERANCE_PIXELS = 1e-3;

function locatePixels(grid: Grid, locator: GridLocator, site: Circle): Pick<PixelIndex, 'distanceKm' | 'azimuthDeg'> {
  const { width, height } = grid;
  const box = { minX: 0, minY: 0, maxX: width, maxY: height };
  const warp = createWarp((column, row) => toPlane(site.centre, locator.toLatLon(column, row)), box, TOLERANCE_PIXELS);
  const distanceKm = new Float32Array(width * height);
  const azimuthDeg = new Float32Array(width * height);
  for (const { start, end, u, v } of warpedRows(warp, width, height)) {
    toPolar(distanceKm.subarray(start, end), azimuthDeg.subarray(start, end), u, v, site.radiusM);
  }
  return { distanceKm, azimuthDeg };
}

interface Geometry {
  grid: Grid;
  circle: Circle;
  polar: Polar;
}

async function indexPixels({ grid, circle, polar }: Geometry): Promise<PixelIndex> {
  const { distanceKm, azimuthDeg } = locatePixels(grid, await locateGrid(grid), circle);
  const size = radialsPerSector(polar);
  const closing = Math.ceil(polar.radials / size);
  const groups = new Int32Array(polar.radials + 1).map((_, radial) =>
    radial < polar.radials ? radial / size : closing,
  );
  const starts = new Int32Array(closing + 2);
  findStarts(starts, distanceKm, azimuthDeg, groups);

  const count = starts[closing + 1];
  const pixels = new Int32Array(count);
  const radials = new Uint8Array(count);
  const cells = new Int32Array(count);
  const along = new Float32Array(count);
  const across = new Float32Array(count);
  const ends = starts.slice();
  const { stepM, steps } = polar;
  fillEntries(pixels, radials, cells, along, across, ends, distanceKm, azimuthDeg, groups, size, stepM, steps);
  return { distanceKm, azimuthDeg, starts, pixels, radials, cells, along, across };
}

export const INDEX_PIXELS: Chore<Geometry, PixelIndex> = { name: 'index pixels', here: indexPixels };
