import { checkLimit } from '../faults.js';
import { visitRanges } from '../ranges.js';
import type { Coding } from '../samples.js';
import { type Chunk, decodeChunk, numbersOf, placeOf, stridesOf, typeOf, type Variable } from './dataset.js';

/** What the NetCDF library leaves in cells that were never written. Bytes have none; 64 bits are rounded. */
const DEFAULT_FILLS: Record<string, number> = {
  int2: -32767,
  int4: -2147483647,
  int8: -(2 ** 63),
  uint2: 65535,
  uint4: 4294967295,
  uint8: 2 ** 64,
  float4: 9.969209968386869e36,
  float8: 9.969209968386869e36,
};

/** CF conventions, sections 2.5.1 and 8.1. */
export function codingOf(variable: Variable): Coding {
  const { kind, bytes } = typeOf(variable);
  const [scale = 1] = numbersOf(variable, 'scale_factor');
  const [offset = 0] = numbersOf(variable, 'add_offset');
  const isFloat = (name: string): boolean =>
    [Float32Array, Float64Array].some((array) => variable.attributes.get(name) instanceof array);
  // An `_Unsigned` variable's attributes are signed, and wrap as its values do.
  const wrap = (value: number): number => (value < 0 ? value + 256 ** bytes : value);
  const stored = (name: string): number[] =>
    kind === 'uint' && !isFloat(name) ? numbersOf(variable, name).map(wrap) : numbersOf(variable, name);
  // NCEP's packed files give their limits in unpacked units, and those say nothing of the stored numbers.
  const isPacked = kind !== 'float' && (scale !== 1 || offset !== 0);
  const limit = (name: string): number[] => (isPacked && isFloat(name) ? [] : stored(name));
  const validMin = limit('valid_range')[0] ?? limit('valid_min')[0];
  const validMax = limit('valid_range')[1] ?? limit('valid_max')[0];
  const defaultFill = DEFAULT_FILLS[`${kind}${bytes}`] ?? Number.NaN;
  const fill = variable.attributes.has('_FillValue') ? stored('_FillValue') : [defaultFill];
  return { nodata: [...fill, ...stored('missing_value').slice(0, 16)], scale, offset, validMin, validMax };
}

/** A coordinate's values along one dimension, at full precision, from `index` or else from its first corner. */
export async function readLine(variable: Variable, along = 0, index?: number[]): Promise<Float64Array> {
  const { source, name, shape } = variable;
  const count = shape[along] ?? 1;
  checkLimit(source.name, `values of ${name}`, count, 'maxSidePixels');
  const { chunkShape, chunkAt } = variable.storage();
  const size = chunkShape[along] ?? 1;
  const stride = stridesOf(chunkShape)[along] ?? 1;
  checkLimit(source.name, `chunks of ${name}`, Math.ceil(count / size), 'maxBands');
  const { chunkIndex, start } = placeOf(chunkShape, index ?? shape.map(() => 0));
  const chunks: (Chunk & { first: number })[] = [];
  for (let first = 0; first < count; first += size) {
    const chunk = await chunkAt(chunkIndex.map((at, i) => (i === along ? first / size : at)));
    if (!chunk) throw new Error(`its variable ${name} has values missing`);
    chunks.push({ ...chunk, first });
  }
  const { scale, offset } = codingOf(variable);
  const values = new Float64Array(count);
  await visitRanges(source, chunks, async (chunk, bytes) => {
    const samples = await decodeChunk(variable, chunk, bytes);
    const part = values.subarray(chunk.first, chunk.first + size);
    for (let i = 0; i < part.length; i++) part[i] = samples[start + i * stride] * scale + offset;
  });
  return values;
}
