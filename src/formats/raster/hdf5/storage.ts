import { inflate } from '../codecs/inflate.js';
import { decodeZstd } from '../codecs/zstd.js';
import type { Cursor } from '../cursor.js';
import { checkLimit, truncated, unsupported } from '../faults.js';
import { product, rowStorage, type Storage, type Variable } from '../netcdf/dataset.js';
import { CHECKSUM_BYTES, checkedChunk } from './checksums.js';
import { MESSAGE, type Messages, messageOf } from './objects.js';
import { boundedFetch, isAddress, treeNode } from './structures.js';

type Filter = (bytes: Uint8Array, maxBytes: number, sampleBytes: number) => Uint8Array | Promise<Uint8Array>;

/** A shuffled chunk holds the first byte of every sample, then the second, and so on. */
function unshuffle(bytes: Uint8Array, _maxBytes: number, sampleBytes: number): Uint8Array {
  const out = bytes.slice();
  const end = bytes.length - (bytes.length % sampleBytes);
  for (let byte = 0, from = 0; byte < sampleBytes; byte++) {
    for (let at = byte; at < end; at += sampleBytes) out[at] = bytes[from++];
  }
  return out;
}

/** By registered filter number. */
const FILTERS: Record<number, Filter> = { 1: inflate, 2: unshuffle, 3: checkedChunk, 32015: decodeZstd };
const UNREADABLE: Record<number, string> = { 4: 'szip', 307: 'bzip2', 32000: 'LZF', 32001: 'Blosc', 32004: 'LZ4' };

/** In the order in which the writer applied them (IV.A.2.l). */
function parseFilters(name: string, body: Cursor | undefined): Filter[] {
  if (!body) return [];
  const old = body.at(0).uint(1) === 1;
  const length = body.uint(1);
  if (old) body.skip(6);
  return Array.from({ length }, () => {
    const id = body.uint(2);
    const nameBytes = old || id >= 256 ? body.uint(2) : 0;
    body.skip(2); // Flags.
    const parameters = body.uint(2);
    const padding = old ? parameters % 2 : 0;
    body.skip(nameBytes + 4 * (parameters + padding));
    if (!FILTERS[id]) throw unsupported(name, `uses ${UNREADABLE[id] ?? `HDF5 filter ${id} for`} compression`);
    return FILTERS[id];
  });
}

/** A chunk, or a lower node of the index. `skipped` has a bit for each filter that the chunk did not pass through. */
type IndexEntry = { origin: number[]; address: number; lengthBytes: number; skipped: number };
type IndexNode = { level: number; entries: IndexEntry[] };

const MAX_NODES_KEPT = 1024;

function compare(a: number[], b: number[]): number {
  const i = a.findIndex((value, j) => value !== b[j]);
  return i < 0 ? 0 : a[i] - b[i];
}

async function readIndexNode({ source, shape }: Variable, address: number): Promise<IndexNode> {
  const node = await treeNode(boundedFetch(source), address, 16 + 8 * shape.length);
  const entries = node.entries.map(({ key, child }) => ({
    lengthBytes: key.uint(4),
    skipped: key.uint(4),
    origin: shape.map(() => key.uint(8)),
    address: child,
  }));
  return { level: node.level, entries };
}

function chunkedStorage(variable: Variable, layout: Cursor, filters: Filter[]): Storage {
  const { source, shape, type } = variable;
  const root = layout.at(3).uint(8);
  const chunkShape = shape.map(() => layout.uint(4));
  const chunkBytes = product(chunkShape) * type.bytes;
  if (!chunkBytes) throw new Error('its chunks have no size');
  checkLimit(source.name, 'bytes in one chunk', chunkBytes, 'maxBlockBytes');
  const nodes = new Map<number, IndexNode>();

  /** Reads only the part of the index on the way to the chunk. */
  async function find(origin: number[], address: number, parentLevel: number): Promise<IndexEntry | undefined> {
    if (nodes.size >= MAX_NODES_KEPT) nodes.clear();
    const node = nodes.get(address) ?? (await readIndexNode(variable, address));
    nodes.set(address, node);
    if (node.level >= parentLevel) throw new Error('its index of chunks runs in a loop');
    const entry = node.entries.findLast((other) => compare(other.origin, origin) <= 0);
    if (entry && node.level > 0) return find(origin, entry.address, node.level);
    return entry && compare(entry.origin, origin) === 0 ? entry : undefined;
  }

  async function expand(stored: Uint8Array, skipped: number): Promise<Uint8Array> {
    let bytes = stored;
    for (let i = filters.length - 1; i >= 0; i--) {
      if (!(skipped & (1 << i))) bytes = await filters[i](bytes, chunkBytes + CHECKSUM_BYTES, type.bytes);
    }
    if (bytes.length !== chunkBytes) throw new Error('a chunk is not of its declared size');
    return bytes;
  }

  return {
    chunkShape,
    async chunkAt(index) {
      const origin = index.map((at, i) => at * chunkShape[i]);
      const entry = isAddress(root) && (await find(origin, root, Infinity));
      if (!entry) return undefined;
      if (entry.lengthBytes > 2 * chunkBytes + 1024) throw new Error('a chunk is not of its declared size');
      return { offset: entry.address, lengthBytes: entry.lengthBytes, expand: (bytes) => expand(bytes, entry.skipped) };
    },
  };
}

const LAYOUT = { compact: 0, contiguous: 1, chunked: 2 };

/** Where a variable's values lie, from its layout message (IV.A.2.i). */
export function storageOf(variable: Variable, messages: Messages): Storage {
  const { source, shape, type } = variable;
  const layout = messageOf(messages, MESSAGE.layout);
  if (!layout) throw new Error(`its variable ${variable.name} has no layout`);
  const version = layout.at(0).uint(1);
  const kind = layout.at(1).uint(1);
  if (version === 3 && kind === LAYOUT.chunked) {
    return chunkedStorage(variable, layout, parseFilters(source.name, messageOf(messages, MESSAGE.filters)));
  }
  if (version < 3 || (kind !== LAYOUT.compact && kind !== LAYOUT.contiguous)) {
    throw unsupported(source.name, 'stores a variable in an HDF5 layout other than those the NetCDF library writes');
  }
  // Compact values lie in the message itself.
  const address = kind === LAYOUT.compact ? layout.address + 4 : layout.at(2).uint(8);
  const storage = rowStorage(address, shape, type);
  if (!isAddress(address)) return { ...storage, chunkAt: async () => undefined };
  const end = address + product(shape) * type.bytes;
  if (end > source.sizeBytes) throw truncated(source.name, end, source.sizeBytes);
  return storage;
}
