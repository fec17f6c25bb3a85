import type { ByteSource } from '../../../base/files.js';
import { inflate } from '../codecs/inflate.js';
import type { Cursor } from '../cursor.js';
import { checkLimit, truncated, unsupported } from '../faults.js';
import { RASTER_LIMITS } from '../limits.js';
import { product, rowStorage, type Storage } from '../netcdf/dataset.js';
import type { SampleType } from '../samples.js';
import { MESSAGE, type Messages } from './objects.js';
import { boundedFetch, isAddress, treeNode } from './structures.js';

type Filter = (bytes: Uint8Array, maxBytes: number, sampleBytes: number) => Uint8Array | Promise<Uint8Array>;

function unshuffle(bytes: Uint8Array, _maxBytes: number, sampleBytes: number): Uint8Array {
  const out = bytes.slice();
  const end = bytes.length - (bytes.length % sampleBytes);
  for (let byte = 0, from = 0; byte < sampleBytes; byte++) {
    for (let at = byte; at < end; at += sampleBytes) out[at] = bytes[from++];
  }
  return out;
}

const CHECKSUM_BYTES = 4;
/** By registered filter number. */
const FILTERS: Record<number, Filter> = {
  1: inflate,
  2: unshuffle,
  3: (bytes) => bytes.subarray(0, -CHECKSUM_BYTES),
  32015: async (bytes, maxBytes) => (await import('../codecs/zstd.js')).decodeZstd(bytes, maxBytes),
};
const UNREADABLE: Record<number, string> = { 4: 'szip', 307: 'bzip2', 32000: 'LZF', 32001: 'Blosc', 32004: 'LZ4' };

function parseFilters(name: string, body: Cursor | undefined): Filter[] {
  if (!body) return [];
  const [version, length] = body.bytes(2);
  if (version === 1) body.skip(6);
  return Array.from({ length }, () => {
    const id = body.uint(2);
    const nameBytes = version === 1 || id >= 256 ? body.uint(2) : 0;
    const values = body.skip(2).uint(2);
    body.skip(nameBytes + 4 * (version === 1 ? values + (values & 1) : values));
    if (!FILTERS[id]) throw unsupported(name, `uses ${UNREADABLE[id] ?? `HDF5 filter ${id} for`} compression`);
    return FILTERS[id];
  });
}

interface IndexEntry {
  lengthBytes: number;
  /** A set bit means that the chunk skipped that filter. */
  skipped: number;
  origin: number[];
  child: number;
}

const MAX_NODES_KEPT = 1024;

function compare(a: number[], b: number[]): number {
  const i = a.findIndex((value, j) => value !== b[j]);
  return i < 0 ? 0 : a[i] - b[i];
}

/** Finds a chunk by its origin, reading only the part of the index on the way to it. */
function chunkFinder(
  source: ByteSource,
  root: number,
  rank: number,
): (origin: number[]) => Promise<IndexEntry | undefined> {
  const nodes = new Map<number, { level: number; entries: IndexEntry[] }>();
  async function read(address: number): Promise<{ level: number; entries: IndexEntry[] }> {
    const { level, entries } = await treeNode(boundedFetch(source), address, 16 + 8 * rank);
    const parsed = entries.map(({ key, child }) => ({
      lengthBytes: key.uint(4),
      skipped: key.uint(4),
      origin: Array.from({ length: rank }, () => key.uint(8)),
      child,
    }));
    if (nodes.size >= MAX_NODES_KEPT) nodes.clear();
    nodes.set(address, { level, entries: parsed });
    return { level, entries: parsed };
  }
  return async (origin) => {
    for (let address = root, above = Infinity; isAddress(address); ) {
      const { level, entries } = nodes.get(address) ?? (await read(address));
      if (level >= above) throw new Error('its index of chunks runs in a loop');
      const entry = entries.findLast((other) => compare(other.origin, origin) <= 0);
      if (!entry || !level) return entry && !compare(entry.origin, origin) ? entry : undefined;
      [address, above] = [entry.child, level];
    }
    return undefined;
  };
}

function chunkedStorage(
  source: ByteSource,
  layout: Cursor,
  filters: Filter[],
  shape: number[],
  type: SampleType,
): Storage {
  const root = layout.skip(1).uint(8);
  const chunkShape = shape.map(() => layout.uint(4));
  const chunkBytes = product(chunkShape) * type.bytes;
  if (!chunkBytes) throw new Error('its chunks have no size');
  checkLimit(source.name, 'bytes in one chunk', chunkBytes, RASTER_LIMITS.maxBlockBytes);
  const find = chunkFinder(source, root, shape.length);
  async function expand(stored: Uint8Array, skipped: number): Promise<Uint8Array> {
    let bytes = stored;
    for (let i = filters.length - 1; i >= 0; i--) {
      if (!((skipped >>> i) & 1)) bytes = await filters[i](bytes, chunkBytes + CHECKSUM_BYTES, type.bytes);
    }
    if (bytes.length !== chunkBytes) throw new Error('a chunk is not of its declared size');
    return bytes;
  }
  return {
    chunkShape,
    async chunkAt(index) {
      const entry = await find(index.map((at, i) => at * chunkShape[i]));
      if (!entry) return undefined;
      if (entry.lengthBytes > 2 * chunkBytes + 1024) throw new Error('a chunk is not of its declared size');
      return { offset: entry.child, lengthBytes: entry.lengthBytes, expand: (bytes) => expand(bytes, entry.skipped) };
    },
  };
}

const [COMPACT, CONTIGUOUS, CHUNKED] = [0, 1, 2];

/** Where a dataset's values lie, from its layout and filter messages. */
export function storageOf(source: ByteSource, messages: Messages, shape: number[], type: SampleType): Storage {
  const [layout] = messages.get(MESSAGE.layout) ?? [];
  const [version, kind] = layout.bytes(2);
  if (version === 3 && kind === CHUNKED) {
    return chunkedStorage(source, layout, parseFilters(source.name, messages.get(MESSAGE.filters)?.[0]), shape, type);
  }
  if (version < 3 || (kind !== COMPACT && kind !== CONTIGUOUS)) {
    throw unsupported(source.name, 'stores a variable in an HDF5 layout other than those the NetCDF library writes');
  }
  const address = kind === COMPACT ? layout.skip(2).address() : layout.uint(8);
  const storage = rowStorage(address, shape, type);
  if (!isAddress(address)) return { ...storage, chunkAt: async () => undefined };
  const end = address + product(shape) * type.bytes;
  if (end > source.sizeBytes) throw truncated(source.name, end, source.sizeBytes);
  return storage;
}
