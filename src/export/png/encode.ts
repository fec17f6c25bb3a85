// The PNG format is ISO/IEC 15948.
import { compiled } from '../../base/loops/compiled.js';
import type { Platform } from '../../base/platform.js';
import { colourise, type MapStyle } from '../map-style.js';
import type { Canvas } from './canvas.js';
import * as loops from './encode.loops.js';

const { crc32, filterRows } = compiled(loops, { crc32: [], filterRows: ['fills'] });

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOUR_TYPE = { rgb: 2, rgba: 6 };
const BITS_PER_CHANNEL = 8;
const CHUNK_FRAME_BYTES = 12;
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

/** A chunk's length, type, data and checksum. */
function writeChunk(file: Uint8Array, start: number, type: string, data: readonly Uint8Array[]): number {
  const view = new DataView(file.buffer);
  file.set(new TextEncoder().encode(type), start + 4);
  let end = start + 8;
  for (const piece of data) {
    file.set(piece, end);
    end += piece.length;
  }
  view.setUint32(start, end - start - 8);
  view.setInt32(end, crc32(file.subarray(start + 4, end), CRC_TABLE));
  return end + 4;
}

/** `strips` are the picture from the top down. Each is read at once, so the next may be drawn in the same memory. */
export async function encodePng(
  strips: Iterable<Canvas> | AsyncIterable<Canvas>,
  alpha: boolean,
  { deflatePieces }: Pick<Platform, 'deflatePieces'>,
): Promise<Uint8Array> {
  const header = new DataView(new ArrayBuffer(13));
  header.setUint8(8, BITS_PER_CHANNEL);
  header.setUint8(9, alpha ? COLOUR_TYPE.rgba : COLOUR_TYPE.rgb);
  async function* pieces(): AsyncIterable<Uint8Array> {
    let height = 0;
    for await (const strip of strips) {
      height += strip.height;
      header.setUint32(0, strip.width);
      header.setUint32(4, height);
      yield scanlines(strip, alpha);
    }
  }
  const compressed = await deflatePieces(pieces());
  const chunks = Object.entries({ IHDR: [new Uint8Array(header.buffer)], IDAT: compressed, IEND: [] });

  const dataBytes = chunks.flatMap(([, data]) => data).reduce((sum, piece) => sum + piece.length, 0);
  const file = new Uint8Array(SIGNATURE.length + CHUNK_FRAME_BYTES * chunks.length + dataBytes);
  file.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const [type, data] of chunks) at = writeChunk(file, at, type, data);
  return file;
}

/** A band alone, a pixel for each value, and clear where there is none. */
export function bandPng(
  values: Float32Array,
  { width, height }: { width: number; height: number },
  style: MapStyle,
  platform: Pick<Platform, 'deflatePieces'>,
): Promise<Uint8Array> {
  return encodePng([{ width, height, pixels: new Int32Array(colourise(values, style).buffer) }], true, platform);
}
