/** Reads a binary structure field by field. Running off its end is a RangeError. */
export interface Cursor {
  /** The place in the file of the next byte. */
  address(): number;
  left(): number;
  /** Exact up to 2⁵³. */
  uint(bytes: number): number;
  bytes(count: number): Uint8Array;
  skip(count: number): Cursor;
  /** The next `count` bytes as a structure of their own. */
  part(count: number): Cursor;
}

export function cursorOver(data: Uint8Array, address: number, order: 'big' | 'little' = 'little'): Cursor {
  let at = 0;
  const advance = (count: number): number => {
    if (!(count >= 0 && at + count <= data.length)) throw new RangeError('The structure ends early.');
    at += count;
    return at - count;
  };
  const cursor: Cursor = {
    address: () => address + at,
    left: () => data.length - at,
    uint(bytes) {
      const start = advance(bytes);
      let value = 0;
      for (let i = 0; i < bytes; i++) value = value * 256 + data[order === 'big' ? start + i : at - 1 - i];
      return value;
    },
    bytes: (count) => data.subarray(advance(count), at),
    skip(count) {
      advance(count);
      return cursor;
    },
    part: (count) => cursorOver(cursor.bytes(count), address + at - count, order),
  };
  return cursor;
}
