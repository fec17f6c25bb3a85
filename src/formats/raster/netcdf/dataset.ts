import type { ByteSource } from '../../../base/files.js';
import type { Plane, StoredBlock } from '../blocks.js';
import type { ByteRange } from '../ranges.js';
import { type Coding, converter, copySamples, type Samples, type SampleType } from '../samples.js';

/** Numbers keep their type, which tells packed limits from unpacked ones. */
export type Attributes = Map<string, string | Samples>;

/** A variable as a lattice of equal chunks, each with its last dimension varying fastest. */
export interface Storage {
  chunkShape: number[];
  /** Undefined for a chunk that was never written. */
  chunkAt(index: number[]): Promise<Chunk | undefined>;
}

export interface Chunk extends ByteRange {
  /** Undoes any compression. */
  expand?(bytes: Uint8Array): Promise<Uint8Array>;
}

/** A variable of numbers. Those of text or records are left out, unless they have only attributes to give. */
export interface Variable {
  source: ByteSource;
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
  source: ByteSource;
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
  if (typeof value !== 'string') return [...value];
  const words = value.split(/[\s,]+/);
  return words.map(Number.parseFloat).filter(Number.isFinite);
}

export const product = (sizes: number[]): number => sizes.reduce((total, size) => total * size, 1);

/** The step, in samples, along each dimension of an array of this shape. */
export const stridesOf = (shape: number[]): number[] => shape.map((_, i) => product(shape.slice(i + 1)));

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
  const expanded = chunk.expand ? await chunk.expand(bytes) : bytes;
  return copySamples(expanded, { type: typeOf(variable), bigEndian: variable.bigEndian });
}

/** Which chunk holds the value at `index`, and where the value lies in it. */
export function placeOf(chunkShape: number[], index: number[]): { chunkIndex: number[]; start: number } {
  return {
    chunkIndex: chunkShape.map((size, i) => Math.floor(index[i] / size)),
    start: chunkShape.reduce((sum, size, i) => sum * size + (index[i] % size), 0),
  };
}

/** The slice along dimensions `x` and `y` that starts at `index`, whose entries for those two are 0. */
export function planeOf(variable: Variable, x: number, y: number, index: number[], coding: Coding): Plane {
  const { chunkShape, chunkAt } = variable.storage();
  const strides = stridesOf(chunkShape);
  const { chunkIndex, start } = placeOf(chunkShape, index);
  const shared = product(chunkShape) > chunkShape[x] * chunkShape[y];
  return {
    height: variable.shape[y],
    blockWidth: chunkShape[x],
    blockHeight: chunkShape[y],
    start,
    columnStride: strides[x],
    rowStride: strides[y],
    convert: converter(typeOf(variable), coding),
    absent: Number.NaN,
    async locate(column, row): Promise<StoredBlock | undefined> {
      const chunk = await chunkAt(chunkIndex.with(x, column).with(y, row));
      return chunk && { ...chunk, shared, decode: (bytes) => decodeChunk(variable, chunk, bytes) };
    },
  };
}
