import type { Bytes, Ints, int } from '../../base/loops/portable.js';

const FILTER_SUB = 1;

export function crc32(bytes: Bytes, table: Ints): int {
  const count = bytes.length;
  let crc = -1;
  for (let i = 0; i < count; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/** Writes each row as its filter's number, and then each byte less the same byte of the pixel to its left. */
export function filterRows(out: Bytes, pixels: Ints, width: int, alpha: boolean): void {
  let at = 0;
  for (let start = 0; start < pixels.length; start += width) {
    out[at++] = FILTER_SUB;
    let left = 0;
    for (let i = start; i < start + width; i++) {
      const pixel = pixels[i];
      out[at++] = pixel - left;
      out[at++] = (pixel >> 8) - (left >> 8);
      out[at++] = (pixel >> 16) - (left >> 16);
      if (alpha) out[at++] = (pixel >> 24) - (left >> 24);
      left = pixel;
    }
  }
}
