import { promisify } from 'node:util';
import { constants, inflate, inflateSync } from 'node:zlib';

const inflateOnPool = promisify(inflate);

/** A smaller block is done sooner than another thread could be asked. */
const POOLED_BYTES = 1 << 18;

/** One output chunk with a byte to spare, so that zlib neither joins pieces nor starts another. */
export async function nodeInflate(input: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  const options = { chunkSize: Math.max(constants.Z_MIN_CHUNK, maxBytes + 1), maxOutputLength: maxBytes };
  const { buffer, byteOffset, length } = await (maxBytes < POOLED_BYTES ? inflateSync : inflateOnPool)(input, options);
  // A Buffer's `slice` does not copy, as the readers expect of a Uint8Array's.
  return new Uint8Array(buffer, byteOffset, length);
}
