// Pixels in the fewest bytes that hold them exactly. All first bytes come before all second ones, which deflates better.
import type { Piece } from './format.js';

type PixelBytes = Piece['pixelBytes'];
type StoredPixels = Uint8Array | Int16Array | Float32Array;

const KINDS = { 1: Uint8Array, 2: Int16Array, 4: Float32Array };
const NO_DATA = { 1: 255, 2: -32768, 4: Number.NaN };

export const noDataOf = (pixelBytes: PixelBytes): number => NO_DATA[pixelBytes];

function bytesNeeded(values: Float32Array): PixelBytes {
  let needed: PixelBytes = 1;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (((value & 255) === value && value !== NO_DATA[1]) || Number.isNaN(value)) continue;
    if (!Number.isInteger(value) || Math.abs(value) > 32767) return 4;
    needed = 2;
  }
  return needed;
}

/** Swaps the rows and columns of a table of bytes. */
function transposed(bytes: Uint8Array, columns: number): Uint8Array<ArrayBuffer> {
  const rows = bytes.length / columns;
  if (rows === 1 || columns === 1) return new Uint8Array(bytes);
  const out = new Uint8Array(bytes.length);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) out[column * rows + row] = bytes[row * columns + column];
  }
  return out;
}

export function packPixels(values: Float32Array): { pixelBytes: PixelBytes; bytes: Uint8Array } {
  const pixelBytes = bytesNeeded(values);
  const noData = NO_DATA[pixelBytes];
  const stored = new KINDS[pixelBytes](values.length);
  for (let i = 0; i < values.length; i++) stored[i] = Number.isNaN(values[i]) ? noData : values[i];
  return { pixelBytes, bytes: transposed(new Uint8Array(stored.buffer), pixelBytes) };
}

export function unpackPixels(bytes: Uint8Array, pixelBytes: PixelBytes): StoredPixels {
  return new KINDS[pixelBytes](transposed(bytes, bytes.length / pixelBytes).buffer);
}
