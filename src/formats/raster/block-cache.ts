// One cache of decoded blocks for all rasters, so that a mosaic of any size holds the same memory.
import type { Samples } from './samples.js';

const MAX_HELD_BYTES = 128 * 2 ** 20;
/** What the map and an array cost beyond the samples, so that tiny blocks are bounded too. */
const OVERHEAD_BYTES = 256;
/** Or an image in one huge strip, and its mask, would be decoded for each read. */
const MIN_HELD_BLOCKS = 2;

/** The least recently used come first. */
const blocks = new Map<string, Samples>();
let heldBytes = 0;

export function cachedBlock(key: string): Samples | undefined {
  const samples = blocks.get(key);
  blocks.delete(key);
  if (samples) blocks.set(key, samples);
  return samples;
}

export function cacheBlock(key: string, samples: Samples): void {
  if (blocks.has(key)) return;
  // A view would pin the whole read that it came from.
  blocks.set(key, samples.byteLength < samples.buffer.byteLength / 2 ? samples.slice() : samples);
  heldBytes += samples.byteLength + OVERHEAD_BYTES;
  for (const [oldest, { byteLength }] of blocks) {
    if (heldBytes <= MAX_HELD_BYTES || blocks.size <= MIN_HELD_BLOCKS) return;
    blocks.delete(oldest);
    heldBytes -= byteLength + OVERHEAD_BYTES;
  }
}
