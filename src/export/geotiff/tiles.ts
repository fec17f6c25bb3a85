export interface Plane {
  values: Float32Array | Uint8Array;
  width: number;
  height: number;
}

/** Stands for NaN in the file: some GIS programs do not honour a nodata value of NaN. */
export const FLOAT_NODATA = -9999;
/** Sums with this keep no bit below 1/256, so adding it and taking it away again rounds to that. */
const ROUNDS_TO_256TH = 1.5 * 2 ** 44;

/** The side, a multiple of 16 and at most 512, that leaves the least padding to compress. */
export function chooseTileSide(width: number, height: number): number {
  const longest = Math.max(width, height);
  if (longest <= 512) return 16 * Math.ceil(longest / 16);
  const padded = (side: number): number => Math.ceil(width / side) * Math.ceil(height / side) * side ** 2;
  const sides = Array.from({ length: 17 }, (_, i) => 512 - 16 * i);
  return sides.reduce((best, side) => (padded(side) < padded(best) ? side : best));
}

const known = (value: number): number => (Number.isNaN(value) ? 0 : 1);

/** The mean of each square of four values in two rows, leaving out any that are NaN. */
function halveRows(upper: Plane['values'], lower: Plane['values'], means: Float32Array): void {
  for (let i = 0; i < means.length; i++) {
    const right = Math.min(2 * i + 1, upper.length - 1);
    const a = upper[2 * i];
    const b = upper[right];
    const c = lower[2 * i];
    const d = lower[right];
    const sum = a + b + c + d;
    means[i] = Number.isNaN(sum)
      ? ((a || 0) + (b || 0) + (c || 0) + (d || 0)) / (known(a) + known(b) + known(c) + known(d))
      : sum / 4;
  }
}

export function halveByMean({ values, width, height }: Plane): Plane {
  const half = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  const means = new Float32Array(half.width * half.height);
  const rowAt = (row: number): Plane['values'] => values.subarray(row * width, (row + 1) * width);
  for (let row = 0; row < half.height; row++) {
    const out = means.subarray(row * half.width, (row + 1) * half.width);
    halveRows(rowAt(2 * row), rowAt(Math.min(2 * row + 1, height - 1)), out);
  }
  return { values: means, ...half };
}

export function halveByPicking({ values, width, height }: Plane): Plane {
  const half = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  const picked = new (values instanceof Uint8Array ? Uint8Array : Float32Array)(half.width * half.height);
  for (let row = 0, at = 0; row < height; row += 2) {
    for (let column = 0; column < width; column += 2) picked[at++] = values[row * width + column];
  }
  return { ...half, values: picked };
}

export function byteTile({ values, width, height }: Plane, left: number, top: number, side: number): Uint8Array {
  const tile = new Uint8Array(side * side);
  const columns = Math.min(side, width - left);
  for (let row = 0; row < Math.min(side, height - top); row++) {
    const start = (top + row) * width + left;
    tile.set(values.subarray(start, start + columns), row * side);
  }
  return tile;
}

/** Rounds to the nearest 1/256 where `decibels` is set, and marks the gaps. */
function roundRow(row: Plane['values'], decibels: boolean, rounded: Float32Array): void {
  const shift = decibels ? ROUNDS_TO_256TH : 0;
  for (let i = 0; i < row.length; i++) rounded[i] = Number.isNaN(row[i]) ? FLOAT_NODATA : row[i] + shift - shift;
}

/**
 * One row through the predictor of Adobe's TIFF Technical Note 3: the values' first bytes, then all their second bytes
 * and so on, each less the byte before it. The padding repeats the last value, so its differences are zero. The last
 * byte of each value is rounded away.
 */
function predictRow(row: Int32Array, tile: Uint8Array, start: number, side: number): void {
  const second = (start + side) | 0;
  const third = (second + side) | 0;
  let before = 0;
  for (let i = 0; i < row.length; i++) {
    const bits = (row[i] + 128) >> 8;
    tile[start + i] = (bits >> 16) - (before >> 16);
    tile[second + i] = (bits >> 8) - (before >> 8);
    tile[third + i] = bits - before;
    before = bits;
  }
  tile[second] -= before >> 16;
  tile[third] -= before >> 8;
  tile[third + side] -= before;
}

export function floatTile(plane: Plane, left: number, top: number, side: number, decibels: boolean): Uint8Array {
  const tile = new Uint8Array(4 * side * side);
  const rounded = new Float32Array(Math.min(side, plane.width - left));
  const bits = new Int32Array(rounded.buffer);
  for (let row = 0; row < Math.min(side, plane.height - top); row++) {
    const start = (top + row) * plane.width + left;
    roundRow(plane.values.subarray(start, start + rounded.length), decibels, rounded);
    predictRow(bits, tile, 4 * row * side, side);
  }
  return tile;
}
