import { compiled } from '../../base/loops/compiled.js';
import type { Channels, RasterPart } from '../../layers/layer.js';
import type { Axis } from './reduction.js';
import * as loops from './row-adder.loops.js';

const { addKnownPixels } = compiled(loops, { addKnownPixels: ['changes'] });
const { NODATA_SLOT, OTHER_SLOT, SLOTS, slotOf } = loops;

/** Adds a row of pixels to `sums`, which holds each channel and then the nodata for each working pixel. */
export type RowAdder = (row: Float32Array, sums: Float64Array) => void;

/** Each value is decoded when first met, so a code that the legend lacks is refused only if the circle holds it. */
export function rowAdder<T>(part: RasterPart<T>, channels: Channels<T>, { length, ends }: Axis): RowAdder {
  const planes = channels.count + 1;
  const tables = new Float64Array(planes * SLOTS);
  const inUse = new Uint8Array(planes);
  /** Never true of the other slot, whose pixel keeps changing. */
  const known = new Uint8Array(SLOTS);
  const slots = new Int32Array(length);
  const scratch = new Float64Array(planes);

  function learn(pixel: number, slot: number): void {
    const value = slot === NODATA_SLOT ? undefined : part.decode(pixel);
    if (value === undefined) scratch.fill(0);
    else channels.write(value, scratch);
    scratch[channels.count] = value === undefined ? 1 : 0;
    for (let plane = 0; plane < planes; plane++) {
      tables[plane * SLOTS + slot] = scratch[plane];
      if (scratch[plane] !== 0) inUse[plane] = 1;
    }
    if (slot !== OTHER_SLOT) known[slot] = 1;
  }

  function addAnyValues(row: Float32Array, sums: Float64Array): void {
    let learnt = Number.NaN;
    for (let column = 0, i = 0; column < ends.length; column++) {
      for (const end = ends[column]; i < end; i++) {
        const slot = Number.isNaN(row[i]) ? NODATA_SLOT : OTHER_SLOT;
        if (!known[slot] && row[i] !== learnt) {
          learnt = row[i];
          learn(learnt, slot);
        }
        for (let plane = 0; plane < planes; plane++) sums[column * planes + plane] += tables[plane * SLOTS + slot];
      }
    }
  }

  return (row, sums) => {
    for (;;) {
      const unknown = addKnownPixels(sums, row, ends, known, tables, inUse, slots);
      if (unknown < 0) return;
      const slot = slotOf(row[unknown]);
      if (slot === OTHER_SLOT) return addAnyValues(row, sums);
      learn(row[unknown], slot);
    }
  };
}
