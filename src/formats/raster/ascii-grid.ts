import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import type { Affine } from '../../geo/affine.js';
import { type Plane, planeReader, type StoredBlock, windowArray } from './blocks.js';
import { checkLimit, truncated } from './faults.js';
import { rasterCrs } from './georeference.js';
import { codingOf, describeBand, parseCNumber, withPamNotes } from './notes.js';
import type { Raster, RasterOptions } from './raster.js';
import { converter } from './samples.js';
import type { Sidecars } from './sidecars.js';

const FIELD = /(?:ï»¿)?\s*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)\s+(\S+)/giy;
const SCAN_BYTES = 1 << 22;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;

interface Header {
  width: number;
  height: number;
  transform: Affine;
  nodata?: string;
  dataOffset: number;
}

async function readHeader(source: ByteSource): Promise<Header> {
  const text = String.fromCharCode(...(await source.read(0, 2048)));
  const fields = new Map<string, string>();
  let dataOffset = 0;
  for (const match of text.matchAll(FIELD)) {
    fields.set(match[1].toLowerCase().replace('centre', 'center').replace('_value', ''), match[2]);
    dataOffset += match[0].length;
  }
  const number = (...names: string[]): number => {
    const value = names.map((name) => fields.get(name)).find(Boolean);
    if (!value) throw new Error(`its header has no ${names[0]}`);
    return parseCNumber(value, names[0]);
  };
  const width = number('ncols');
  const height = number('nrows');
  const dx = number('cellsize', 'dx');
  const dy = number('cellsize', 'dy');
  const isCount = (side: number): boolean => Number.isInteger(side) && side > 0;
  if (!isCount(width) || !isCount(height)) throw new Error('its ncols or nrows is not a count');
  checkLimit(source.name, 'pixels on a side', Math.max(width, height), 'maxSidePixels');
  const leastBytes = dataOffset + 2 * width * height;
  if (leastBytes > source.sizeBytes) throw truncated(source.name, leastBytes, source.sizeBytes);
  const left = number('xllcorner', 'xllcenter') - (fields.has('xllcorner') ? 0 : dx / 2);
  const bottom = number('yllcorner', 'yllcenter') - (fields.has('yllcorner') ? 0 : dy / 2);
  const transform: Affine = [left, dx, 0, bottom + height * dy, 0, -dy];
  return { width, height, transform, nodata: fields.get('nodata'), dataOffset };
}

/** Where each row starts, and the last ends. Rows are found by counting values, since lines may wrap anywhere. */
async function findRows(source: ByteSource, { width, height, dataOffset }: Header): Promise<Float64Array> {
  const starts = new Float64Array(height + 1).fill(source.sizeBytes);
  let values = 0;
  let rows = 0;
  let inWord = false;
  for (let offset = dataOffset; offset < source.sizeBytes; offset += SCAN_BYTES) {
    const bytes = await source.read(offset, SCAN_BYTES);
    for (let i = 0; i < bytes.length; i++) {
      const wasInWord = inWord;
      inWord = bytes[i] > SPACE;
      if (!inWord || wasInWord) continue;
      if (values === rows * width) starts[rows++] = offset + i;
      values++;
    }
  }
  if (values !== width * height) {
    throw new InputError(
      `${source.name} ${values < width * height ? 'is truncated' : 'does not match its header'}: it holds ${values} values, ` +
        `and ncols × nrows is ${width * height}. Download or export it again.`,
    );
  }
  return starts;
}

function parseWord(bytes: Uint8Array, start: number, end: number, row: number): number {
  const negative = bytes[start] === MINUS;
  let whole = 0;
  let i = negative && end > start + 1 ? start + 1 : start;
  for (; i < end && bytes[i] >= ZERO && bytes[i] <= ZERO + 9; i++) whole = whole * 10 + bytes[i] - ZERO;
  if (i === end) return negative ? -whole : whole;
  let word = '';
  for (i = start; i < Math.min(end, start + 400); i++) word += String.fromCharCode(bytes[i]);
  const value = Number(word);
  if (!Number.isNaN(value)) return value;
  return /^(\*|null|NA)$/.test(word) ? Number.NaN : parseCNumber(word, `value in row ${row + 1}`);
}

function parseRow(bytes: Uint8Array, count: number, row: number): Float32Array {
  const values = new Float32Array(count);
  for (let column = 0, at = 0; column < count; column++) {
    while (bytes[at] <= SPACE) at++;
    const start = at;
    while (bytes[at] > SPACE) at++;
    values[column] = parseWord(bytes, start, at, row);
  }
  return values;
}

/** An ESRI ASCII grid. The first read finds its rows, and no more than a window of it is ever held. */
export async function openAsciiGrid(source: ByteSource, sidecars: Sidecars, options: RasterOptions): Promise<Raster> {
  const header = await readHeader(source);
  const { width, height, transform } = header;
  const pam = sidecars.remote ? undefined : await sidecars.text('notes');
  const notes = withPamNotes({ metadata: {}, bands: new Map() }, pam);
  const definition = async (): Promise<string | undefined> => notes.crs ?? sidecars.text('projection');
  const crs = await rasterCrs({ name: source.name, ...header }, options, definition);
  const convert = converter(
    { kind: 'float', bytes: 4 },
    { ...codingOf(notes, 0, header.nodata), named: options.nodata },
  );
  const readPlane = planeReader(source);
  let rowStarts: Float64Array | undefined;
  return {
    name: source.name,
    format: 'ESRI ASCII grid',
    crs,
    transform,
    levels: [{ width, height, blockHeight: 1 }],
    bands: [describeBand(notes, 0)],
    paletted: false,
    metadata: notes.metadata,
    async read(_band, _level, window) {
      rowStarts ??= await findRows(source, header);
      const starts = rowStarts;
      const plane: Plane = {
        height,
        blockWidth: width,
        blockHeight: 1,
        start: 0,
        columnStride: 1,
        rowStride: width,
        convert,
        absent: Number.NaN,
        locate(_column, row) {
          const lengthBytes = starts[row + 1] - starts[row];
          checkLimit(source.name, 'bytes in one row', lengthBytes, 'maxBlockBytes');
          const decode: StoredBlock['decode'] = async (bytes, needed) => parseRow(bytes, Math.min(needed, width), row);
          return { offset: starts[row], lengthBytes, shared: false, decode };
        },
      };
      return readPlane(plane, window, windowArray(window));
    },
  };
}
