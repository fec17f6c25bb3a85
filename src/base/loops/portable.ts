// All that a `*.loops.ts` file may import, besides others of its kind. Such a file is both TypeScript and
// AssemblyScript, whose compiler reads assembly/portable.ts in place of this. See "Loops" in docs/development.md.

/** A whole number of 32 bits. Any other `number` has double precision, in both languages. */
export type int = number;
export type Bytes = Uint8Array;
export type Ints = Int32Array;
export type Floats = Float32Array;
export type Doubles = Float64Array;

/** Drops the fraction of a value that fits 32 bits. NaN gives 0. */
export function whole(value: number): int {
  return value | 0;
}

/** The lower 32 bits of the product. */
export const times: (a: int, b: int) => int = Math.imul;

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** A value's bits in single precision. */
export function floatBits(value: number): int {
  float[0] = value;
  return bits[0];
}
