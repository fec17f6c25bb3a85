import type { ByteSource } from '../../../base/files.js';
import { checkLimit } from '../faults.js';
import { RASTER_LIMITS } from '../limits.js';
import { visitRanges } from '../ranges.js';
import type { Coding } from '../samples.js';
import { type Chunk, decodeChunk, numbersOf, stridesOf, typeOf, type Variable } from './dataset.js';

/** What the NetCDF library leaves in cells that were never written. Bytes have none. */
const DEFAULT_FILLS: Record<string, number> = {
  int2: -32767,
  int4: -2147483647,
  uint2: 65535,
  uint4: 4294967295,
  float4: 9.969209968386869e36,
  float8: 9.969209968386869e36,
};

/** CF conventions, sections 2.5.1 and 8.1. */
export function codingOf(variable: Variable): Coding {
  const { kind, bytes } = typeOf(variable);
  const [scale = 1] = numbersOf(variable, 'scale_factor');
  const [offset = 0] = numbersOf(variable, 'add_offset');
  const isFloat = (name: string): boolean =>
    variable.attributes.get(name) instanceof Float32Array || variable.attributes.get(name) instanceof Float64Array;
  const stored = (name: string): number[] =>
    numbersOf(variable, name).map((value) =>
      kind === 'uint' && value < 0 && !isFloat(name) ? value + 256 ** bytes : value,
    );
  // NCEP's packed files give their limits in unpacked units, and those say nothing of the stored numbers.
  const limit = (name: string): number[] =>
    kind !== 'float' && (scale !== 1 || offset !== 0) && isFloat(name) ? [] : stored(name);
  const [validMin = limit('valid_min')[0], validMax = limit('valid_max')[0]] = limit('valid_range');
  const fill = variable.attributes.has('_FillValue')
    ? stored('_FillValue')
    : [DEFAULT_FILLS[`${kind}${bytes}`] ?? Number.NaN];
  return { nodata: [...fill, ...stored('missing_value').slice(0, 16)], scale, offset, validMin, validMax };
}

/** A coordinate's values along one dimension, at full precision, with the other dimensions at `index` (or 0). */
export async function readLine(
  source: ByteSource,
  variable: Variable,
  along = 0,
  index: number[] = [],
): Promise<Float64Array> {
  const count = variable.shape[along] ?? 1;
  checkLimit(source.name, `values of ${variable.name}`, count, RASTER_LIMITS.maxSidePixels);
  const { chunkShape, chunkAt } = variable.storage();
  const strides = stridesOf(chunkShape);
  const [size = 1, stride = 1] = [chunkShape[along], strides[along]];
  checkLimit(source.name, `chunks of ${variable.name}`, Math.ceil(count / size), RASTER_LIMITS.maxBands);
  const start = chunkShape.reduce(
    (sum, side, i) => (i === along ? sum : sum + ((index[i] ?? 0) % side) * strides[i]),
    0,
  );
  const chunks: (Chunk & { first: number })[] = [];
  for (let first = 0; first < count; first += size) {
    const chunk = await chunkAt(
      chunkShape.map((side, i) => Math.floor((i === along ? first : (index[i] ?? 0)) / side)),
    );
    if (!chunk) throw new Error(`its variable ${variable.name} has values missing`);
    chunks.push({ ...chunk, first });
  }
  const { scale, offset } = codingOf(variable);
  const values = new Float64Array(count);
  await visitRanges(source, chunks, async (chunk, bytes) => {
    const samples = await decodeChunk(variable, chunk, bytes);
    for (let i = 0; i < size && chunk.first + i < count; i++)
      values[chunk.first + i] = samples[start + i * stride] * scale + offset;
  });
  return values;
}
