import { ZSTDDecoder } from 'zstddec';

const decoder = new ZSTDDecoder();

/** Expands a Zstandard frame into at most `maxBytes`. */
export async function decodeZstd(input: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  await decoder.init();
  const out = decoder.decode(input, maxBytes);
  // The library gives nothing, and no error, for a frame that is corrupt or too long.
  if (!out.length) throw new Error('its Zstandard data are corrupt');
  return out;
}
