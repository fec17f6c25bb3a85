import type { Channels, RasterPart } from '../../layers/layer.js';
import type { Axis } from './reduction.js';

/** Adds a row of pixels to `sums`, which holds each channel and then the nodata for each working pixel. */
export type RowAdder = (row: Float32Array, sums: Float64Array) => void;

/** Whole numbers below 256 have slots of their own in a table of channels; then nodata, then the latest other value. */
const NODATA_SLOT = 256;
const OTHER_SLOT = 257;

/** Fills `slots` and marks those `seen`. False if the row holds a value that has no slot of its own. */
function findSlots(row: Float32Array, slots: Uint16Array, seen: Uint8Array): boolean {
  for (let i = 0; i < row.length; i++) {
    const pixel = row[i];
    let slot = pixel & 255;
    if (slot !== pixel) {
      if (!Number.isNaN(pixel)) return false;
      slot = NODATA_SLOT;
    }
    slots[i] = slot;
    seen[slot] = 1;
  }
  return true;
}

function addPlane(slots: Uint16Array, table: Float64Array, ends: Int32Array, sums: Float64Array, plane: number): void {
  const planes = (sums.length / ends.length) | 0;
  for (let column = 0, i = 0; column < ends.length; column++) {
    let sum = 0;
    for (const end = ends[column]; i < end; i++) sum += table[slots[i]];
    sums[column * planes + plane] += sum;
  }
}

/** Each value is decoded when first met, so a code that the legend lacks is refused only if the circle holds it. */
export function rowAdder<T>(part: RasterPart<T>, channels: Channels<T>, { length, ends }: Axis): RowAdder {
  const planes = channels.count + 1;
  const tables = Array.from({ length: planes }, () => new Float64Array(OTHER_SLOT + 1));
  const inUse = new Uint8Array(planes);
  /** The pixel that each slot stands for. */
  const known = new Float32Array(OTHER_SLOT + 1).fill(Number.NaN);
  const seen = new Uint8Array(NODATA_SLOT + 1);
  const slots = new Uint16Array(length);
  const scratch = new Float64Array(planes);

  function learn(pixel: number, slot: number): void {
    const value = slot === NODATA_SLOT ? undefined : part.decode(pixel);
    if (value === undefined) scratch.fill(0);
    else channels.write(value, scratch);
    scratch[channels.count] = value === undefined ? 1 : 0;
    for (let plane = 0; plane < planes; plane++) {
      tables[plane][slot] = scratch[plane];
      if (scratch[plane] !== 0) inUse[plane] = 1;
    }
    known[slot] = pixel;
  }

  function addAnyValues(row: Float32Array, sums: Float64Array): void {
    for (let column = 0, i = 0; column < ends.length; column++) {
      for (const end = ends[column]; i < end; i++) {
        const slot = Number.isNaN(row[i]) ? NODATA_SLOT : OTHER_SLOT;
        const pixel = slot === NODATA_SLOT ? slot : row[i];
        if (known[slot] !== pixel) learn(pixel, slot);
        for (let plane = 0; plane < planes; plane++) sums[column * planes + plane] += tables[plane][slot];
      }
    }
  }

  return (row, sums) => {
    if (!findSlots(row, slots, seen)) return addAnyValues(row, sums);
    for (let slot = 0; slot <= NODATA_SLOT; slot++) if (seen[slot] && known[slot] !== slot) learn(slot, slot);
    for (let plane = 0; plane < planes; plane++) if (inUse[plane]) addPlane(slots, tables[plane], ends, sums, plane);
  };
}
