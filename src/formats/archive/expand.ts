import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';

/** Of one archive, unpacked. */
export const MAX_UNPACKED_BYTES = 512 * 2 ** 20;
const READ_BYTES = 2 ** 20;
/** A browser expands each piece whole, and deflate may expand a thousandfold. */
const PIECE_BYTES = 2 ** 14;

/** A file in an archive. */
export interface Member {
  name: string;
  /** The memory that opening it takes. */
  costBytes: number;
  open(name: string): Promise<ByteSource>;
}

export const damagedArchive = (name: string): InputError =>
  new InputError(`${name} is damaged or truncated. Download or copy it again.`);

export function tooLarge(name: string, limitBytes = MAX_UNPACKED_BYTES): InputError {
  return new InputError(
    `${name} unpacks to more than ${limitBytes / 2 ** 20} MB, which is the limit. Unpack it yourself, or clip its contents.`,
  );
}

export function sliceOf(source: ByteSource, name: string, start: number, sizeBytes: number): ByteSource {
  if (start + sizeBytes > source.sizeBytes) throw damagedArchive(source.name);
  return {
    name,
    sizeBytes,
    read: async (offset, lengthBytes) =>
      offset < sizeBytes ? source.read(start + offset, Math.min(lengthBytes, sizeBytes - offset)) : new Uint8Array(0),
  };
}

async function* piecesOf(sources: ByteSource[]): AsyncGenerator<Uint8Array> {
  for (const source of sources) {
    for (let offset = 0; offset < source.sizeBytes; offset += READ_BYTES) {
      const bytes = await source.read(offset, READ_BYTES);
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
    }
  }
}

/**
 * Expands the gzip stream that the sources make end to end, and checks its CRC. What does not fit in `out` is only
 * counted, and the count stops once it passes `maxBytes`.
 */
export async function gunzipInto(out: Uint8Array, sources: ByteSource[], maxBytes: number): Promise<number> {
  const pieces = piecesOf(sources);
  const packed = new ReadableStream({
    async pull(controller): Promise<void> {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const reader = packed.pipeThrough<Uint8Array>(new DecompressionStream('gzip')).getReader();
  let sizeBytes = 0;
  try {
    while (sizeBytes <= maxBytes) {
      const { done, value } = await reader.read();
      if (done) return sizeBytes;
      if (sizeBytes + value.length <= out.length) out.set(value, sizeBytes);
      sizeBytes += value.length;
    }
    await reader.cancel();
    return sizeBytes;
  } catch (error) {
    throw error instanceof InputError ? error : damagedArchive(sources[0].name);
  }
}

/** The length that a gzip file declares wraps at 4 GB and covers only its last part, so the stream is measured first. */
export async function gunzip(source: ByteSource): Promise<Uint8Array> {
  const sizeBytes = await gunzipInto(new Uint8Array(0), [source], MAX_UNPACKED_BYTES);
  if (sizeBytes > MAX_UNPACKED_BYTES) throw tooLarge(source.name);
  const out = new Uint8Array(sizeBytes);
  await gunzipInto(out, [source], sizeBytes);
  return out;
}
