/** Expands a zlib stream into memory of its own, and throws a RangeError as soon as it passes `maxBytes`. */
type Inflate = (input: Uint8Array, maxBytes: number) => Uint8Array | Promise<Uint8Array>;

async function inflateByStream(input: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  const { readable, writable } = new DecompressionStream('deflate');
  const writer = writable.getWriter();
  // The reader reports the same failures.
  writer.write(input as Uint8Array<ArrayBuffer>).catch(() => undefined);
  writer.close().catch(() => undefined);
  const reader = readable.getReader();
  const out = new Uint8Array(maxBytes);
  for (let written = 0; ; ) {
    const { value } = await reader.read();
    if (!value) return out.subarray(0, written);
    if (written + value.length > maxBytes) await reader.cancel();
    out.set(value, written); // Throws the RangeError.
    written += value.length;
  }
}

let platformInflate: Inflate = inflateByStream;

/** For a host with something faster. In Node, a stream costs a millisecond for each block, however small. */
export function setInflate(faster: Inflate): void {
  platformInflate = faster;
}

export async function inflate(input: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  try {
    return await platformInflate(input, maxBytes);
  } catch (error) {
    throw new Error(
      error instanceof RangeError ? 'a block expands past its declared size' : 'its deflate data are corrupt',
    );
  }
}
