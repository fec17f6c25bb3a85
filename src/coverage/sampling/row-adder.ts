import { compiled } from '../../base/loops/compiled.js';
import type { Channels, RasterPart } from '../../layers/layer.js';
import type { Axis } from './reduction.js';
import * as loops from './row-adder.loops.js';

const { addKnownPixels, addKnownBytes } = compiled(loops, { addKnownPixels: ['changes'], addKnownBytes: ['changes'] });
const { NODATA_SLOT, OTHER_SLOT, SLOTS } = loops;

/** Sums rows of pixels into a row of working pixels. A plane is a channel or, after those, the nodata. */
export interface RowAdder {
  add(row: Float32Array): void;
  /** For a row of bytes, which stand for `values`. An adder takes rows of one kind only. */
  addBytes(row: Uint8Array, values: Float32Array): void;
  /** Shows the sums of each plane that is in use, and starts afresh. */
  flush(visit: (plane: number, sums: Float64Array) => void): void;
}

/** Even with no plane in use, a pass must meet the values. */
const inPairs = (planes: number): number => 2 * Math.max(1, Math.ceil(planes / 2));

function slotOf(pixel: number): number {
  if (Number.isNaN(pixel)) return NODATA_SLOT;
  return pixel === (pixel & 255) ? pixel : OTHER_SLOT;
}

/** Each value is decoded when first met, so a code that the legend lacks is refused only if the circle holds it. */
export function rowAdder<T>(part: RasterPart<T>, channels: Channels<T>, { ends }: Axis): RowAdder {
  const planes = channels.count + 1;
  const columns = ends.length;
  /** The planes that have had a value other than 0. The tables and the sums are in this order. */
  const inUse: number[] = [];
  const tables = new Float64Array(inPairs(planes) * SLOTS).fill(Number.NaN, 0, SLOTS);
  const sums = new Float64Array(inPairs(planes) * columns);
  const known = new Float32Array(SLOTS).fill(Number.NaN);
  const scratch = new Float64Array(planes);

  const inUseOf = (all: Float64Array, each: number): Float64Array => all.subarray(0, inPairs(inUse.length) * each);

  function learn(pixel: number, slot: number): void {
    const value = Number.isNaN(pixel) ? undefined : part.decode(pixel);
    if (value === undefined) scratch.fill(0);
    else channels.write(value, scratch);
    scratch[channels.count] = value === undefined ? 1 : 0;
    for (let plane = 0; plane < planes; plane++) if (scratch[plane] !== 0 && !inUse.includes(plane)) inUse.push(plane);
    // With no plane in use, the first table's NaN must still go.
    tables[slot] = 0;
    for (let place = 0; place < inUse.length; place++) tables[place * SLOTS + slot] = scratch[inUse[place]];
    known[slot] = slot === NODATA_SLOT ? slot : pixel;
  }

  function addAnyValues(row: Float32Array, firstColumn: number): void {
    for (let column = firstColumn, i = column && ends[column - 1]; column < columns; column++) {
      for (const end = ends[column]; i < end; i++) {
        const slot = Number.isNaN(row[i]) ? NODATA_SLOT : OTHER_SLOT;
        if (known[slot] !== (slot === NODATA_SLOT ? slot : row[i])) learn(row[i], slot);
        for (let place = 0; place < inUse.length; place++)
          sums[place * columns + column] += tables[place * SLOTS + slot];
      }
    }
  }

  return {
    add(row) {
      for (let column = 0; ; ) {
        const unknown = addKnownPixels(inUseOf(sums, columns), row, ends, known, inUseOf(tables, SLOTS), column);
        if (unknown < 0) return;
        while (ends[column] <= unknown) column++;
        const slot = slotOf(row[unknown]);
        if (slot === OTHER_SLOT) return addAnyValues(row, column);
        learn(row[unknown], slot);
      }
    },
    addBytes(row, values) {
      for (let column = 0; ; ) {
        const unknown = addKnownBytes(inUseOf(sums, columns), row, ends, inUseOf(tables, SLOTS), column);
        if (unknown < 0) return;
        while (ends[column] <= unknown) column++;
        const byte = row[unknown];
        learn(values[byte], byte);
        // NaN marks what is still to be learnt, so this loop would never end.
        if (Number.isNaN(tables[byte])) throw new Error(`The pixel value ${values[byte]} stands for no number.`);
      }
    },
    flush(visit) {
      for (const [place, plane] of inUse.entries()) visit(plane, sums.subarray(place * columns, (place + 1) * columns));
      sums.fill(0, 0, inUse.length * columns);
    },
  };
}
