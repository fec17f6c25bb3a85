/** Work that another thread may do in this one's place. Its input and output are plain data and typed arrays. */
export interface Chore<Input, Output> {
  /** By which `src/host/node-worker.ts` knows it. */
  name: string;
  here(input: Input): Promise<Output>;
}

/** Does a chore on another thread if one is running, and else on this one. The result is the same. */
export type Delegate = <Input extends object, Output>(chore: Chore<Input, Output>, input: Input) => Promise<Output>;

export const doHere: Delegate = (chore, input) => chore.here(input);
