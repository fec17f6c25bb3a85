/** TIFF 6.0, section 9. Stops at `sizeBytes`. */
export function decodePackBits(input: Uint8Array, sizeBytes: number): Uint8Array {
  const out = new Uint8Array(sizeBytes);
  let written = 0;
  for (let read = 0; read + 1 < input.length && written < sizeBytes; ) {
    const header = input[read++];
    if (header < 128) {
      const literal = input.subarray(read, read + Math.min(header + 1, sizeBytes - written));
      out.set(literal, written);
      read += literal.length;
      written += literal.length;
    } else if (header > 128) {
      out.fill(input[read++], written, written + 257 - header);
      written += 257 - header;
    }
  }
  return out.subarray(0, written);
}
