/** How one stored number is laid out. */
export interface SampleType {
  kind: 'uint' | 'int' | 'float';
  bytes: 1 | 2 | 4 | 8;
}

/** How stored numbers become values. `nodata` and the valid range apply before scale and offset. */
export interface Coding {
  nodata: readonly number[];
  /** Further values that the user says are no data. */
  named?: readonly number[];
  scale: number;
  offset: number;
  validMin?: number;
  validMax?: number;
}

export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

/** Writes `count` values to `out` from `at`, taking every `stride`th sample from `from`. */
export type Convert<Out = Float32Array> = (
  samples: Samples,
  from: number,
  stride: number,
  out: Out,
  at: number,
  count: number,
) => void;

export const AS_STORED: Coding = { nodata: [], scale: 1, offset: 0 };

const ARRAYS = {
  uint: { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array },
  int: { 1: Int8Array, 2: Int16Array, 4: Int32Array, 8: BigInt64Array },
  float: { 1: Uint8Array, 2: Uint16Array, 4: Float32Array, 8: Float64Array },
};

/** Reverses the bytes of each sample, in place. */
export function swapBytes(bytes: Uint8Array, sampleBytes: number): void {
  for (let low = 0, high = sampleBytes - 1; low < high; low++, high--) {
    for (let i = 0; i + sampleBytes <= bytes.length; i += sampleBytes) {
      const held = bytes[i + low];
      bytes[i + low] = bytes[i + high];
      bytes[i + high] = held;
    }
  }
}

function halfToFloat(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

let halves: Float32Array | undefined;

function widenHalves(bits: Samples): Float32Array {
  halves ??= Float32Array.from({ length: 65536 }, (_, i) => halfToFloat(i));
  const values = new Float32Array(bits.length);
  for (let i = 0; i < bits.length; i++) values[i] = halves[bits[i]];
  return values;
}

/** Little-endian bytes as numbers, in the same memory where the type and alignment allow. */
export function viewSamples(bytes: Uint8Array, type: SampleType): Samples {
  const { buffer, byteOffset } = bytes.byteOffset % type.bytes ? bytes.slice() : bytes;
  const count = Math.floor(bytes.length / type.bytes);
  const view = new ARRAYS[type.kind][type.bytes](buffer as ArrayBuffer, byteOffset, count);
  if (view instanceof BigUint64Array || view instanceof BigInt64Array)
    return Float64Array.from(view as Iterable<bigint>, Number);
  return type.kind === 'float' && type.bytes === 2 ? widenHalves(view) : view;
}

/** Stored bytes of either order as numbers, in memory of their own. */
export function copySamples(stored: Uint8Array, as: { type: SampleType; bigEndian: boolean }): Samples {
  const bytes = stored.slice();
  if (as.bigEndian) swapBytes(bytes, as.type.bytes);
  return viewSamples(bytes, as.type);
}

/** Writers round the largest float, the usual nodata, to any number of digits. */
const NEAR_FLOAT_MAX = 3.39e38;

/** Below this many samples, the views that a block copy needs cost more than it saves. */
const MIN_COPIED = 64;

/** A whole number is taken as stored, as GDAL's nodata is. Among integers, one with a fraction must have been scaled. */
function namedCodes(type: SampleType, { named = [], scale, offset }: Coding): number[] {
  return named.flatMap((value) => {
    if (type.kind === 'float' || Number.isInteger(value)) return value;
    const stored = (value - offset) / scale;
    return Math.abs(stored - Math.round(stored)) < 0.01 ? Math.round(stored) : [];
  });
}

/** The stored numbers that stand for no value: these, and any outside the range. */
function missingOf(type: SampleType, coding: Coding): { codes: number[]; min: number; max: number } {
  const single = type.kind === 'float' && type.bytes <= 4;
  const asStored = (value: number): number => (single ? Math.fround(value) : value);
  const codes = [...new Set([...coding.nodata, ...namedCodes(type, coding)].map(asStored))];
  return {
    codes: codes.filter((value) => !Number.isNaN(value)),
    min: asStored(coding.validMin ?? (codes.some((value) => value <= -NEAR_FLOAT_MAX) ? -NEAR_FLOAT_MAX : -Infinity)),
    max: asStored(coding.validMax ?? (codes.some((value) => value >= NEAR_FLOAT_MAX) ? NEAR_FLOAT_MAX : Infinity)),
  };
}

function sampleBySample({ scale, offset }: Coding, { codes, min, max }: ReturnType<typeof missingOf>): Convert {
  const [first = Number.NaN, ...others] = codes;
  return (samples, from, stride, out, at, count) => {
    for (let i = from, j = at, end = at + count; j < end; i += stride, j++) {
      const value = samples[i];
      const missing = value === first || value < min || value > max || (others.length > 0 && others.includes(value));
      out[j] = missing ? Number.NaN : value * scale + offset;
    }
  };
}

/** The value that each of the 256 bytes stands for. */
export function byteValues(type: SampleType, coding: Coding): Float32Array {
  const table = new Float32Array(256);
  sampleBySample(coding, missingOf(type, coding))(
    viewSamples(Uint8Array.from(table.keys()), type),
    0,
    1,
    table,
    0,
    256,
  );
  return table;
}

/** For a stride of 1 only: bands that are not interleaved. */
export const copyBytes: Convert<Uint8Array> = (bytes, from, _stride, out, at, count) =>
  out.set(bytes.subarray(from, from + count), at);

/** The largest rasters are of bytes, which get a table and a loop that sees no wider type. */
function byTable(table: Float32Array): Convert {
  return (bytes, from, stride, out, at, count) => {
    for (let i = from, j = at, end = at + count; j < end; i += stride, j++) out[j] = table[bytes[i] & 255];
  };
}

export function converter(type: SampleType, coding: Coding): Convert {
  const missing = missingOf(type, coding);
  const convert = type.bytes === 1 ? byTable(byteValues(type, coding)) : sampleBySample(coding, missing);
  const { codes, min, max } = missing;
  const isScaled = coding.scale !== 1 || coding.offset !== 0;
  if (isScaled || codes.length > 1 || min > -Infinity || max < Infinity) return convert;
  // Up to the first nodata, the engine's own copy is several times faster than any loop.
  return (samples, from, stride, out, at, count) => {
    let copied = 0;
    if (stride === 1 && count >= MIN_COPIED) {
      const run = samples.subarray(from, from + count);
      const gap = codes.length ? run.indexOf(codes[0]) : -1;
      copied = gap < 0 ? count : gap;
      out.set(gap < 0 ? run : run.subarray(0, gap), at);
    }
    convert(samples, from + copied, stride, out, at + copied, count - copied);
  };
}
