import { compiled } from '../../base/loops/compiled.js';
import type { Grid, GridLocator } from '../../geo/grid.js';
import * as loops from './area.loops.js';

const { addAreas } = compiled(loops, { addAreas: ['changes'] });

const STRIP_ROWS = 64;

/** Fills in the area of each row's pixels, or on a projected grid that of each pixel with a value. */
function stripAreasKm2(out: Float64Array, values: Float32Array, grid: Grid, locator: GridLocator, top: number): void {
  const { width, geographic } = grid;
  for (let i = 0; i < out.length; i++) {
    if (geographic) out[i] = locator.pixelAreaKm2(0, top + i);
    else if (!Number.isNaN(values[top * width + i])) out[i] = locator.pixelAreaKm2(i % width, top + ((i / width) | 0));
  }
}

/**
 * The area in which a band is at or above each threshold. A pixel that a contour crosses counts in part, by how far its
 * value is from the threshold against its slope.
 */
export function areasAboveKm2(
  values: Float32Array,
  grid: Grid,
  locator: GridLocator,
  thresholds: readonly number[],
): number[] {
  const { width, height } = grid;
  const bounds = Float64Array.from([-Infinity, ...thresholds, Infinity]).sort();
  const areasKm2 = new Float64Array(thresholds.length);
  const perRow = grid.geographic ? 1 : width;
  const scratch = new Float64Array(STRIP_ROWS * perRow);
  for (let top = 0; top < height; top += STRIP_ROWS) {
    const rowCount = Math.min(STRIP_ROWS, height - top);
    const pixelAreasKm2 = scratch.subarray(0, rowCount * perRow);
    stripAreasKm2(pixelAreasKm2, values, grid, locator, top);
    const rowsAbove = Math.min(top, 1);
    const withNeighbours = values.subarray((top - rowsAbove) * width, (top + rowCount + 1) * width);
    addAreas(areasKm2, withNeighbours, width, rowsAbove, rowCount, bounds, pixelAreasKm2);
  }
  return thresholds.map((threshold) => areasKm2[bounds.indexOf(threshold) - 1]);
}
