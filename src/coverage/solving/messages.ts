// What passes between the pool and its threads, and the far end that answers.
import { messageOf } from '../../base/errors.js';

export interface Request {
  id: number;
  task: string;
  input: unknown;
  /** Holds the input's larger arrays, and goes back with the output to be used again. */
  parcel: Float32Array;
}

export type Reply = { id: number; output: unknown; parcel: Float32Array } | { id: number; failure: string };

/** The memory of every typed array within some plain data. */
export function buffersOf(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === 'object' && value ? [...new Set(Object.values(value).flatMap(buffersOf))] : [];
}

/** Gives a copy of some plain data, with each of its `Float32Array`s changed. */
function mapFloats(value: unknown, change: (values: Float32Array) => Float32Array): unknown {
  if (value instanceof Float32Array) return change(value);
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map((item) => mapFloats(item, change));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapFloats(item, change)]));
}

/** Copies an input's `Float32Array`s into one, which is `used` if that has room. To clone them anew costs far more. */
export function pack<Input>(input: Input, used: Float32Array | undefined): { input: Input; parcel: Float32Array } {
  let length = 0;
  mapFloats(input, (values) => {
    length += values.length;
    return values;
  });
  const parcel = used && used.length >= length ? used : new Float32Array(length);
  let end = 0;
  const packed = mapFloats(input, (values) => {
    parcel.set(values, end);
    end += values.length;
    return parcel.subarray(end - values.length, end);
  });
  return { input: packed as Input, parcel };
}

/** Gives the handler of a thread's messages. Tasks are done one at a time, and their outputs' memory is given away. */
export function serveTasks(
  tasks: Record<string, (input: never) => Promise<unknown>>,
  post: (reply: Reply, transfer: ArrayBuffer[]) => void,
): (request: Request) => void {
  let queue = Promise.resolve();
  return ({ id, task, input, parcel }) => {
    queue = queue
      .then(() => tasks[task](input as never))
      .then((output) => post({ id, output, parcel }, buffersOf([output, parcel])))
      .catch((error) => post({ id, failure: messageOf(error) }, []));
  };
}
