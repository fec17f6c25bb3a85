/** Reads are rounded out to blocks of this size, so the many small reads of a header share a request. */
export const BLOCK_BYTES = 32 * 1024;
const KEPT_BLOCKS = 256;
/** Bounds what a dropped connection loses. */
const MAX_RUN_BLOCKS = 128;

/** Gives `count` blocks from block `first`. Only a file's last block is short. */
export type LoadBlocks = (first: number, count: number) => Promise<Uint8Array[]>;

/** Copies, so that keeping one block does not keep its neighbours. */
export function splitBlocks(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / BLOCK_BYTES) }, (_, i) =>
    bytes.slice(i * BLOCK_BYTES, (i + 1) * BLOCK_BYTES),
  );
}

type BlockRun = { from: number; length: number };

/** The runs of consecutive blocks, among `count` from `first`, that `wanted` accepts. */
export function runsOf(first: number, count: number, wanted: (index: number) => boolean): BlockRun[] {
  const runs: BlockRun[] = [];
  for (let index = first; index < first + count; index++) {
    if (!wanted(index)) continue;
    const run = runs.at(-1);
    if (run && run.from + run.length === index && run.length < MAX_RUN_BLOCKS) run.length++;
    else runs.push({ from: index, length: 1 });
  }
  return runs;
}

/** Reads through the most recently used blocks. Reads that overlap share their requests; failures are not kept. */
export function blockReader(
  load: LoadBlocks,
  firstBlocks: Uint8Array[],
): (offset: number, end: number) => Promise<Uint8Array> {
  const kept = new Map(firstBlocks.map((block, index) => [index, Promise.resolve(block)]));

  function start(first: number, count: number): void {
    const run = load(first, count);
    for (let i = 0; i < count; i++) {
      const block = run.then((blocks) => blocks[i]);
      kept.set(first + i, block);
      block.catch(() => kept.get(first + i) === block && kept.delete(first + i));
    }
  }

  function touch(index: number): Promise<Uint8Array> {
    const block = kept.get(index) as Promise<Uint8Array>;
    kept.delete(index);
    kept.set(index, block);
    return block;
  }

  return async (offset, end) => {
    const first = Math.floor(offset / BLOCK_BYTES);
    const count = Math.ceil(end / BLOCK_BYTES) - first;
    const bytes = new Uint8Array(end - offset);
    for (const run of runsOf(first, count, (index) => !kept.has(index))) start(run.from, run.length);
    const copies = Array.from({ length: count }, async (_, i) => {
      const at = (first + i) * BLOCK_BYTES;
      const block = await touch(first + i);
      bytes.set(block.subarray(Math.max(0, offset - at), end - at), Math.max(0, at - offset));
    });
    for (const index of kept.keys()) {
      if (kept.size <= KEPT_BLOCKS) break;
      kept.delete(index);
    }
    await Promise.all(copies);
    return bytes;
  };
}
