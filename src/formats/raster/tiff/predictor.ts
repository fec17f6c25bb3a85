import { type Samples, viewSamples } from '../samples.js';
import type { Layout } from './layout.js';

function accumulate(samples: Samples, rowLength: number, stride: number): void {
  for (let start = 0; start < samples.length; start += rowLength) {
    const end = Math.min(start + rowLength, samples.length);
    for (let lane = start; lane < start + stride; lane++) {
      for (let i = lane, sum = 0; i < end; i += stride) {
        sum = (sum + samples[i]) | 0;
        samples[i] = sum;
      }
    }
  }
}

/** Predictor 2 (TIFF 6.0, section 14), in place on aligned little-endian samples. Floats are differenced as integers. */
export function undoDifferences(bytes: Uint8Array, { type, rowLength, interleaved: stride }: Layout): void {
  if (type.bytes < 8) {
    accumulate(viewSamples(bytes, { kind: 'uint', bytes: type.bytes }), rowLength, stride);
    return;
  }
  const longs = new BigUint64Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / 8));
  for (let i = 0; i < longs.length; i++) if (i % rowLength >= stride) longs[i] += longs[i - stride];
}

/** Predictor 3 (Adobe's TIFF Technical Note 3): each row holds its most significant bytes first, differenced. */
export function undoFloatDifferences(bytes: Uint8Array, { type, rowBytes, interleaved }: Layout): Uint8Array {
  accumulate(bytes, rowBytes, interleaved);
  const out = new Uint8Array(bytes.length - (bytes.length % rowBytes));
  for (let start = 0, from = 0; start < out.length; start += rowBytes) {
    for (let byte = type.bytes - 1; byte >= 0; byte--) {
      for (let at = start + byte; at < start + rowBytes; at += type.bytes) out[at] = bytes[from++];
    }
  }
  return out;
}
