import type { ReadBuiltin } from '../base/files.js';
import { type Grid, rowLat } from '../geo/grid.js';
import { builtinWater } from '../layers/water/builtin.js';
import { columnsBetween } from './region.js';

/** The longitudes at which the rings cross the middle of each row. */
function crossings(rings: readonly Float64Array[], grid: Grid): Map<number, number[]> {
  const byRow = new Map<number, number[]>();
  const rowBelow = (lat: number): number =>
    Math.max(0, Math.min(grid.height, Math.ceil((grid.top - lat) / grid.pixelHeight - 0.5)));
  for (const ring of rings) {
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      const rowA = rowBelow(ring[a + 1]);
      const rowB = rowBelow(ring[b + 1]);
      for (let row = Math.min(rowA, rowB); row < Math.max(rowA, rowB); row++) {
        const along = (rowLat(grid, row) - ring[a + 1]) / (ring[b + 1] - ring[a + 1]);
        const lons = byRow.get(row) ?? [];
        lons.push(ring[a] + along * (ring[b] - ring[a]));
        byRow.set(row, lons);
      }
    }
  }
  return byRow;
}

/** 1 where a pixel's centre lies in the built-in sea or lakes, and 0 on land. */
export async function waterMask(grid: Grid, readBuiltin: ReadBuiltin): Promise<Uint8Array> {
  const { left: west, top: north, width, height } = grid;
  const bounds = { west, north, east: west + width * grid.pixelWidth, south: north - height * grid.pixelHeight };
  const mask = new Uint8Array(width * height);
  for (const { rings } of await builtinWater(readBuiltin).shapes(bounds)) {
    for (const [row, lons] of crossings(rings, grid)) {
      lons.sort((a, b) => a - b);
      for (let i = 0; i < lons.length; i += 2) {
        for (const turn of [-360, 0, 360]) {
          const [first, end] = columnsBetween(grid, lons[i] + turn, lons[i + 1] + turn);
          mask.fill(1, row * width + first, row * width + end);
        }
      }
    }
  }
  return mask;
}
