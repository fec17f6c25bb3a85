import type { Bytes, Floats, Ints } from '../../base/loops/portable.js';

/** Interpolates a group's entries of a `PixelIndex`. `before` is the radial that comes before the first of `rows`. */
export function fillGroup(
  out: Floats,
  before: Floats,
  rows: Floats,
  radials: Bytes,
  cells: Ints,
  along: Floats,
  across: Floats,
  turn: number,
): void {
  const steps = before.length;
  const count = out.length;
  for (let entry = 0; entry < count; entry++) {
    const cell = cells[entry];
    const b = radials[entry] * steps + cell;
    const rowsA = b < steps ? before : rows;
    const a = b < steps ? b : b - steps;
    const nearA: number = cell ? rowsA[a - 1] : 0;
    const nearB: number = cell ? rows[b - 1] : 0;
    const onA = nearA + along[entry] * (rowsA[a] - nearA);
    const gap = nearB + along[entry] * (rows[b] - nearB) - onA;
    out[entry] = onA + across[entry] * (turn === 0 ? gap : gap - turn * Math.round(gap / turn));
  }
}

/** Puts each entry's value in its pixel, and NaN in the others. */
export function placeEntries(band: Floats, values: Floats, pixels: Ints): void {
  const size = band.length;
  const count = pixels.length;
  for (let pixel = 0; pixel < size; pixel++) band[pixel] = Number.NaN;
  for (let entry = 0; entry < count; entry++) band[pixels[entry]] = values[entry];
}
