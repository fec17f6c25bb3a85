import { RASTER_LIMITS } from './limits.js';
import type { Samples } from './samples.js';

/** One for all rasters, so that a mosaic of any size holds the same memory. The least recently used come first. */
const blocks = new Map<string, Samples>();
/** What the map and an array cost beyond the samples, so that tiny blocks are bounded too. */
const OVERHEAD_BYTES = 256;
let heldBytes = 0;
let owners = 0;

interface BlockCache {
  get(key: number): Samples | undefined;
  set(key: number, samples: Samples): void;
}

function drop(key: string): void {
  const samples = blocks.get(key);
  if (samples) heldBytes -= samples.byteLength + OVERHEAD_BYTES;
  blocks.delete(key);
}

function keep(key: string, samples: Samples): void {
  drop(key);
  blocks.set(key, samples);
  heldBytes += samples.byteLength + OVERHEAD_BYTES;
}

/** Two blocks stay whatever their size, or an image in one huge strip, and its mask, would be decoded for each read. */
function trim(): void {
  for (const key of blocks.keys()) {
    if (heldBytes <= RASTER_LIMITS.cacheBytes || blocks.size <= 2) return;
    drop(key);
  }
}

export function blockCache(): BlockCache {
  const owner = owners++;
  return {
    get(key) {
      const samples = blocks.get(`${owner}:${key}`);
      if (samples) keep(`${owner}:${key}`, samples);
      return samples;
    },
    set(key, samples) {
      // A view would pin the whole read that it came from.
      keep(`${owner}:${key}`, samples.byteLength < samples.buffer.byteLength / 2 ? samples.slice() : samples);
      trim();
    },
  };
}
