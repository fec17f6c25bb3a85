import { InputError } from '../../base/errors.js';
import type { RasterPart } from '../layer.js';
import type { LayerInput } from './input.js';
import { type Probe, patches, probeOf, spread, windowAround } from './probe.js';
import type { Slice } from './rasters.js';

const PARTS_CHECKED = 2;
const EDGES_CHECKED = 3;
const CHECK_SIDE = 128;

export function lastLevel(slices: readonly Slice[]): number {
  return slices.reduce((most, { raster }) => Math.max(most, raster.levels.length - 1), 0);
}

/** Whether a part can decode every value of a sample. */
export function explains(part: RasterPart<unknown>, probe: Probe): boolean {
  try {
    for (const value of probe.counts.size ? [probe.min, probe.max, ...probe.counts.keys()] : []) part.decode(value);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Whether the first overview, around a place given in shares of the extent, has a value that no pixel under it has. */
async function blendsAt({ raster, band }: Slice, [x, y]: readonly number[]): Promise<boolean> {
  const [fine, coarse] = raster.levels;
  const scaleX = fine.width / coarse.width;
  const scaleY = fine.height / coarse.height;
  const outer = windowAround(coarse, x * coarse.width, y * coarse.height, Math.ceil((2 * CHECK_SIDE) / scaleX));
  const under = windowAround(fine, x * fine.width, y * fine.height, 2 * CHECK_SIDE + Math.ceil(6 * scaleX));
  const [overview, pixels] = await Promise.all([raster.read(band, 1, outer), raster.read(band, 0, under)]);
  const span = (index: number, scale: number, origin: number, size: number): number[] => [
    Math.max(0, Math.floor(index * scale) - 1 - origin),
    Math.min(size, Math.ceil((index + 1) * scale) + 1 - origin),
  ];
  return overview.some((value, i) => {
    const [left, right] = span(outer.column + (i % outer.width), scaleX, under.column, under.width);
    const [top, bottom] = span(outer.row + Math.floor(i / outer.width), scaleY, under.row, under.height);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) if (pixels[row * under.width + column] === value) return false;
    }
    return !Number.isNaN(value);
  });
}

/** The first pixel in each of a few equal runs that differs from the one to its left or above. */
function edgesIn(pixels: Float32Array, width: number): number[] {
  const differ = (a: number, b: number): boolean => Math.abs(pixels[a] - pixels[b]) > 0;
  const run = Math.ceil(pixels.length / EDGES_CHECKED);
  const edges: number[] = [];
  for (let start = 0; start < pixels.length; start += run) {
    // From the middle of the run, since the rim of a raster is often empty.
    for (let step = 0; step < run; step++) {
      const i = start + ((step + (run >> 1)) % run);
      const hasLeft = i % width > 0;
      const isEdge = (hasLeft && differ(i, i - 1)) || differ(i, i - width);
      if (!isEdge) continue;
      edges.push(i);
      break;
    }
  }
  return edges;
}

/** Averaging shows only where classes meet, so the coarsest overview is searched for such places first. */
async function isBlended(part: RasterPart<unknown>): Promise<boolean> {
  const { raster, band } = part;
  const last = raster.levels.length - 1;
  const level = raster.levels[last];
  const edges: number[][] = [];
  for (const window of patches(level, 3)) {
    const pixels = await raster.read(band, last, window);
    if (!explains(part, probeOf(pixels))) return true;
    for (const i of edgesIn(pixels, window.width)) {
      edges.push([(window.column + (i % window.width)) / level.width, (window.row + i / window.width) / level.height]);
    }
  }
  for (const place of spread(edges, EDGES_CHECKED)) if (await blendsAt(part, place)) return true;
  return false;
}

/**
 * The coarsest level for pixels that are codes. Overviews made by nearest neighbour or mode hold true codes; the mean
 * of two codes is another class, or none.
 */
export async function lastLevelOfCodes(parts: readonly RasterPart<unknown>[], input: LayerInput): Promise<number> {
  const withOverviews = parts.filter(({ raster }) => raster.levels.length > 1);
  for (const part of spread(withOverviews, PARTS_CHECKED)) {
    input.signal?.throwIfAborted();
    if (!(await isBlended(part))) continue;
    input.warnings.push(
      `The overviews of ${part.raster.name} blend its codes, so every pixel is read instead. For speed, rebuild them by nearest neighbour.`,
    );
    return 0;
  }
  return lastLevel(parts);
}
