// The whole numbers of the built-in files: seven bits a byte, lowest first.
import { signed } from './decode.loops.js';

export interface Cursor {
  bytes: Uint8Array;
  at: number;
}

export function readUnsigned(cursor: Cursor): number {
  let value = 0;
  for (let shift = 0; ; shift += 7) {
    const byte = cursor.bytes[cursor.at++];
    value |= (byte & 127) << shift;
    if (!(byte & 128)) return value >>> 0;
  }
}

export function readSigned(cursor: Cursor): number {
  return signed(readUnsigned(cursor));
}

export function readSized(cursor: Cursor): Uint8Array {
  const length = readUnsigned(cursor);
  cursor.at += length;
  return cursor.bytes.subarray(cursor.at - length, cursor.at);
}

export function readAll<T>(bytes: Uint8Array, readOne: (cursor: Cursor) => T): T[] {
  const cursor = { bytes, at: 0 };
  const items: T[] = [];
  while (cursor.at < bytes.length) items.push(readOne(cursor));
  return items;
}
