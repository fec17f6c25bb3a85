// PKWARE's APPNOTE, section 4.3. fflate wants the whole archive in memory, checks no CRC and trusts the declared sizes.
import { InputError } from '../../base/errors.js';
import { type ByteSource, memorySource } from '../../base/files.js';
import { damagedArchive, gunzipInto, MAX_UNPACKED_BYTES, type Member, sliceOf, tooLarge } from './expand.js';

const END_SIGNATURE = 0x06054b50;
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 65_535;
const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_END_BYTES = 56;
const ZIP64_FIELD = 1;
/** In place of a size or offset that the Zip64 field gives. */
const SEE_ZIP64 = 0xffffffff;
const ENTRY_SIGNATURE = 0x02014b50;
const ENTRY_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const MAX_DIRECTORY_BYTES = 16 * 2 ** 20;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);

interface Entry {
  name: string;
  encrypted: boolean;
  method: number;
  crc: number;
  sizeBytes: number;
  packedBytes: number;
  offset: number;
}

async function viewOf(source: ByteSource, offset: number, lengthBytes: number): Promise<DataView> {
  const bytes = await source.read(offset, lengthBytes);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function readDirectory(source: ByteSource): Promise<DataView> {
  const tailBytes = Math.min(source.sizeBytes, ZIP64_LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES);
  const tail = await viewOf(source, source.sizeBytes - tailBytes, tailBytes);
  let end = tailBytes - END_BYTES;
  while (tail.getUint32(end, true) !== END_SIGNATURE) end--;
  let sizeBytes = tail.getUint32(end + 12, true);
  let offset = tail.getUint32(end + 16, true);
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (locator >= 0 && tail.getUint32(locator, true) === ZIP64_LOCATOR_SIGNATURE) {
    const record = await viewOf(source, Math.min(source.sizeBytes, uint64(tail, locator + 8)), ZIP64_END_BYTES);
    sizeBytes = uint64(record, 40);
    offset = uint64(record, 48);
  }
  if (sizeBytes > MAX_DIRECTORY_BYTES || offset + sizeBytes > source.sizeBytes) throw damagedArchive(source.name);
  return viewOf(source, offset, sizeBytes);
}

function* entriesOf(directory: DataView): Generator<Entry> {
  for (let at = 0; at < directory.byteLength; ) {
    if (directory.getUint32(at, true) !== ENTRY_SIGNATURE) throw new RangeError('no entry');
    const nameBytes = directory.getUint16(at + 28, true);
    const extraStart = at + ENTRY_BYTES + nameBytes;
    const extraEnd = extraStart + directory.getUint16(at + 30, true);
    let field = extraStart;
    while (field + 4 <= extraEnd && directory.getUint16(field, true) !== ZIP64_FIELD) {
      field += 4 + directory.getUint16(field + 2, true);
    }
    // The Zip64 field holds only the numbers that overflowed, in the order in which they are asked for below.
    let widened = 0;
    const wide = (place: number): number => {
      const value = directory.getUint32(at + place, true);
      return value === SEE_ZIP64 ? uint64(directory, field + 4 + 8 * widened++) : value;
    };
    const name = new Uint8Array(directory.buffer, directory.byteOffset + at + ENTRY_BYTES, nameBytes);
    yield {
      name: new TextDecoder().decode(name).replaceAll('\\', '/'),
      encrypted: Boolean(directory.getUint16(at + 8, true) & 1),
      method: directory.getUint16(at + 10, true),
      crc: directory.getUint32(at + 16, true),
      sizeBytes: wide(24),
      packedBytes: wide(20),
      offset: wide(42),
    };
    at = extraEnd + directory.getUint16(at + 32, true);
  }
}

async function openEntry(source: ByteSource, entry: Entry, name: string): Promise<ByteSource> {
  const { method, sizeBytes, offset } = entry;
  if (entry.encrypted || (method !== STORED && method !== DEFLATED)) {
    const cause = entry.encrypted ? 'needs a password' : 'is compressed by a method other than deflate';
    throw new InputError(`${source.name} ${cause}. Unpack it, and name the file inside.`);
  }
  if (offset + LOCAL_HEADER_BYTES > source.sizeBytes) throw damagedArchive(source.name);
  const header = await viewOf(source, offset, LOCAL_HEADER_BYTES);
  const start = offset + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = sliceOf(source, name, start, entry.packedBytes);
  if (method === STORED) return packed;
  if (sizeBytes > MAX_UNPACKED_BYTES) throw tooLarge(source.name);
  // Framed as gzip, the stream has its CRC and length checked by the platform.
  const trailer = new Uint8Array(Uint32Array.of(entry.crc, sizeBytes).buffer);
  const framed = [memorySource(source.name, GZIP_HEADER), packed, memorySource(source.name, trailer)];
  const out = new Uint8Array(sizeBytes);
  if ((await gunzipInto(out, framed, sizeBytes)) !== sizeBytes) throw damagedArchive(source.name);
  return memorySource(name, out);
}

/** Reads the directory alone. A member is unpacked when it is opened, and a stored one is read where it lies. */
export async function zipMembers(source: ByteSource): Promise<Member[]> {
  try {
    return [...entriesOf(await readDirectory(source))].map((entry) => ({
      name: entry.name,
      costBytes: entry.method === STORED && entry.sizeBytes === entry.packedBytes ? 0 : entry.sizeBytes,
      open: (name) => openEntry(source, entry, name),
    }));
  } catch (error) {
    throw error instanceof RangeError ? damagedArchive(source.name) : error;
  }
}
