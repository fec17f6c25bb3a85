import { InputError } from '../../base/errors.js';
import { damaged } from './shapefile.js';

const DESCRIPTOR_BYTES = 32;
const END_OF_DESCRIPTORS = 0x0d;
const DELETED = 0x2a;
const MAX_CELLS = 20_000_000;

interface Field {
  name: string;
  type: string;
  offset: number;
  length: number;
}

/** Decodes in the code page that a .cpg file names; without one, as UTF-8 where that is valid, else Windows-1252. */
function decoderOf(codePage = ''): (bytes: Uint8Array) => string {
  const label = codePage
    .trim()
    .replace(/^(?:ansi |cp)?(125\d)$/i, 'windows-$1')
    .replace(/^8859-?/, 'iso-8859-');
  const latin = new TextDecoder('windows-1252');
  let stated: TextDecoder;
  try {
    stated = new TextDecoder(label);
  } catch {
    stated = new TextDecoder();
  }
  return (bytes) => {
    const text = stated.decode(bytes);
    return (text.includes('\ufffd') ? latin.decode(bytes) : text).split('\0', 1)[0].trim();
  };
}

function cellValue(text: string, type: string): unknown {
  if (type === 'L') return /^[yt]/i.test(text) ? true : /^[nf]/i.test(text) ? false : undefined;
  if (type !== 'N' && type !== 'F') return text;
  // An empty number is blank or all asterisks.
  return /\d/.test(text) ? Number(text.replace(',', '.')) : undefined;
}

/** The records of a shapefile's attribute table; undefined for one that is marked as deleted. */
export function parseDbf(file: string, bytes: Uint8Array, codePage?: string): (Record<string, unknown> | undefined)[] {
  if (bytes.length < DESCRIPTOR_BYTES) throw damaged(file);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = view.getUint32(4, true);
  const headerBytes = view.getUint16(8, true);
  const recordBytes = view.getUint16(10, true);
  if (!recordBytes || headerBytes + count * recordBytes > bytes.length) throw damaged(file);
  const decode = decoderOf(codePage);
  const fields: Field[] = [];
  for (let at = DESCRIPTOR_BYTES, offset = 1; at + DESCRIPTOR_BYTES <= headerBytes; at += DESCRIPTOR_BYTES) {
    if (bytes[at] === END_OF_DESCRIPTORS) break;
    const length = bytes[at + 16];
    const name = decode(bytes.subarray(at, at + 11));
    const type = String.fromCharCode(bytes[at + 11]);
    fields.push({ name, type, offset, length });
    offset += length;
    if (offset > recordBytes) throw damaged(file);
  }
  if (count * Math.max(1, fields.length) > MAX_CELLS) {
    throw new InputError(`${file} has more than ${MAX_CELLS / 1e6} million values. Clip it, or drop some attributes.`);
  }
  return Array.from({ length: count }, (_, i) => {
    const record = bytes.subarray(headerBytes + i * recordBytes, headerBytes + (i + 1) * recordBytes);
    if (record[0] === DELETED) return undefined;
    const text = ({ offset, length }: Field): string => decode(record.subarray(offset, offset + length));
    return Object.fromEntries(fields.map((field) => [field.name, cellValue(text(field), field.type)]));
  });
}
