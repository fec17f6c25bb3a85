// Object headers and their messages: section IV of the HDF5 File Format Specification.
import type { Cursor } from '../cursor.js';
import type { SampleType } from '../samples.js';
import { CHECKSUM_BYTES, checkStructure } from './checksums.js';
import { decodeText, type Fetch, fractalHeap, isAddress, padded, treeNode, treeRecords } from './structures.js';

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

export type Messages = { type: number; body: Cursor }[];

export const messageOf = (messages: Messages, type: number): Cursor | undefined =>
  messages.find((message) => message.type === type)?.body;

const HEADER_FLAG = { hasCreationOrder: 4, hasThresholds: 16, hasTimes: 32 };
const LINK_FLAG = { hasCreationOrder: 4, hasType: 8, hasCharacterSet: 16 };
const MESSAGE_IS_SHARED = 2;

/** The two lowest bits of a header's or a link's flags give the width of its length field. */
const lengthWidth = (flags: number): number => 2 ** (flags & 3);

/** The messages in a block of the newer kind, which lie between a prefix and a checksum. */
function checkedBlock(block: Cursor, prefixBytes: number): Cursor {
  const bytes = block.bytes(block.left() - CHECKSUM_BYTES);
  checkStructure(bytes, block.uint(CHECKSUM_BYTES));
  return block.at(prefixBytes).part(bytes.length - prefixBytes);
}

/** An object's first block of messages (IV.A.1), and the unused bytes between each message's flags and its body. */
async function readPrefix(fetch: Fetch, address: number): Promise<{ old: boolean; block: Cursor; gapBytes: number }> {
  const header = await fetch(address, 40);
  if (header.uint(1) === 1) {
    const blockBytes = header.at(8).uint(4);
    return { old: true, block: await fetch(address + 16, blockBytes), gapBytes: 3 };
  }
  if (decodeText(header.at(0).bytes(4)) !== 'OHDR') throw new Error('an object header is corrupt');
  const flags = header.at(5).uint(1);
  let lengthAt = 6;
  if (flags & HEADER_FLAG.hasTimes) lengthAt += 16;
  if (flags & HEADER_FLAG.hasThresholds) lengthAt += 4;
  const blockBytes = header.at(lengthAt).uint(lengthWidth(flags));
  const prefixBytes = lengthAt + lengthWidth(flags);
  const block = checkedBlock(await fetch(address, prefixBytes + blockBytes + CHECKSUM_BYTES), prefixBytes);
  return { old: false, block, gapBytes: flags & HEADER_FLAG.hasCreationOrder ? 2 : 0 };
}

export async function readMessages(fetch: Fetch, address: number): Promise<Messages> {
  const { old, block: first, gapBytes } = await readPrefix(fetch, address);
  const typeBytes = old ? 2 : 1;
  const messages: Messages = [];
  const blocks = [first];
  for (const block of blocks) {
    while (block.left() >= typeBytes + 3 + gapBytes) {
      const type = block.uint(typeBytes);
      const bodyBytes = block.uint(2);
      const flags = block.uint(1);
      const body = block.skip(gapBytes).part(bodyBytes);
      if (type === MESSAGE.continuation) {
        const nextAddress = body.uint(8);
        const nextBytes = body.uint(8);
        const next = await fetch(nextAddress, nextBytes);
        blocks.push(old ? next : checkedBlock(next, 'OCHK'.length));
      } else if (type && !(flags & MESSAGE_IS_SHARED)) messages.push({ type, body });
    }
  }
  return messages;
}

/** Links and attributes are in the header while they are few, and then move to a heap with an index. */
async function gather(fetch: Fetch, messages: Messages, kind: 'link' | 'attribute'): Promise<Cursor[]> {
  const bodies = messages.filter(({ type }) => type === MESSAGE[kind]).map(({ body }) => body);
  const info = messageOf(messages, MESSAGE[`${kind}Info`]);
  if (!info) return bodies;
  const hasCreationIndex = info.at(1).uint(1) & 1;
  if (hasCreationIndex) info.skip(kind === 'link' ? 8 : 2);
  const heapAddress = info.uint(8);
  const indexAddress = info.uint(8);
  if (!isAddress(heapAddress)) return bodies;
  const heapObject = await fractalHeap(fetch, heapAddress);
  for (const record of await treeRecords(fetch, indexAddress)) {
    const id = kind === 'link' ? record.at(4).part(7) : record.part(8);
    bodies.push(await heapObject(id));
  }
  return bodies;
}

type Link = { name: string; address: number };

const SYMBOL_BYTES = 40;

/** The older kind of group (III.B to III.D), as h5py writes by default. */
async function symbolTableLinks(fetch: Fetch, message: Cursor): Promise<Link[]> {
  const nodes = [message.uint(8)];
  const heap = await fetch(message.uint(8), 32, 'HEAP');
  const namesAddress = heap.at(24).uint(8);
  const links: Link[] = [];
  for (const node of nodes) {
    const { level, entries } = await treeNode(fetch, node, 8);
    const children = entries.map(({ child }) => child);
    if (level > 0) nodes.push(...children);
    for (const table of level > 0 ? [] : children) {
      const count = (await fetch(table, 8, 'SNOD')).at(6).uint(2);
      for (let i = 0; i < count; i++) {
        const symbol = await fetch(table + 8 + SYMBOL_BYTES * i, SYMBOL_BYTES);
        const name = await fetch(namesAddress + symbol.uint(8), 256);
        links.push({ name: decodeText(name.bytes(name.left())), address: symbol.uint(8) });
      }
    }
  }
  return links.filter(({ address }) => isAddress(address));
}

function parseLink(body: Cursor): Link | undefined {
  const flags = body.at(1).uint(1);
  const isHard = !(flags & LINK_FLAG.hasType) || body.uint(1) === 0;
  if (!isHard) return undefined;
  if (flags & LINK_FLAG.hasCreationOrder) body.skip(8);
  if (flags & LINK_FLAG.hasCharacterSet) body.skip(1);
  const nameBytes = body.uint(lengthWidth(flags));
  return { name: decodeText(body.bytes(nameBytes)), address: body.uint(8) };
}

/** A group's members, without its soft and external links. */
export async function readLinks(fetch: Fetch, messages: Messages): Promise<Link[]> {
  const table = messageOf(messages, MESSAGE.symbolTable);
  if (table) return symbolTableLinks(fetch, table);
  return (await gather(fetch, messages, 'link')).flatMap((body) => parseLink(body) ?? []);
}

type Datatype =
  | { is: 'number'; type: SampleType; bigEndian: boolean }
  | { is: 'text'; bytes: number }
  | { is: 'heapText' | 'heapList' | 'other' };

const CLASS = { integer: 0, float: 1, string: 3, variableLength: 9 };
const TYPE_FLAG = { bigEndian: 1, signed: 8, variableLengthText: 1 };

export function parseDatatype(body: Cursor): Datatype {
  const typeClass = body.uint(1) & 0x0f;
  const flags = body.uint(3);
  const bytes = body.uint(4);
  if (typeClass === CLASS.string) return { is: 'text', bytes };
  if (typeClass === CLASS.variableLength) return { is: flags & TYPE_FLAG.variableLengthText ? 'heapText' : 'heapList' };
  if (typeClass > CLASS.float || (bytes !== 1 && bytes !== 2 && bytes !== 4 && bytes !== 8)) return { is: 'other' };
  const integerKind = flags & TYPE_FLAG.signed ? 'int' : 'uint';
  const kind = typeClass === CLASS.integer ? integerKind : 'float';
  return { is: 'number', type: { kind, bytes }, bigEndian: Boolean(flags & TYPE_FLAG.bigEndian) };
}

export function parseShape(body: Cursor): number[] {
  const version = body.at(0).uint(1);
  const rank = body.at(1).uint(1);
  const isEmpty = version > 1 && body.at(3).uint(1) === 2;
  if (rank > 32) throw new Error('a variable has too many dimensions');
  body.at(version === 1 ? 8 : 4);
  return isEmpty ? [0] : Array.from({ length: rank }, () => body.uint(8));
}

type StoredAttribute = { name: string; datatype: Datatype; shape: number[]; data: Cursor };

function parseAttribute(body: Cursor): StoredAttribute | undefined {
  const version = body.uint(1);
  const hasSharedParts = body.uint(1);
  if (version > 1 && hasSharedParts) return undefined;
  const nameBytes = body.uint(2);
  const datatypeBytes = body.uint(2);
  const shapeBytes = body.uint(2);
  if (version === 3) body.skip(1); // The name's character set.
  const field = (bytes: number): Cursor => body.part(version === 1 ? padded(bytes) : bytes);
  const name = decodeText(field(nameBytes).bytes(nameBytes));
  return { name, datatype: parseDatatype(field(datatypeBytes)), shape: parseShape(field(shapeBytes)), data: body };
}

export async function readAttributes(fetch: Fetch, messages: Messages): Promise<StoredAttribute[]> {
  return (await gather(fetch, messages, 'attribute')).flatMap((body) => parseAttribute(body) ?? []);
}
