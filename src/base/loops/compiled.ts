// A run is over before JavaScript's loops have warmed up, so the busiest are also compiled to WebAssembly.
import { fromBase64 } from '../base64.js';
import base64 from './portable.ts?loops-base64';

type Argument = number | boolean | Uint8Array | Int32Array | Float32Array | Float64Array;
type Loop = (...values: Argument[]) => number | undefined;
type Instance = Record<string, Loop> & { memory: WebAssembly.Memory };

/**
 * What a loop does to one of its first arguments: it `fills` it unread, leaving anything where it does not write, or
 * `changes` some elements.
 */
type Use = 'fills' | 'changes';

const PAGE_BYTES = 65_536;
/** Below this lies the module's own data. */
const FIRST_FREE_BYTE = 16_384;
/** An instance never gives memory back. Work on more than this is long enough for JavaScript to warm up. */
const MOST_BYTES = 24e6;

/** Null where WebAssembly is missing or forbidden, or cannot have its address space. */
let instance: Instance | null | undefined;

function start(): Instance | null {
  try {
    const code = fromBase64(base64);
    const exports = new WebAssembly.Instance(new WebAssembly.Module(code)).exports as Instance;
    exports.memory.grow(Math.ceil(MOST_BYTES / PAGE_BYTES));
    return exports;
  } catch {
    return null;
  }
}

/** Frees the instance's address space for something that needs it more. Gives whether there was any. */
export function dropCompiledLoops(): boolean {
  const held = Boolean(instance);
  instance = null;
  return held;
}

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Copies the arrays into the instance, and those that the loop writes back out. */
function call(name: string, plain: Loop, uses: readonly Use[], values: Argument[]): number | undefined {
  let end = FIRST_FREE_BYTE;
  const passed = values.map((value) => {
    if (typeof value !== 'object') return value;
    const address = end + 16;
    end = address + 16 * Math.ceil(value.byteLength / 16);
    return address;
  });
  if (instance === undefined) instance = start();
  if (!instance || end > MOST_BYTES) return plain(...values);

  const bytes = new Uint8Array(instance.memory.buffer);
  const words = new Int32Array(bytes.buffer);
  values.forEach((value, i) => {
    if (typeof value !== 'object') return;
    const address = passed[i] as number;
    words[address / 4 - 1] = value.length;
    if (uses[i] !== 'fills') bytes.set(bytesOf(value), address);
  });
  const result = instance[name](...passed);
  uses.forEach((_, i) => {
    const written = bytesOf(values[i] as ArrayBufferView);
    written.set(new Uint8Array(bytes.buffer, passed[i] as number, written.length));
  });
  return result;
}

/** Gives some functions of a `*.loops.ts` file, to run compiled where they can. The results are the same. */
export function compiled<Loops, Name extends keyof Loops & string>(
  plain: Loops,
  uses: Record<Name, readonly Use[]>,
): Pick<Loops, Name> {
  const loops = Object.entries<readonly Use[]>(uses).map(([name, use]) => [
    name,
    (...values: Argument[]) => call(name, plain[name as Name] as Loop, use, values),
  ]);
  return Object.fromEntries(loops);
}
