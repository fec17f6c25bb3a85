import { type Bytes, type Floats, floatBits, type int } from '../../base/loops/portable.js';

/** Sums with this, 1.5 × 2⁴⁴, keep no bit below 1/256. So adding it and taking it away again rounds to that. */
const ROUNDS_TO_256TH: number = 26_388_279_066_624;

function known(value: number): number {
  return Number.isNaN(value) ? 0 : 1;
}

function orZero(value: number): number {
  return Number.isNaN(value) ? 0 : value;
}

/** The mean of each square of four values, leaving out any that are NaN. */
export function halveRows(means: Floats, values: Floats, width: int): void {
  let at = 0;
  for (let upper = 0; upper < values.length; upper += 2 * width) {
    const lower = upper + width < values.length ? upper + width : upper;
    for (let left = 0; left < width; left += 2) {
      const right = left + 1 < width ? left + 1 : left;
      const a = values[upper + left];
      const b = values[upper + right];
      const c = values[lower + left];
      const d = values[lower + right];
      const sum = a + b + c + d;
      means[at++] = Number.isNaN(sum)
        ? (orZero(a) + orZero(b) + orZero(c) + orZero(d)) / (known(a) + known(b) + known(c) + known(d))
        : sum / 4;
    }
  }
}

/**
 * Cuts a tile from the rows that it spans, through the predictor of Adobe's TIFF Technical Note 3: a row's first bytes,
 * then all its second bytes and so on, each less the byte before it. The tile starts as zeros, so its padding repeats
 * the last value. The last byte of each value is rounded away, and `decibels` are first rounded to 1/256.
 */
export function predictTile(
  tile: Bytes,
  rows: Floats,
  width: int,
  left: int,
  side: int,
  decibels: boolean,
  nodata: number,
): void {
  const columns = left + side < width ? side : width - left;
  const shift: number = decibels ? ROUNDS_TO_256TH : 0;
  for (let from = left, first = 0; from < rows.length; from += width, first += 4 * side) {
    const second = first + side;
    const third = second + side;
    let before = 0;
    for (let i = 0; i < columns; i++) {
      const value = rows[from + i];
      const bits = (floatBits(Number.isNaN(value) ? nodata : value + shift - shift) + 128) >> 8;
      tile[first + i] = (bits >> 16) - (before >> 16);
      tile[second + i] = (bits >> 8) - (before >> 8);
      tile[third + i] = bits - before;
      before = bits;
    }
    tile[second] -= before >> 16;
    tile[third] -= before >> 8;
    tile[third + side] -= before;
  }
}
