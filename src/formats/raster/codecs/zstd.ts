import type { ZSTDDecoder } from 'zstddec';

let loading: Promise<ZSTDDecoder> | undefined;

/** Expands a Zstandard frame into at most `maxBytes`. The library is loaded at the first call. */
export async function decodeZstd(input: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  loading ??= import('zstddec').then((library) => new library.ZSTDDecoder());
  const decoder = await loading;
  await decoder.init();
  const out = decoder.decode(input, maxBytes);
  // The library gives nothing, and no error, for a frame that is corrupt or too long.
  if (!out.length) throw new Error('its Zstandard data are corrupt');
  return out;
}
