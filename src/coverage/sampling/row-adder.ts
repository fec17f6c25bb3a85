import { compiled } from '../../base/loops/compiled.js';
import type { Channels, RasterPart } from '../../layers/layer.js';
import type { Axis } from './reduction.js';
import * as loops from './row-adder.loops.js';

const { addKnownPixels } = compiled(loops, { addKnownPixels: ['changes'] });
const { NODATA_SLOT, OTHER_SLOT, SLOTS } = loops;

/** Sums rows of pixels into a row of working pixels. A plane is a channel or, after those, the nodata. */
export interface RowAdder {
  add(row: Float32Array): void;
  /** Shows the sums of each plane that is in use, and starts afresh. */
  flush(visit: (plane: number, sums: Float64Array) => void): void;
}

function slotOf(pixel: number): number {
  if (Number.isNaN(pixel)) return NODATA_SLOT;
  return pixel === (pixel & 255) ? pixel : OTHER_SLOT;
}

/** Each value is decoded when first met, so a code that the legend lacks is refused only if the circle holds it. */
export function rowAdder<T>(part: RasterPart<T>, channels: Channels<T>, { length, ends }: Axis): RowAdder {
  const planes = channels.count + 1;
  const columns = ends.length;
  /** The planes that have had a value other than 0. The tables and the sums are in this order. */
  const inUse: number[] = [];
  const tables = new Float64Array(planes * SLOTS);
  const sums = new Float64Array(planes * columns);
  const known = new Float32Array(SLOTS).fill(Number.NaN);
  const slots = new Int32Array(length);
  const scratch = new Float64Array(planes);

  function learn(pixel: number, slot: number): void {
    const value = slot === NODATA_SLOT ? undefined : part.decode(pixel);
    if (value === undefined) scratch.fill(0);
    else channels.write(value, scratch);
    scratch[channels.count] = value === undefined ? 1 : 0;
    for (let plane = 0; plane < planes; plane++) if (scratch[plane] !== 0 && !inUse.includes(plane)) inUse.push(plane);
    for (let place = 0; place < inUse.length; place++) tables[place * SLOTS + slot] = scratch[inUse[place]];
    known[slot] = slot === NODATA_SLOT ? slot : pixel;
  }

  function addAnyValues(row: Float32Array): void {
    for (let column = 0, i = 0; column < columns; column++) {
      for (const end = ends[column]; i < end; i++) {
        const slot = Number.isNaN(row[i]) ? NODATA_SLOT : OTHER_SLOT;
        const pixel = slot === NODATA_SLOT ? slot : row[i];
        if (known[slot] !== pixel) learn(pixel, slot);
        for (let place = 0; place < inUse.length; place++)
          sums[place * columns + column] += tables[place * SLOTS + slot];
      }
    }
  }

  return {
    add(row) {
      for (;;) {
        const unknown = addKnownPixels(sums.subarray(0, inUse.length * columns), row, ends, known, tables, slots);
        if (unknown < 0) return;
        const slot = slotOf(row[unknown]);
        if (slot === OTHER_SLOT) return addAnyValues(row);
        learn(row[unknown], slot);
      }
    },
    flush(visit) {
      for (const [place, plane] of inUse.entries()) visit(plane, sums.subarray(place * columns, (place + 1) * columns));
      sums.fill(0, 0, inUse.length * columns);
    },
  };
}
