import { toPlane } from '../../geo/geodesic.js';
import type { Grid, GridLocator } from '../../geo/grid.js';
import { createWarp } from '../../geo/warp.js';
import type { Polar, Site } from '../sampling/site.js';
import { radialsPerSector } from '../surface/sectors.js';

/** Where each pixel inside the circle lies among the radials. */
export interface PixelIndex {
  /** By pixel; NaN outside the circle. */
  distanceKm: Float32Array;
  azimuthDeg: Float32Array;
  /**
   * The entries from `starts[n]` to `starts[n + 1]` can be filled once sector n is solved: they lie between its first
   * radial's forerunner and its last radial. A last group closes the circle. Within a group they are in the map's order.
   */
  starts: Uint32Array;
  /** By entry. */
  pixels: Uint32Array;
  /** The radial after the pixel, counting from the first of its sector. */
  radials: Uint8Array;
  cells: Uint32Array;
  /** How far through its cell, from 0 to 1; see `cellFraction`. */
  along: Float32Array;
  /** How far from the radial before, from 0 to 1. */
  across: Float32Array;
}

const TOLERANCE_PIXELS = 1e-3;
/** Keeps the field finite in a pixel centred on a mast. */
const NEAREST_M = 1;

export function cellAt(distanceM: number, { stepM, steps }: Polar): number {
  return Math.min(steps - 1, Math.floor(distanceM / stepM));
}

/** The weight of a cell's far end at a distance within it. It is linear in √d, as W is near the mast. */
export function cellFraction(distanceM: number, cell: number, { stepM }: Polar): number {
  const near = Math.sqrt(cell);
  return (Math.sqrt(distanceM / stepM) - near) / (Math.sqrt(cell + 1) - near);
}

function locatePixels(grid: Grid, locator: GridLocator, site: Site): Pick<PixelIndex, 'distanceKm' | 'azimuthDeg'> {
  const { width, height } = grid;
  const box = { minX: 0, minY: 0, maxX: width, maxY: height };
  const warp = createWarp((column, row) => toPlane(site.centre, locator.toLatLon(column, row)), box, TOLERANCE_PIXELS);
  const distanceKm = new Float32Array(width * height).fill(Number.NaN);
  const azimuthDeg = new Float32Array(width * height);
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      warp.at(column + 0.5, row + 0.5);
      const distanceM = Math.sqrt(warp.u * warp.u + warp.v * warp.v);
      if (!(distanceM <= site.radiusM)) continue;
      distanceKm[pixel] = Math.max(NEAREST_M, distanceM) / 1e3;
      azimuthDeg[pixel] = 180 + (Math.atan2(-warp.u, -warp.v) * 180) / Math.PI;
    }
  }
  return { distanceKm, azimuthDeg };
}

/** The radial after each pixel, from 1 up to the number of radials, which stands for the first again; 0 outside. */
function nextRadials(distanceKm: Float32Array, azimuthDeg: Float32Array, radials: number): Uint16Array {
  const next = new Uint16Array(distanceKm.length);
  for (let pixel = 0; pixel < next.length; pixel++) {
    if (distanceKm[pixel] > 0) next[pixel] = Math.min(radials, Math.floor((azimuthDeg[pixel] * radials) / 360) + 1);
  }
  return next;
}

export function indexPixels(grid: Grid, locator: GridLocator, site: Site, polar: Polar): PixelIndex {
  const { distanceKm, azimuthDeg } = locatePixels(grid, locator, site);
  const next = nextRadials(distanceKm, azimuthDeg, polar.radials);
  const size = radialsPerSector(polar);
  const closing = Math.ceil(polar.radials / size);
  const groups = new Uint16Array(polar.radials + 1).map((_, radial) =>
    radial < polar.radials ? radial / size : closing,
  );
  // A counting sort of the pixels by group.
  const starts = new Uint32Array(closing + 2);
  for (let pixel = 0; pixel < next.length; pixel++) if (next[pixel]) starts[groups[next[pixel]] + 1]++;
  for (let group = 0; group <= closing; group++) starts[group + 1] += starts[group];

  const count = starts[closing + 1];
  const pixels = new Uint32Array(count);
  const radials = new Uint8Array(count);
  const cells = new Uint32Array(count);
  const along = new Float32Array(count);
  const across = new Float32Array(count);
  const ends = starts.slice();
  for (let pixel = 0; pixel < next.length; pixel++) {
    const radial = next[pixel];
    if (!radial) continue;
    const entry = ends[groups[radial]]++;
    const distanceM = distanceKm[pixel] * 1e3;
    pixels[entry] = pixel;
    radials[entry] = (radial % polar.radials) % size;
    cells[entry] = cellAt(distanceM, polar);
    along[entry] = cellFraction(distanceM, cells[entry], polar);
    across[entry] = (azimuthDeg[pixel] * polar.radials) / 360 - radial + 1;
  }
  return { distanceKm, azimuthDeg, starts, pixels, radials, cells, along, across };
}
