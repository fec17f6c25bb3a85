// The PNG format is ISO/IEC 15948.
import type { Deflate } from '../../base/files.js';
import { colourise, type MapStyle } from '../map-style.js';
import type { Canvas } from './canvas.js';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOUR_TYPE = { rgb: 2, rgba: 6 };
const BITS_PER_CHANNEL = 8;
const FILTER_SUB = 1;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/** Writes a row as each byte less the same byte of the pixel to its left. */
function filterRow(row: Int32Array, out: DataView, start: number, pixelBytes: number): void {
  let left = 0;
  for (let i = 0; i < row.length; i++) {
    const pixel = row[i];
    // Alternate bytes are subtracted together, with a bit set between them to take the borrow.
    const even = (((pixel & 0xff00ff) | 0x1000100) - (left & 0xff00ff)) & 0xff00ff;
    const odd = ((((pixel >> 8) & 0xff00ff) | 0x1000100) - ((left >> 8) & 0xff00ff)) & 0xff00ff;
    out.setInt32(start + i * pixelBytes, even | (odd << 8), true);
    left = pixel;
  }
}

function scanlines({ width, height, pixels }: Canvas, pixelBytes: number): Uint8Array {
  const rowBytes = 1 + width * pixelBytes;
  // The last pixel is written as four bytes, even where it has three.
  const out = new DataView(new ArrayBuffer(height * rowBytes + 1));
  for (let row = 0; row < height; row++) {
    out.setUint8(row * rowBytes, FILTER_SUB);
    filterRow(pixels.subarray(row * width, (row + 1) * width), out, row * rowBytes + 1, pixelBytes);
  }
  return new Uint8Array(out.buffer, 0, height * rowBytes);
}

export async function encodePng(picture: Canvas, alpha: boolean, deflate: Deflate): Promise<Uint8Array> {
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, picture.width);
  header.setUint32(4, picture.height);
  header.setUint8(8, BITS_PER_CHANNEL);
  header.setUint8(9, alpha ? COLOUR_TYPE.rgba : COLOUR_TYPE.rgb);
  const chunks = Object.entries({
    IHDR: new Uint8Array(header.buffer),
    IDAT: await deflate(scanlines(picture, alpha ? 4 : 3)),
    IEND: new Uint8Array(),
  });

  const file = new Uint8Array(chunks.reduce((sum, [, data]) => sum + data.length + 12, SIGNATURE.length));
  const view = new DataView(file.buffer);
  file.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const [type, data] of chunks) {
    view.setUint32(at, data.length);
    file.set(new TextEncoder().encode(type), at + 4);
    file.set(data, at + 8);
    view.setInt32(at + 8 + data.length, crc32(file.subarray(at + 4, at + 8 + data.length)));
    at += data.length + 12;
  }
  return file;
}

/** A band alone, a pixel for each value, and clear where there is none. */
export function bandPng(
  values: Float32Array,
  { width, height }: { width: number; height: number },
  style: MapStyle,
  deflate: Deflate,
): Promise<Uint8Array> {
  return encodePng({ width, height, pixels: new Int32Array(colourise(values, style).buffer) }, true, deflate);
}
