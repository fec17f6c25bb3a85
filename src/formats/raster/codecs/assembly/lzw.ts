// TIFF 6.0, section 13. Every string in the table has been written once already, so an entry is an address in the
// output and a length.

const CLEAR: u32 = 256;
const END: u32 = 257;
const MAX_CODES: u32 = 4096;

const literals = memory.data(256 + 16);
/** One entry more than there are codes, as a place for what is added to a full table. */
const table = memory.data(8 * (MAX_CODES + 1), 8);

for (let code: u32 = 0; code < CLEAR; code++) {
  store<u8>(literals + code, code);
  store<u32>(table + 8 * code, literals + code);
  store<u32>(table + 8 * code, 1, 4);
}

/** The first address that the caller may use. */
export function freeAddress(): usize {
  return __heap_base;
}

/** Gives the bytes written, or −1 for an impossible code. May write up to 4,112 bytes past `sizeBytes`. */
export function decode(input: usize, inputBytes: u32, output: usize, sizeBytes: u32): i32 {
  const endBit = u64(inputBytes) * 8;
  const end = output + sizeBytes;
  let at = output;
  let bit: u64 = 0;
  let codeBits: u32 = 9;
  let next = END;
  while (at < end && bit + codeBits <= endBit) {
    const code = u32((bswap<u64>(load<u64>(input + usize(bit >> 3))) << (bit & 7)) >> (64 - codeBits));
    bit += codeBits;
    if (code - CLEAR < 2) {
      if (code === END) break;
      codeBits = 9;
      next = END;
      continue;
    }
    if (code > next) return -1;
    const from = load<u32>(table + 8 * code);
    const length = load<u32>(table + 8 * code, 4);
    store<u64>(at, load<u64>(from));
    for (let i: u32 = 8; i < length; i += 8) store<u64>(at + i, load<u64>(from + i));
    // The newest entry ends with the first byte of this very string, which has only now been written.
    if (code === next) store<u8>(at + length - 1, load<u8>(from));
    if (next < MAX_CODES) next++;
    store<u32>(table + 8 * next, at);
    store<u32>(table + 8 * next, length + 1, 4);
    if (next + 1 === 1 << codeBits && codeBits < 12) codeBits++;
    at += length;
  }
  return i32(min(at, end) - output);
}
