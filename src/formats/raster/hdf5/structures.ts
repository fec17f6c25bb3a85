// The containers of the HDF5 File Format Specification, version 3.0, with 8-byte addresses and lengths.
import type { ByteSource } from '../../../base/files.js';
import { type Cursor, cursorOver } from '../cursor.js';
import { checkLimit } from '../faults.js';
import { RASTER_LIMITS } from '../limits.js';

/** Gives up to `lengthBytes` at an address, past the signature if one is expected. */
export type Fetch = (address: number, lengthBytes: number, signature?: string) => Promise<Cursor>;

/** An address of all ones means none. */
export const isAddress = (address: number): boolean => address < 2 ** 63;

export const decodeText = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split('\0', 1)[0];

/** Every fetch counts for at least this much, so that the limit on bytes also ends any loop among the structures. */
const MIN_COST_BYTES = 256;

export function boundedFetch(source: ByteSource): Fetch {
  let totalBytes = 0;
  return async (address, lengthBytes, signature = '') => {
    if (!(address < source.sizeBytes)) throw new Error('a structure lies past its end');
    totalBytes += Math.max(lengthBytes, MIN_COST_BYTES);
    checkLimit(source.name, 'bytes of header', totalBytes, RASTER_LIMITS.maxHeaderBytes);
    const cursor = cursorOver(await source.read(address, lengthBytes), address);
    if (decodeText(cursor.bytes(signature.length)) !== signature)
      throw new Error(`a ${signature} structure is corrupt`);
    return cursor;
  };
}

const bytesToHold = (count: number): number => Math.floor(Math.log2(Math.max(1, count)) / 8) + 1;

/** Every record of a version 2 B-tree (III.A.2). */
export async function treeRecords(fetch: Fetch, address: number): Promise<Cursor[]> {
  const header = (await fetch(address, 34, 'BTHD')).skip(2);
  const [nodeBytes, recordBytes, depth] = [header.uint(4), header.uint(2), header.uint(2)];
  if (depth > 8 || recordBytes < 8) throw new Error('an index is corrupt');
  // The widths of a child pointer's two counts follow from how many records could lie beneath it.
  let beneath = Math.floor((nodeBytes - 10) / recordBytes);
  const countBytes = bytesToHold(beneath);
  const totalBytes = [0];
  for (let level = 1; level < depth; level++) {
    const pointerBytes = 8 + countBytes + totalBytes[level - 1];
    const most = Math.floor((nodeBytes - 10 - pointerBytes) / (recordBytes + pointerBytes));
    beneath = (most + 1) * beneath + most;
    totalBytes.push(bytesToHold(beneath));
  }
  const records: Cursor[] = [];
  async function visit(at: number, count: number, level: number): Promise<void> {
    if (!isAddress(at)) return;
    const node = (await fetch(at, nodeBytes, level ? 'BTIN' : 'BTLF')).skip(2);
    for (let i = 0; i < count; i++) records.push(node.part(recordBytes));
    for (let i = 0; level && i <= count; i++) {
      await visit(node.uint(8), node.uint(countBytes), level - 1);
      node.skip(totalBytes[level - 1]);
    }
  }
  await visit(header.skip(2).uint(8), header.uint(2), depth);
  return records;
}

/** A node of a version 1 B-tree (III.A.1): each child with the key before it. */
export async function treeNode(
  fetch: Fetch,
  address: number,
  keyBytes: number,
): Promise<{ level: number; entries: { key: Cursor; child: number }[] }> {
  const header = (await fetch(address, 8, 'TREE')).skip(1);
  const [level, length] = [header.uint(1), header.uint(2)];
  const body = await fetch(address + 24, length * (keyBytes + 8));
  return { level, entries: Array.from({ length }, () => ({ key: body.part(keyBytes), child: body.uint(8) })) };
}

/** Gives the objects of a fractal heap (III.G) by their identifiers. */
export async function fractalHeap(fetch: Fetch, address: number): Promise<(id: Cursor) => Promise<Cursor>> {
  const header = await fetch(address, 142, 'FRHP');
  const hugeTree = header.skip(18).uint(8);
  const [width, startBytes, maxDirectBytes] = [header.skip(80).uint(2), header.uint(8), header.uint(8)];
  const offsetBytes = Math.ceil(header.uint(2) / 8);
  const [root, rootRows] = [header.skip(2).uint(8), header.uint(2)];
  if (!(width && startBytes)) throw new Error('a heap is corrupt');

  /** Blocks lie in rows of `width`, and double in size from the third row on. */
  async function locate(block: number, offset: number): Promise<number> {
    const row = offset < width * startBytes ? 0 : Math.floor(Math.log2(offset / (width * startBytes))) + 1;
    const blockBytes = startBytes * 2 ** Math.max(0, row - 1);
    const inRow = row ? offset - width * blockBytes : offset;
    const entry = row * width + Math.floor(inRow / blockBytes);
    const child = (await fetch(block + 13 + offsetBytes + 8 * entry, 8)).uint(8);
    return blockBytes > maxDirectBytes ? locate(child, inRow % blockBytes) : child + (inRow % blockBytes);
  }

  async function huge(key: number): Promise<Cursor> {
    for (const record of await treeRecords(fetch, hugeTree)) {
      const [at, lengthBytes] = [record.uint(8), record.uint(8)];
      if (record.uint(8) === key) return fetch(at, lengthBytes);
    }
    throw new Error('an attribute is missing from its heap');
  }

  return async (id) => {
    const first = id.uint(1);
    if (first >> 4 === 1) return huge(id.uint(id.left()));
    if (first >> 4 === 2) return id.part((first & 15) + 1);
    const offset = id.uint(offsetBytes);
    return fetch(rootRows ? await locate(root, offset) : root + offset, id.uint(2));
  };
}

/** Gives the object that a variable-length value points to, in the global heaps (III.E). */
export function globalHeaps(fetch: Fetch): (pointer: Cursor) => Promise<Uint8Array> {
  const collections = new Map<number, Map<number, Uint8Array>>();
  async function read(address: number): Promise<Map<number, Uint8Array>> {
    const body = (await fetch(address, (await fetch(address, 16, 'GCOL')).skip(4).uint(8))).skip(16);
    const objects = new Map<number, Uint8Array>();
    while (body.left() >= 16) {
      const [index, lengthBytes] = [body.uint(2), body.skip(6).uint(8)];
      if (!index) break;
      objects.set(index, body.bytes(lengthBytes));
      body.skip(-lengthBytes & 7);
    }
    return objects;
  }
  return async (pointer) => {
    const [length, address, index] = [pointer.uint(4), pointer.uint(8), pointer.uint(4)];
    if (!length) return new Uint8Array(0);
    const objects = collections.get(address) ?? (await read(address));
    collections.set(address, objects);
    const object = objects.get(index);
    if (!object) throw new Error('an attribute is missing from its heap');
    return object;
  };
}
