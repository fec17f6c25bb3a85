import { InputError } from '../../base/errors.js';
import { vertexCounter } from './feature.js';

// The layout is that of ESRI's Shapefile Technical Description (1998).
const FILE_CODE = 9994;
const HEADER_BYTES = 100;
const RECORD_HEADER_BYTES = 8;
/** The shape's type, its box, and its counts of parts and points. */
const POLYGON_HEADER_BYTES = 44;
/** Polygon, PolygonZ and PolygonM, which all start alike. */
const POLYGON_TYPES = [5, 15, 25];

export function damaged(file: string): InputError {
  return new InputError(`${file} is damaged or cut short. Copy or export it again.`);
}

function ringsOf(file: string, record: DataView, count: (vertices: number) => void): Float64Array[] {
  if (record.byteLength < POLYGON_HEADER_BYTES) throw damaged(file);
  const parts = record.getUint32(36, true);
  const points = record.getUint32(40, true);
  const pointsAt = POLYGON_HEADER_BYTES + 4 * parts;
  if (pointsAt + 16 * points > record.byteLength) throw damaged(file);
  count(Math.max(points, parts));
  const startOf = (part: number): number =>
    part < parts ? record.getUint32(POLYGON_HEADER_BYTES + 4 * part, true) : points;
  return Array.from({ length: parts }, (_, part) => {
    const start = startOf(part);
    const end = startOf(part + 1);
    if (start > end || end > points) throw damaged(file);
    const ring = new Float64Array(2 * (end - start));
    for (let i = 0; i < ring.length; i++) ring[i] = record.getFloat64(pointsAt + 16 * start + 8 * i, true);
    if (!ring.every(Number.isFinite)) throw damaged(file);
    return ring;
  });
}

/** Each record's rings; none for a record that is no polygon. Holes need no sorting under the even-odd rule. */
export function parseShp(file: string, bytes: Uint8Array): Float64Array[][] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < HEADER_BYTES || view.getInt32(0) !== FILE_CODE) {
    throw new InputError(`${file} is not a shapefile, or is cut short. Copy or export it again.`);
  }
  const end = 2 * view.getUint32(24);
  if (end > bytes.length) throw damaged(file);
  const count = vertexCounter(file);
  const records: Float64Array[][] = [];
  for (let at = HEADER_BYTES; at + RECORD_HEADER_BYTES <= end; ) {
    const length = 2 * view.getUint32(at + 4);
    at += RECORD_HEADER_BYTES;
    if (length < 4 || at + length > end) throw damaged(file);
    const record = new DataView(bytes.buffer, bytes.byteOffset + at, length);
    count(1);
    records.push(POLYGON_TYPES.includes(record.getInt32(0, true)) ? ringsOf(file, record, count) : []);
    at += length;
  }
  return records;
}
