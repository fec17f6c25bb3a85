import { type Bytes, type Doubles, type Floats, type Ints, type int, whole } from '../../base/loops/portable.js';

/** Whole numbers below 256 have slots of their own in a table of channels; then nodata, then the latest other value. */
export const NODATA_SLOT: int = 256;
export const OTHER_SLOT: int = 257;
export const SLOTS: int = 258;

export function slotOf(pixel: number): int {
  const slot = whole(pixel) & 255;
  if (pixel === slot) return slot;
  return Number.isNaN(pixel) ? NODATA_SLOT : OTHER_SLOT;
}

/**
 * Adds a row to `sums` and gives -1, or adds nothing and gives the place of the first pixel whose slot is not `known`.
 * `tables` holds the slots of one plane after another. `slots` is scratch space.
 */
export function addKnownPixels(
  sums: Doubles,
  row: Floats,
  ends: Ints,
  known: Bytes,
  tables: Doubles,
  inUse: Bytes,
  slots: Ints,
): int {
  for (let i = 0; i < row.length; i++) {
    const slot = slotOf(row[i]);
    if (!known[slot]) return i;
    slots[i] = slot;
  }
  const planes = inUse.length;
  for (let plane = 0; plane < planes; plane++) {
    if (!inUse[plane]) continue;
    for (let column = 0, i = 0; column < ends.length; column++) {
      let sum: number = 0;
      for (const end = ends[column]; i < end; i++) sum += tables[plane * SLOTS + slots[i]];
      sums[column * planes + plane] = sums[column * planes + plane] + sum;
    }
  }
  return -1;
}
