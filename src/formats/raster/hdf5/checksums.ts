const rotated = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

const MIX_ROTATIONS = [4, 6, 8, 16, 19, 4];
const FINAL_ROTATIONS = [14, 11, 25, 16, 4, 14, 24];
const ROUND_BYTES = 12;

/** Bob Jenkins's lookup3 hash, which guards HDF5's structures. Each step works on its three words in turn. */
function lookup3(bytes: Uint8Array): number {
  const state = new Uint32Array(3).fill(0xdeadbeef + bytes.length);
  for (let start = 0; start < bytes.length; start += ROUND_BYTES) {
    for (let step = 0; start > 0 && step < MIX_ROTATIONS.length; step++) {
      const own = step % 3;
      const previous = (step + 2) % 3;
      state[own] -= state[previous];
      state[own] ^= rotated(state[previous], MIX_ROTATIONS[step]);
      state[previous] += state[(step + 1) % 3];
    }
    const count = Math.min(ROUND_BYTES, bytes.length - start);
    for (let i = 0; i < count; i++) state[i >> 2] += bytes[start + i] << (8 * (i % 4));
  }
  for (const [step, bits] of FINAL_ROTATIONS.entries()) {
    const own = (step + 2) % 3;
    const previous = state[(step + 1) % 3];
    state[own] ^= previous;
    state[own] -= rotated(previous, bits);
  }
  return state[2];
}

export function checkStructure(bytes: Uint8Array, checksum: number): void {
  if (lookup3(bytes) !== checksum) throw new Error('its header fails its checksum');
}

export const CHECKSUM_BYTES = 4;
const FLETCHER_MODULUS = 65535;

/** A chunk without its Fletcher checksum: the sum of its big-endian 16-bit words, and the sum of those sums. */
export function checkedChunk(stored: Uint8Array): Uint8Array {
  const bytes = stored.subarray(0, -CHECKSUM_BYTES);
  let sum = 0;
  let sumOfSums = 0;
  for (let i = 0; i < bytes.length; i += 2) {
    sum = (sum + 256 * bytes[i] + (bytes[i + 1] ?? 0)) % FLETCHER_MODULUS;
    sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
  }
  const storedSum = (at: number): number => (stored[at] + 256 * stored[at + 1]) % FLETCHER_MODULUS;
  const matches = sum === storedSum(bytes.length) && sumOfSums === storedSum(bytes.length + 2);
  if (!matches) throw new Error('a chunk fails its checksum');
  return bytes;
}
