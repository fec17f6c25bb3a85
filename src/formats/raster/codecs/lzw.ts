import { fromBase64 } from '../../../base/base64.js';
import base64 from './assembly/lzw.ts?wasm-base64';

interface Kernel {
  memory: WebAssembly.Memory;
  freeAddress(): number;
  decode(input: number, inputBytes: number, output: number, sizeBytes: number): number;
}

const PAGE_BYTES = 1 << 16;
const OVERRUN_BYTES = 8192;
/** WebAssembly memory never shrinks, so a block larger than this gets an instance of its own. */
const MAX_KEPT_BYTES = 1 << 24;

// The module is small enough for a page to compile it synchronously.
const compiled = new WebAssembly.Module(fromBase64(base64));
const instantiate = (): Kernel => new WebAssembly.Instance(compiled).exports as unknown as Kernel;
const kept = instantiate();

/** Stops at `sizeBytes`. */
export function decodeLzw(input: Uint8Array, sizeBytes: number): Uint8Array {
  const { memory, freeAddress, decode } = input.length + sizeBytes > MAX_KEPT_BYTES ? instantiate() : kept;
  const start = freeAddress();
  const output = Math.ceil((start + input.length) / 8) * 8;
  const lackingBytes = output + sizeBytes + OVERRUN_BYTES - memory.buffer.byteLength;
  if (lackingBytes > 0) memory.grow(Math.ceil(lackingBytes / PAGE_BYTES));
  new Uint8Array(memory.buffer).set(input, start);
  const written = decode(start, input.length, output, sizeBytes);
  if (written < 0) throw new Error('its LZW data hold an impossible code');
  const bytes = new Uint8Array(memory.buffer, output, written);
  return memory === kept.memory ? bytes.slice() : bytes;
}
