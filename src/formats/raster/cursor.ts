/** Reads a binary structure field by field. Running off its end is a RangeError. */
export interface Cursor {
  /** The place in the file of the structure's first byte. */
  address: number;
  left(): number;
  /** Exact up to 2⁵³. */
  uint(bytes: number): number;
  bytes(count: number): Uint8Array;
  skip(count: number): Cursor;
  /** Moves to a field, by its offset from the structure's first byte. */
  at(offset: number): Cursor;
  /** The next `count` bytes as a structure of their own. */
  part(count: number): Cursor;
}

export function cursorOver(data: Uint8Array, address: number, order: 'big' | 'little' = 'little'): Cursor {
  let next = 0;
  const cursor: Cursor = {
    address,
    left: () => data.length - next,
    at(offset) {
      if (!(offset >= 0 && offset <= data.length)) throw new RangeError('The structure ends early.');
      next = offset;
      return cursor;
    },
    skip: (count) => cursor.at(next + count),
    bytes(count) {
      cursor.skip(count);
      return data.subarray(next - count, next);
    },
    uint(bytes) {
      cursor.skip(bytes);
      let value = 0;
      for (let i = 0; i < bytes; i++) value = value * 256 + data[order === 'big' ? next - bytes + i : next - 1 - i];
      return value;
    },
    part: (count) => cursorOver(cursor.bytes(count), address + next - count, order),
  };
  return cursor;
}
