import type { ByteSource } from '../../../base/files.js';
import { type Cursor, cursorOver } from '../cursor.js';
import { checkLimit, truncated } from '../faults.js';
import { RASTER_LIMITS } from '../limits.js';
import type { SampleType } from '../samples.js';
import { type Attributes, type Dataset, product, rowStorage, toSamples, type Variable } from './dataset.js';

const CHAR = 2;
/** By nc_type. */
const TYPES: Record<number, SampleType> = {
  1: { kind: 'int', bytes: 1 },
  2: { kind: 'uint', bytes: 1 },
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

interface Header {
  /** Infinity in a file written as a stream. */
  records: number;
  /** The record dimension has a size of 0. */
  dimensions: { name: string; size: number }[];
  attributes: Attributes;
  variables: { name: string; dimensionIds: number[]; attributes: Attributes; typeCode: number; begin: number }[];
}

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

/** The classic (1), 64-bit offset (2) and 64-bit data (5) formats, which differ only in the width of their numbers. */
function parseHeader(cursor: Cursor): Header {
  const version = cursor.bytes(4)[3];
  const count = (): number => cursor.uint(version === 5 ? 8 : 4);
  const block = (bytes: number): Uint8Array => cursor.bytes(padded(bytes)).subarray(0, bytes);
  const text = (): string => new TextDecoder().decode(block(count())).replaceAll('\0', '');
  const repeat = <T>(item: () => T): T[] => {
    const length = count();
    if (length > 1 << 16) throw new Error('its header holds an impossibly long list');
    return Array.from({ length }, item);
  };
  const list = <T>(item: () => T): T[] => {
    cursor.skip(4);
    return repeat(item);
  };
  const typeCode = (): number => {
    const code = cursor.uint(4);
    if (!TYPES[code]) throw new Error('its header names an unknown type');
    return code;
  };
  const attributes = (): Attributes =>
    new Map(
      list(() => {
        const [name, code] = [text(), typeCode()];
        return [name, code === CHAR ? text() : toSamples(block(count() * TYPES[code].bytes), TYPES[code], true)];
      }),
    );
  const records = count();
  return {
    records: records >= 2 ** 32 - 1 ? Infinity : records,
    dimensions: list(() => ({ name: text(), size: count() })),
    attributes: attributes(),
    variables: list(() => {
      const variable = { name: text(), dimensionIds: repeat(count), attributes: attributes(), typeCode: typeCode() };
      // The stored size overflows for a large variable, so it is worked out from the shape.
      count();
      return { ...variable, begin: cursor.uint(version === 1 ? 4 : 8) };
    }),
  };
}

/** The header does not state its own length, so ever more of the file is read until it fits. */
async function readHeader(source: ByteSource): Promise<Header> {
  for (let lengthBytes = 1 << 16; ; lengthBytes *= 4) {
    checkLimit(source.name, 'bytes of header', lengthBytes, RASTER_LIMITS.maxHeaderBytes);
    try {
      return parseHeader(cursorOver(await source.read(0, lengthBytes), 0, 'big'));
    } catch (error) {
      if (!(error instanceof RangeError) || lengthBytes >= source.sizeBytes) throw error;
    }
  }
}

export async function openClassic(source: ByteSource): Promise<Dataset> {
  const header = await readHeader(source);
  const laidOut = header.variables.map((variable) => {
    if (variable.dimensionIds.length > 32) throw new Error('a variable has too many dimensions');
    const sizes = variable.dimensionIds.map((id) => header.dimensions[id].size);
    const isRecord = sizes[0] === 0;
    return {
      ...variable,
      sizes,
      isRecord,
      bytes: product(sizes.slice(Number(isRecord))) * TYPES[variable.typeCode].bytes,
    };
  });
  const inRecords = laidOut.filter(({ isRecord }) => isRecord);
  // A lone record variable is not padded.
  const recordBytes = inRecords.reduce((sum, { bytes }) => sum + (inRecords.length > 1 ? padded(bytes) : bytes), 0);
  const records = Number.isFinite(header.records)
    ? header.records
    : Math.floor((source.sizeBytes - (inRecords[0]?.begin ?? 0)) / recordBytes);
  const variables = new Map<string, Variable>();
  for (const { name, dimensionIds, attributes, typeCode, begin, sizes, isRecord, bytes } of laidOut) {
    const end = begin + bytes + (isRecord ? (records - 1) * recordBytes : 0);
    if (end > source.sizeBytes && !(isRecord && !records)) throw truncated(source.name, end, source.sizeBytes);
    if (typeCode === CHAR && sizes.length) continue;
    const shape = isRecord ? [records, ...sizes.slice(1)] : sizes;
    const type = TYPES[typeCode];
    const dimensions = dimensionIds.map((id) => header.dimensions[id].name);
    const storage = rowStorage(begin, shape, type, isRecord ? recordBytes : undefined);
    variables.set(name, { name, dimensions, shape, type, bigEndian: true, attributes, storage: () => storage });
  }
  return { format: 'NetCDF 3', attributes: header.attributes, variables };
}
