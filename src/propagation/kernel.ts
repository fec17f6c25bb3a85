import { fromBase64 } from '../base/base64.js';
import { dropCompiledLoops } from '../base/loops/compiled.js';
import base64 from './assembly/kernel.ts?wasm-base64';

/** The exports of assembly/kernel.ts. Addresses are in bytes. */
interface KernelExports {
  memory: WebAssembly.Memory;
  gather(rows: number, count: number, records: number, stride: number, factor: number): void;
  impedances(
    cells: number,
    steps: number,
    knots: number,
    knotSteps: number,
    permittivity: number,
    factors: number,
    depth: number,
    out: number,
  ): void;
  marchStage(
    poles: number,
    table: number,
    state: number,
    modes: number,
    impedance: number,
    count: number,
    repeats: number,
    surface: number,
  ): void;
  marchTerrain(
    table: number,
    elements: number,
    sourceRe: number,
    sourceIm: number,
    poles: number,
    poleCount: number,
    ground: number,
    steps: number,
    cellLength: number,
    cells: number,
    seasons: number,
    scratch: number,
  ): void;
  decibels(surface: number, spreading: number, steps: number, rows: number): void;
}

/** An instance of the kernel, with named arrays in its memory. An array's `byteOffset` is its address. */
export type Kernel<Name extends string> = KernelExports & { arrays: Record<Name, Float32Array> };

const PAGE_BYTES = 65_536;
/** Below this lies the kernel's own data. */
const FIRST_FREE_BYTE = 4096;

let compiled: Promise<WebAssembly.Module | undefined> | undefined;

/** Undefined where WebAssembly or its SIMD is missing or forbidden. */
export function compileKernel(): Promise<WebAssembly.Module | undefined> {
  const compile = async (): Promise<WebAssembly.Module> => WebAssembly.compile(fromBase64(base64));
  compiled ??= compile().catch(() => undefined);
  return compiled;
}

/** An instance reserves some gigabytes of address space, which `ulimit -v` or a small device may refuse. */
async function instanceWith(module: WebAssembly.Module, bytes: number): Promise<KernelExports | undefined> {
  try {
    const exports = (await WebAssembly.instantiate(module)).exports as unknown as KernelExports;
    exports.memory.grow(Math.ceil(bytes / PAGE_BYTES));
    return exports;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return dropCompiledLoops() ? instanceWith(module, bytes) : undefined;
  }
}

/** Undefined where WebAssembly cannot have the memory. */
export async function startKernel<Name extends string>(
  module: WebAssembly.Module,
  lengths: Record<Name, number>,
): Promise<Kernel<Name> | undefined> {
  let end = FIRST_FREE_BYTE;
  const places = Object.entries<number>(lengths).map(([name, length]) => {
    const start = end;
    end += Math.ceil(length / 16) * 64;
    return { name, start, length };
  });
  const exports = await instanceWith(module, end);
  if (!exports) return undefined;
  const views = places.map(({ name, start, length }) => [name, new Float32Array(exports.memory.buffer, start, length)]);
  return { ...exports, arrays: Object.fromEntries(views) };
}
