import type { Plane, StoredBlock } from '../blocks.js';
import { type Coding, converter, type Samples, type SampleType, swapBytes, viewSamples } from '../samples.js';

/** Numbers keep their type, which tells packed limits from unpacked ones. */
export type Attributes = Map<string, string | Samples>;

/** A variable as a lattice of equal chunks, each with its last dimension varying fastest. */
export interface Storage {
  chunkShape: number[];
  /** Undefined for a chunk that was never written. */
  chunkAt(index: number[]): Promise<Chunk | undefined>;
}

export interface Chunk {
  offset: number;
  lengthBytes: number;
  /** Undoes any compression. */
  expand?(bytes: Uint8Array): Promise<Uint8Array>;
}

/** A variable of numbers. Those of text or records are left out, unless they have only attributes to give. */
export interface Variable {
  name: string;
  dimensions: string[];
  shape: number[];
  type: SampleType;
  bigEndian: boolean;
  attributes: Attributes;
  /** Throws where the variable is stored in a way that cannot be read. */
  storage(): Storage;
}

/** What NetCDF 3 and NetCDF 4 have in common. */
export interface Dataset {
  format: string;
  attributes: Attributes;
  variables: Map<string, Variable>;
}

export function textOf(owner: { attributes: Attributes } | undefined, name: string): string | undefined {
  const value = owner?.attributes.get(name);
  return (typeof value === 'string' && value.trim()) || undefined;
}

/** Some writers give numbers as text. */
export function numbersOf(owner: { attributes: Attributes }, name: string): number[] {
  const value = owner.attributes.get(name) ?? [];
  return typeof value === 'string'
    ? value
        .split(/[\s,]+/)
        .map(Number.parseFloat)
        .filter(Number.isFinite)
    : [...value];
}

export const product = (sizes: number[]): number => sizes.reduce((total, size) => total * size, 1);

/** The step, in samples, along each dimension of an array of this shape. */
export const stridesOf = (shape: number[]): number[] => shape.map((_, i) => product(shape.slice(i + 1)));

/** A copy of stored bytes as numbers. */
export function toSamples(stored: Uint8Array, type: SampleType, bigEndian: boolean): Samples {
  const bytes = stored.slice();
  if (bigEndian) swapBytes(bytes, type.bytes);
  return viewSamples(bytes, type);
}

/** An uncompressed array, with each row as a chunk. `recordBytes` is the step along an interleaved first dimension. */
export function rowStorage(offset: number, shape: number[], type: SampleType, recordBytes?: number): Storage {
  const steps = stridesOf(shape).map((stride, i) => (i === 0 && recordBytes ? recordBytes : stride * type.bytes));
  const chunkShape = shape.map((size, i) => (i === shape.length - 1 && steps[i] === type.bytes ? size : 1));
  const lengthBytes = product(chunkShape) * type.bytes;
  return {
    chunkShape,
    chunkAt: async (index) => ({ offset: index.reduce((sum, at, i) => sum + at * steps[i], offset), lengthBytes }),
  };
}

/** NetCDF 3 has no unsigned types, so an attribute stands in for them. */
export function typeOf(variable: Variable): SampleType {
  const unsigned = variable.type.kind === 'int' && textOf(variable, '_Unsigned')?.toLowerCase() === 'true';
  return unsigned ? { ...variable.type, kind: 'uint' } : variable.type;
}

export async function decodeChunk(variable: Variable, chunk: Chunk, bytes: Uint8Array): Promise<Samples> {
  return toSamples(chunk.expand ? await chunk.expand(bytes) : bytes, typeOf(variable), variable.bigEndian);
}

/** The slice along dimensions `x` and `y` through `index`, whose entries for those two are ignored. */
export function planeOf(variable: Variable, x: number, y: number, index: number[], coding: Coding): Plane {
  const { chunkShape, chunkAt } = variable.storage();
  const strides = stridesOf(chunkShape);
  const across = (i: number): boolean => i !== x && i !== y;
  const shared = chunkShape.some((size, i) => across(i) && size > 1);
  return {
    height: variable.shape[y],
    blockWidth: chunkShape[x],
    blockHeight: chunkShape[y],
    start: chunkShape.reduce((sum, size, i) => (across(i) ? sum + (index[i] % size) * strides[i] : sum), 0),
    columnStride: strides[x],
    rowStride: strides[y],
    convert: converter(typeOf(variable), coding),
    absent: Number.NaN,
    async locate(column, row): Promise<StoredBlock | undefined> {
      const chunk = await chunkAt(
        chunkShape.map((size, i) => (i === x ? column : i === y ? row : Math.floor(index[i] / size))),
      );
      return chunk && { ...chunk, shared, decode: (bytes) => decodeChunk(variable, chunk, bytes) };
    },
  };
}
