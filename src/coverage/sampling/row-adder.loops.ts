import { type Bytes, type Doubles, type Floats, floatBits, type Ints, type int } from '../../base/loops/portable.js';

/** Whole numbers below 256 have slots of their own in a table of channels; then nodata, then the latest other value. */
export const NODATA_SLOT: int = 256;
export const OTHER_SLOT: int = 257;
export const SLOTS: int = 258;
/** 2²³. Adding it leaves a whole number in the lowest bits of a float, which is quicker than a conversion. */
const WHOLE_SHIFT: number = 8_388_608;

/**
 * Adds a row to `sums`, from one column on, and gives -1. At a pixel that is not known it gives that pixel's place
 * instead, having added the columns before its own. `known` holds the pixel that each slot stands for. `sums` and
 * `tables` hold one plane after another, and the planes are taken in pairs.
 */
export function addKnownPixels(
  sums: Doubles,
  row: Floats,
  ends: Ints,
  known: Floats,
  tables: Doubles,
  firstColumn: int,
): int {
  const columns = ends.length;
  const count = sums.length;
  for (let column = firstColumn, start = column ? ends[column - 1] : 0; column < columns; start = ends[column++]) {
    const end = ends[column];
    for (let at = column, table = 0; at < count; at += 2 * columns, table += 2 * SLOTS) {
      let first: number = 0;
      let second: number = 0;
      for (let i = start; i < end; i++) {
        const pixel = row[i];
        let slot = floatBits(pixel + WHOLE_SHIFT) & 255;
        if (known[slot] !== pixel) {
          slot = NODATA_SLOT;
          if (!Number.isNaN(pixel) || Number.isNaN(known[slot])) return i;
        }
        first += tables[table + slot];
        second += tables[table + SLOTS + slot];
      }
      sums[at] += first;
      sums[at + columns] += second;
    }
  }
  return -1;
}

/** The same for a row of bytes, each of which is its own slot. One that is not known has NaN in the first table. */
export function addKnownBytes(sums: Doubles, row: Bytes, ends: Ints, tables: Doubles, firstColumn: int): int {
  const columns = ends.length;
  const count = sums.length;
  for (let column = firstColumn, start = column ? ends[column - 1] : 0; column < columns; start = ends[column++]) {
    const end = ends[column];
    for (let at = column, table = 0; at < count; at += 2 * columns, table += 2 * SLOTS) {
      let first: number = 0;
      let second: number = 0;
      for (let i = start; i < end; i++) {
        first += tables[table + row[i]];
        second += tables[table + SLOTS + row[i]];
      }
      if (Number.isNaN(first)) for (let i = start; i < end; i++) if (Number.isNaN(tables[row[i]])) return i;
      sums[at] += first;
      sums[at + columns] += second;
    }
  }
  return -1;
}
