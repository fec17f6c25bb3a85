import type { Grid, GridLocator } from '../../geo/grid.js';

const NO_VALUE = 255;

/** Gives each pixel of a row the number of thresholds that it reaches. `bounds` has them in order, between ±∞. */
function rankRow(row: Float32Array, bounds: Float64Array, ranks: Uint8Array): void {
  let rank = 0;
  let least = bounds[0];
  let most = bounds[1];
  for (let i = 0; i < row.length; i++) {
    const value = row[i];
    if (value >= least && value < most) ranks[i] = rank;
    else if (Number.isNaN(value)) ranks[i] = NO_VALUE;
    else {
      for (rank = 0; rank < bounds.length - 2 && value >= bounds[rank + 1]; ) rank++;
      least = bounds[rank];
      most = bounds[rank + 1];
      ranks[i] = rank;
    }
  }
}

/** The change across a pixel, from whichever of its two neighbours have values. */
function slope(before: number, value: number, after: number): number {
  if (Number.isNaN(before)) return Number.isNaN(after) ? 0 : Math.abs(after - value);
  return Number.isNaN(after) ? Math.abs(value - before) : Math.abs(after - before) / 2;
}

/** The first column from `from` whose rank is not `rank`, in this row or in either of its neighbours. */
function endOfInterior(above: Uint8Array, row: Uint8Array, below: Uint8Array, from: number, rank: number): number {
  let i = from;
  while (i < row.length && row[i] === rank && above[i] === rank && below[i] === rank) i++;
  return i;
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
  const { width, height, geographic } = grid;
  const bounds = Float64Array.from([-Infinity, ...thresholds, Infinity]).sort();
  const areasKm2 = new Float64Array(thresholds.length);
  let [above, ranks, below] = [0, 1, 2].map(() => new Uint8Array(width).fill(NO_VALUE));
  const rankBelow = (row: number): void => rankRow(values.subarray(row * width, (row + 1) * width), bounds, below);

  function addWhole(row: number, from: number, to: number, passed: number): void {
    let areaKm2 = 0;
    if (geographic) areaKm2 = (to - from) * locator.pixelAreaKm2(0, row);
    else for (let column = from; column < to; column++) areaKm2 += locator.pixelAreaKm2(column, row);
    for (let k = 0; k < passed; k++) areasKm2[k] += areaKm2;
  }

  function addCrossed(row: number, column: number): void {
    const at = row * width + column;
    const value = values[at];
    const left = column > 0 ? values[at - 1] : Number.NaN;
    const right = column + 1 < width ? values[at + 1] : Number.NaN;
    const up = row > 0 ? values[at - width] : Number.NaN;
    const down = row + 1 < height ? values[at + width] : Number.NaN;
    const change = Math.max(slope(left, value, right), slope(up, value, down), 1e-9);
    const areaKm2 = locator.pixelAreaKm2(column, row);
    for (let k = 0; k < areasKm2.length; k++) {
      const share = change < Infinity ? 0.5 + (value - bounds[k + 1]) / change : Number(value >= bounds[k + 1]);
      areasKm2[k] += areaKm2 * Math.max(0, Math.min(1, share));
    }
  }

  rankBelow(0);
  for (let row = 0; row < height; row++) {
    [above, ranks, below] = [ranks, below, above];
    if (row + 1 < height) rankBelow(row + 1);
    else below.fill(NO_VALUE);
    for (let column = 0; column < width; ) {
      const own = ranks[column];
      // The last pixel of a stretch may have another rank beside it, and so may the first.
      const end = column && ranks[column - 1] === own ? endOfInterior(above, ranks, below, column, own) - 1 : column;
      if (own !== NO_VALUE && end > column) addWhole(row, column, end, own);
      else if (own !== NO_VALUE) addCrossed(row, column);
      column = Math.max(end, column + 1);
    }
  }
  return thresholds.map((threshold) => areasKm2[bounds.indexOf(threshold) - 1]);
}
