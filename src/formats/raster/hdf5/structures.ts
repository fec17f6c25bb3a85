// The containers of the HDF5 File Format Specification, version 3.0, with 8-byte addresses and lengths.
import type { ByteSource } from '../../../base/files.js';
import { type Cursor, cursorOver } from '../cursor.js';
import { checkLimit } from '../faults.js';
import { CHECKSUM_BYTES, checkStructure } from './checksums.js';

/** Gives up to `lengthBytes` at an address, past the signature if one is expected. */
export type Fetch = (address: number, lengthBytes: number, signature?: string) => Promise<Cursor>;

/** An address of all ones means none. */
export const isAddress = (address: number): boolean => address < 2 ** 63;

export const decodeText = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split('\0', 1)[0];

/** The length of a field that is padded to a multiple of 8 bytes. */
export const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** Every fetch counts for at least this much, so that the limit on bytes also ends any loop among the structures. */
const MIN_COST_BYTES = 256;

export function boundedFetch(source: ByteSource): Fetch {
  let totalBytes = 0;
  return async (address, lengthBytes, signature = '') => {
    if (!(address < source.sizeBytes && lengthBytes >= 0)) throw new Error('a structure lies past its end');
    totalBytes += Math.max(lengthBytes, MIN_COST_BYTES);
    checkLimit(source.name, 'bytes of header', totalBytes, 'maxHeaderBytes');
    const cursor = cursorOver(await source.read(address, lengthBytes), address);
    const found = decodeText(cursor.bytes(signature.length));
    if (found !== signature) throw new Error(`a ${signature} structure is corrupt`);
    return cursor;
  };
}

const bytesToHold = (count: number): number => Math.floor(Math.log2(Math.max(1, count)) / 8) + 1;

/** A node's signature, version, type and checksum. */
const NODE_OVERHEAD_BYTES = 10;

/** Every record of a version 2 B-tree (III.A.2). A node holds its records, then a pointer to each child. */
export async function treeRecords(fetch: Fetch, address: number): Promise<Cursor[]> {
  const header = await fetch(address, 34, 'BTHD');
  const nodeBytes = header.at(6).uint(4);
  const recordBytes = header.at(10).uint(2);
  const depth = header.at(12).uint(2);
  const root = header.at(16).uint(8);
  const rootRecords = header.at(24).uint(2);
  if (depth > 8 || recordBytes < 8) throw new Error('an index is corrupt');
  // A pointer is an address, the child's count of records, and the total beneath it, each just wide enough.
  let mostBeneath = Math.floor((nodeBytes - NODE_OVERHEAD_BYTES) / recordBytes);
  const countBytes = bytesToHold(mostBeneath);
  const totalBytesByLevel = [0];
  for (let level = 1; level < depth; level++) {
    const pointerBytes = 8 + countBytes + totalBytesByLevel[level - 1];
    const mostInNode = Math.floor((nodeBytes - NODE_OVERHEAD_BYTES - pointerBytes) / (recordBytes + pointerBytes));
    mostBeneath = (mostInNode + 1) * mostBeneath + mostInNode;
    totalBytesByLevel.push(bytesToHold(mostBeneath));
  }
  const records: Cursor[] = [];
  async function visit(nodeAddress: number, count: number, level: number): Promise<void> {
    const node = (await fetch(nodeAddress, nodeBytes, level ? 'BTIN' : 'BTLF')).at(6);
    for (let i = 0; i < count; i++) records.push(node.part(recordBytes));
    for (let i = 0; level > 0 && i <= count; i++) {
      const child = node.uint(8);
      const childRecords = node.uint(countBytes);
      node.skip(totalBytesByLevel[level - 1]);
      await visit(child, childRecords, level - 1);
    }
  }
  if (isAddress(root)) await visit(root, rootRecords, depth);
  return records;
}

/** A node of a version 1 B-tree (III.A.1): each child with the key before it. Level 0 is a leaf. */
export interface TreeNode {
  level: number;
  entries: { key: Cursor; child: number }[];
}

export async function treeNode(fetch: Fetch, address: number, keyBytes: number): Promise<TreeNode> {
  const header = await fetch(address, 8, 'TREE');
  const level = header.at(5).uint(1);
  const length = header.at(6).uint(2);
  const body = await fetch(address + 24, length * (keyBytes + 8));
  return { level, entries: Array.from({ length }, () => ({ key: body.part(keyBytes), child: body.uint(8) })) };
}

/** The first byte of the identifier of an object that is too large for a heap's blocks. */
const HUGE = 0x10;

async function hugeObject(fetch: Fetch, tree: number, wantedKey: number): Promise<Cursor> {
  for (const record of await treeRecords(fetch, tree)) {
    const address = record.uint(8);
    const lengthBytes = record.uint(8);
    const key = record.uint(8);
    if (key === wantedKey) return fetch(address, lengthBytes);
  }
  throw new Error('an attribute is missing from its heap');
}

/** Gives the objects of a fractal heap (III.G) by their identifiers. */
export async function fractalHeap(fetch: Fetch, address: number): Promise<(id: Cursor) => Promise<Cursor>> {
  const header = await fetch(address, 142, 'FRHP');
  const hasChecksums = header.at(9).uint(1) & 2;
  const hugeTree = header.at(22).uint(8);
  const width = header.at(110).uint(2);
  const firstBlockBytes = header.at(112).uint(8);
  const maxDirectBytes = header.at(120).uint(8);
  const offsetBytes = Math.ceil(header.at(128).uint(2) / 8);
  const root = header.at(132).uint(8);
  const rootRows = header.at(140).uint(2);
  const firstRowBytes = width * firstBlockBytes;
  if (!firstRowBytes) throw new Error('a heap is corrupt');
  const prefixBytes = 13 + offsetBytes;
  const blocks = new Map<number, Cursor>();

  /** A block's checksum follows its prefix, and counts as zero in its own sum. */
  async function directBlock(blockAddress: number, blockBytes: number): Promise<Cursor> {
    const known = blocks.get(blockAddress);
    if (known) return known;
    const block = await fetch(blockAddress, blockBytes, 'FHDB');
    const checksum = block.at(prefixBytes).uint(CHECKSUM_BYTES);
    const bytes = block.at(0).bytes(blockBytes);
    if (hasChecksums) checkStructure(bytes.fill(0, prefixBytes, prefixBytes + CHECKSUM_BYTES), checksum);
    blocks.set(blockAddress, block);
    return block;
  }

  /** A table's blocks lie in rows of `width`, and double in size from the third row on. The largest are tables too. */
  async function locate(table: number, offset: number): Promise<Cursor> {
    const row = offset < firstRowBytes ? 0 : Math.floor(Math.log2(offset / firstRowBytes)) + 1;
    const blockBytes = firstBlockBytes * 2 ** Math.max(0, row - 1);
    const column = Math.floor(offset / blockBytes) % width;
    const child = (await fetch(table + prefixBytes + 8 * (row * width + column), 8)).uint(8);
    if (blockBytes > maxDirectBytes) return locate(child, offset % blockBytes);
    return (await directBlock(child, blockBytes)).at(offset % blockBytes);
  }

  return async (id) => {
    if (id.uint(1) === HUGE) return hugeObject(fetch, hugeTree, id.uint(id.left()));
    const offset = id.uint(offsetBytes);
    const lengthBytes = id.uint(2);
    const start = rootRows ? await locate(root, offset) : (await directBlock(root, firstBlockBytes)).at(offset);
    return start.part(lengthBytes);
  };
}

/** The objects of one global heap (III.E), by index. */
async function readGlobalHeap(fetch: Fetch, address: number): Promise<Map<number, Uint8Array>> {
  const heapBytes = (await fetch(address, 16, 'GCOL')).at(8).uint(8);
  const heap = (await fetch(address, heapBytes)).at(16);
  const objects = new Map<number, Uint8Array>();
  while (heap.left() >= 16) {
    const header = heap.part(16);
    const index = header.at(0).uint(2);
    const lengthBytes = header.at(8).uint(8);
    if (!index) break; // The rest is free space.
    objects.set(index, heap.part(padded(lengthBytes)).bytes(lengthBytes));
  }
  return objects;
}

/** Gives the bytes that a variable-length value points to. */
export type Dereference = (pointer: Cursor) => Promise<Uint8Array>;

export function globalHeaps(fetch: Fetch): Dereference {
  const heaps = new Map<number, Map<number, Uint8Array>>();
  return async (pointer) => {
    const length = pointer.uint(4);
    const address = pointer.uint(8);
    const index = pointer.uint(4);
    if (!length) return new Uint8Array(0);
    if (!heaps.has(address)) heaps.set(address, await readGlobalHeap(fetch, address));
    const object = heaps.get(address)?.get(index);
    if (!object) throw new Error('an attribute is missing from its heap');
    return object;
  };
}
