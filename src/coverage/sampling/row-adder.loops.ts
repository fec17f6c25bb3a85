import { type Doubles, type Floats, floatBits, type Ints, type int } from '../../base/loops/portable.js';

/** Whole numbers below 256 have slots of their own in a table of channels; then nodata, then the latest other value. */
export const NODATA_SLOT: int = 256;
export const OTHER_SLOT: int = 257;
export const SLOTS: int = 258;
/** 2²³. Adding it leaves a whole number in the lowest bits of a float, which is quicker than a conversion. */
const WHOLE_SHIFT: number = 8_388_608;

/**
 * Adds a row to `sums` and gives -1, or adds nothing and gives the place of the first pixel that is not known.
 * `known` holds the pixel that each slot stands for. `sums` and `tables` hold one plane after another, and `slots` is
 * scratch space.
 */
export function addKnownPixels(
  sums: Doubles,
  row: Floats,
  ends: Ints,
  known: Floats,
  tables: Doubles,
  slots: Ints,
): int {
  const pixels = row.length;
  const columns = ends.length;
  for (let i = 0; i < pixels; i++) {
    const pixel = row[i];
    let slot = floatBits(pixel + WHOLE_SHIFT) & 255;
    if (known[slot] !== pixel) {
      slot = NODATA_SLOT;
      if (!Number.isNaN(pixel) || Number.isNaN(known[slot])) return i;
    }
    slots[i] = slot;
  }
  for (let first = 0, table = 0; first < sums.length; first += columns, table += SLOTS) {
    for (let column = 0, i = 0; column < columns; column++) {
      let sum: number = 0;
      for (const end = ends[column]; i < end; i++) sum += tables[table + slots[i]];
      sums[first + column] += sum;
    }
  }
  return -1;
}
