// Object headers and their messages: section IV of the HDF5 File Format Specification.
import type { Cursor } from '../cursor.js';
import type { SampleType } from '../samples.js';
import { decodeText, type Fetch, fractalHeap, isAddress, treeNode, treeRecords } from './structures.js';

export const MESSAGE = {
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  link: 6,
  layout: 8,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbolTable: 17,
  attributeInfo: 21,
} as const;

/** The bodies of an object's messages, by type. */
export type Messages = Map<number, Cursor[]>;

const SHARED = 2;

async function firstBlock(
  fetch: Fetch,
  address: number,
): Promise<{ block: Cursor; modern: boolean; extraBytes: number }> {
  const header = await fetch(address, 40);
  const start = header.bytes(4);
  if (start[0] === 1) return { block: await fetch(address + 16, header.skip(4).uint(4)), modern: false, extraBytes: 3 };
  if (decodeText(start) !== 'OHDR') throw new Error('an object header is corrupt');
  const flags = header.skip(1).uint(1);
  const lengthBytes = header.skip((flags & 32 ? 16 : 0) + (flags & 16 ? 4 : 0)).uint(1 << (flags & 3));
  return { block: await fetch(header.address(), lengthBytes), modern: true, extraBytes: flags & 4 ? 2 : 0 };
}

export async function readMessages(fetch: Fetch, address: number): Promise<Messages> {
  const { block: first, modern, extraBytes } = await firstBlock(fetch, address);
  const typeBytes = modern ? 1 : 2;
  const messages: Messages = new Map();
  const blocks = [first];
  for (const block of blocks) {
    while (block.left() >= typeBytes + 3 + extraBytes) {
      const [type, lengthBytes, flags] = [block.uint(typeBytes), block.uint(2), block.uint(1)];
      const body = block.skip(extraBytes).part(lengthBytes);
      if (type === MESSAGE.continuation) {
        blocks.push(await fetch(body.uint(8), body.uint(8) - (modern ? 4 : 0), modern ? 'OCHK' : ''));
      } else if (type && !(flags & SHARED)) {
        if (!messages.get(type)?.push(body)) messages.set(type, [body]);
      }
    }
  }
  return messages;
}

/** Links and attributes are in the header while they are few, and then move to a heap with an index. */
async function gather(fetch: Fetch, messages: Messages, kind: 'link' | 'attribute'): Promise<Cursor[]> {
  const bodies = [...(messages.get(MESSAGE[kind]) ?? [])];
  const [info] = messages.get(MESSAGE[`${kind}Info`]) ?? [];
  if (!info) return bodies;
  const ordered = info.skip(1).uint(1) & 1;
  const heapAddress = info.skip(ordered * (kind === 'link' ? 8 : 2)).uint(8);
  if (!isAddress(heapAddress)) return bodies;
  const heap = await fractalHeap(fetch, heapAddress);
  for (const record of await treeRecords(fetch, info.uint(8))) {
    bodies.push(await heap(kind === 'link' ? record.skip(4).part(7) : record.part(8)));
  }
  return bodies;
}

type Link = [name: string, address: number];

/** The older kind of group, as h5py writes by default. */
async function symbolTableLinks(fetch: Fetch, message: Cursor): Promise<Link[]> {
  const nodes = [message.uint(8)];
  const namesAddress = (await fetch(message.uint(8), 32, 'HEAP')).skip(20).uint(8);
  const links: Link[] = [];
  for (const node of nodes) {
    const { level, entries } = await treeNode(fetch, node, 8);
    for (const { child } of entries) {
      if (level) nodes.push(child);
      const count = level ? 0 : (await fetch(child, 8, 'SNOD')).skip(2).uint(2);
      for (let i = 0; i < count; i++) {
        const entry = await fetch(child + 8 + 40 * i, 16);
        const name = await fetch(namesAddress + entry.uint(8), 256);
        links.push([decodeText(name.bytes(name.left())), entry.uint(8)]);
      }
    }
  }
  return links;
}

/** A group's members, without its soft and external links. */
export async function readLinks(fetch: Fetch, messages: Messages): Promise<Link[]> {
  const [table] = messages.get(MESSAGE.symbolTable) ?? [];
  if (table) return symbolTableLinks(fetch, table);
  return (await gather(fetch, messages, 'link')).flatMap((body): Link[] => {
    const flags = body.skip(1).uint(1);
    if (flags & 8 && body.uint(1)) return [];
    const nameBytes = body.skip((flags & 4 ? 8 : 0) + (flags & 16 ? 1 : 0)).uint(1 << (flags & 3));
    return [[decodeText(body.bytes(nameBytes)), body.uint(8)]];
  });
}

type Datatype =
  | { is: 'number'; type: SampleType; bigEndian: boolean }
  | { is: 'text'; bytes: number }
  | { is: 'heapText' | 'heapList' | 'other' };

export function parseDatatype(body: Cursor): Datatype {
  const [typeClass, bits, bytes] = [body.uint(1) & 15, body.uint(3), body.uint(4)];
  if (typeClass <= 1 && (bytes === 1 || bytes === 2 || bytes === 4 || bytes === 8)) {
    return {
      is: 'number',
      type: { kind: typeClass ? 'float' : bits & 8 ? 'int' : 'uint', bytes },
      bigEndian: Boolean(bits & 1),
    };
  }
  if (typeClass === 3) return { is: 'text', bytes };
  if (typeClass === 9) return { is: bits & 15 ? 'heapText' : 'heapList' };
  return { is: 'other' };
}

export function parseShape(body: Cursor): number[] {
  const [version, rank, , kind] = body.bytes(4);
  if (version === 1) body.skip(4);
  else if (kind === 2) return [0];
  if (rank > 32) throw new Error('a variable has too many dimensions');
  return Array.from({ length: rank }, () => body.uint(8));
}

interface StoredAttribute {
  name: string;
  datatype: Datatype;
  shape: number[];
  data: Cursor;
}

export async function readAttributes(fetch: Fetch, messages: Messages): Promise<StoredAttribute[]> {
  return (await gather(fetch, messages, 'attribute')).flatMap((body) => {
    const [version, sharedParts] = body.bytes(2);
    if (version > 1 && sharedParts) return [];
    const sizes = [body.uint(2), body.uint(2), body.uint(2)];
    if (version === 3) body.skip(1);
    const [name, datatype, shape] = sizes.map((bytes) => body.part(version === 1 ? bytes + (-bytes & 7) : bytes));
    return [
      {
        name: decodeText(name.bytes(sizes[0])),
        datatype: parseDatatype(datatype),
        shape: parseShape(shape),
        data: body,
      },
    ];
  });
}
