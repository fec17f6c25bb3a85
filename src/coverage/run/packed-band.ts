/** A smooth map in about a byte a pixel, and next to nothing for the pixels that have no value. */
export interface PackedBand {
  length: number;
  quantum: number;
  /** Each value's change from the one before, in quanta, or one of the two marks. */
  codes: Int8Array;
  /** A number for each mark, in order. */
  notes: Float64Array;
}

/** Its note is the value itself. */
const JUMP = -127;
/** Its note is the length of a run of NaN. */
const GAP = -128;

/** Each value comes back within half a `quantum`. Errors do not add up, since changes are counted from the rounded value. */
export function packBand(values: Float32Array, quantum: number): PackedBand {
  const codes = new Int8Array(values.length);
  const notes: number[] = [];
  let count = 0;
  let last = 0;
  for (let pixel = 0; pixel < values.length; pixel++) {
    const change = Math.floor((values[pixel] - last) / quantum + 0.5);
    if (Math.abs(change) < -JUMP) {
      codes[count++] = change;
      last += change * quantum;
    } else if (Number.isNaN(values[pixel])) {
      const first = pixel;
      while (pixel + 1 < values.length && Number.isNaN(values[pixel + 1])) pixel++;
      codes[count++] = GAP;
      notes.push(pixel + 1 - first);
    } else {
      codes[count++] = JUMP;
      last = values[pixel];
      notes.push(last);
    }
  }
  return { length: values.length, quantum, codes: codes.slice(0, count), notes: Float64Array.from(notes) };
}

export function unpackBand({ length, quantum, codes, notes }: PackedBand): Float32Array {
  const values = new Float32Array(length).fill(Number.NaN);
  let last = 0;
  for (let i = 0, pixel = 0, note = 0; i < codes.length; i++) {
    if (codes[i] === GAP) pixel += notes[note++];
    else {
      last = codes[i] === JUMP ? notes[note++] : last + codes[i] * quantum;
      values[pixel++] = last;
    }
  }
  return values;
}

export const packedBytes = ({ codes, notes }: PackedBand): number => codes.byteLength + notes.byteLength;
