// The PNG format is ISO/IEC 15948.
import type { Deflate } from '../../base/files.js';
import { compiled } from '../../base/loops/compiled.js';
import { colourise, type MapStyle } from '../map-style.js';
import type { Canvas } from './canvas.js';
import * as loops from './encode.loops.js';

const { crc32, filterRows } = compiled(loops, { crc32: [], filterRows: ['fills'] });

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOUR_TYPE = { rgb: 2, rgba: 6 };
const BITS_PER_CHANNEL = 8;
const STRIP_ROWS = 64;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function scanlines({ width, height, pixels }: Canvas, alpha: boolean): Uint8Array {
  const rowBytes = 1 + width * (alpha ? 4 : 3);
  const out = new Uint8Array(height * rowBytes);
  for (let top = 0; top < height; top += STRIP_ROWS) {
    const end = top + STRIP_ROWS;
    filterRows(out.subarray(top * rowBytes, end * rowBytes), pixels.subarray(top * width, end * width), width, alpha);
  }
  return out;
}

export async function encodePng(picture: Canvas, alpha: boolean, deflate: Deflate): Promise<Uint8Array> {
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, picture.width);
  header.setUint32(4, picture.height);
  header.setUint8(8, BITS_PER_CHANNEL);
  header.setUint8(9, alpha ? COLOUR_TYPE.rgba : COLOUR_TYPE.rgb);
  const chunks = Object.entries({
    IHDR: new Uint8Array(header.buffer),
    IDAT: await deflate(scanlines(picture, alpha)),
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
    view.setInt32(at + 8 + data.length, crc32(file.subarray(at + 4, at + 8 + data.length), CRC_TABLE));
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
