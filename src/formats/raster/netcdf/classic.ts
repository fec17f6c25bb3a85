// The classic (1), 64-bit offset (2) and 64-bit data (5) formats, which differ only in the width of their numbers.
import type { ByteSource } from '../../../base/files.js';
import { type Cursor, cursorOver } from '../cursor.js';
import { checkLimit, truncated } from '../faults.js';
import { copySamples, type Samples, type SampleType } from '../samples.js';
import { type Attributes, type Dataset, product, rowStorage, type Variable } from './dataset.js';

const CHAR: SampleType = { kind: 'uint', bytes: 1 };
/** By nc_type. */
const TYPES: Record<number, SampleType> = {
  1: { kind: 'int', bytes: 1 },
  2: CHAR,
  3: { kind: 'int', bytes: 2 },
  4: { kind: 'int', bytes: 4 },
  5: { kind: 'float', bytes: 4 },
  6: { kind: 'float', bytes: 8 },
  7: { kind: 'uint', bytes: 1 },
  8: { kind: 'uint', bytes: 2 },
  9: { kind: 'uint', bytes: 4 },
  10: { kind: 'int', bytes: 8 },
  11: { kind: 'uint', bytes: 8 },
};

/** A file written as a stream gives this count of records, or more. */
const STREAMED = 2 ** 32 - 1;

/** The record dimension comes first, with a size of 0. `bytes` is then the size of one record. */
type Entry = Omit<Variable, 'source' | 'storage'> & { begin: number; bytes: number };
type Header = { records: number; attributes: Attributes; entries: Entry[] };

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

function parseHeader(cursor: Cursor): Header {
  const version = cursor.at(3).uint(1);
  const count = (): number => cursor.uint(version === 5 ? 8 : 4);
  const block = (bytes: number): Uint8Array => cursor.part(padded(bytes)).bytes(bytes);
  const text = (): string => new TextDecoder().decode(block(count())).replaceAll('\0', '');
  function list<T>(item: () => T, tagBytes = 4): T[] {
    cursor.skip(tagBytes);
    const length = count();
    if (length > 1 << 16) throw new Error('its header holds an impossibly long list');
    return Array.from({ length }, item);
  }
  function sampleType(): SampleType {
    const type = TYPES[cursor.uint(4)];
    if (!type) throw new Error('its header names an unknown type');
    return type;
  }
  function attribute(): [string, string | Samples] {
    const name = text();
    const type = sampleType();
    return [name, type === CHAR ? text() : copySamples(block(count() * type.bytes), { type, bigEndian: true })];
  }
  function entry(): Entry {
    const name = text();
    const own = list(() => allDimensions[count()], 0);
    if (own.length > 32) throw new Error('a variable has too many dimensions');
    const attributes = new Map(list(attribute));
    const type = sampleType();
    count(); // The stored size overflows for a large variable, so it is worked out from the shape.
    const begin = cursor.uint(version === 1 ? 4 : 8);
    const dimensions = own.map((dimension) => dimension.name);
    const shape = own.map((dimension) => dimension.size);
    const bytes = product(shape[0] === 0 ? shape.slice(1) : shape) * type.bytes;
    return { name, dimensions, shape, type, bigEndian: true, attributes, begin, bytes };
  }
  const records = count();
  const allDimensions = list(() => ({ name: text(), size: count() }));
  return { records, attributes: new Map(list(attribute)), entries: list(entry) };
}

/** The header does not state its own length, so ever more of the file is read until it fits. */
async function readHeader(source: ByteSource): Promise<Header> {
  for (let lengthBytes = 1 << 16; ; lengthBytes *= 4) {
    checkLimit(source.name, 'bytes of header', lengthBytes, 'maxHeaderBytes');
    try {
      return parseHeader(cursorOver(await source.read(0, lengthBytes), 0, 'big'));
    } catch (error) {
      if (!(error instanceof RangeError) || lengthBytes >= source.sizeBytes) throw error;
    }
  }
}

export async function openClassic(source: ByteSource): Promise<Dataset> {
  const header = await readHeader(source);
  const inRecords = header.entries.filter(({ shape }) => shape[0] === 0);
  // A lone record variable is not padded.
  const recordBytes = inRecords.reduce((sum, { bytes }) => sum + (inRecords.length > 1 ? padded(bytes) : bytes), 0);
  const recordsHeld = Math.floor((source.sizeBytes - inRecords[0]?.begin) / recordBytes);
  const records = header.records >= STREAMED ? recordsHeld : header.records;
  const variables = new Map<string, Variable>();
  for (const { begin, bytes, ...entry } of header.entries) {
    const isRecord = entry.shape[0] === 0;
    const shape = isRecord ? entry.shape.with(0, records) : entry.shape;
    const end = begin + bytes + (isRecord ? (records - 1) * recordBytes : 0);
    if (end > source.sizeBytes && !shape.includes(0)) throw truncated(source.name, end, source.sizeBytes);
    if (entry.type === CHAR && shape.length) continue;
    const storage = rowStorage(begin, shape, entry.type, isRecord ? recordBytes : undefined);
    variables.set(entry.name, { ...entry, source, shape, storage: () => storage });
  }
  return { source, format: 'NetCDF 3', attributes: header.attributes, variables };
}
