import type { ByteSource } from '../../base/files.js';

const PAGE_BYTES = 1 << 16;
const MAX_PAGES = 128;
/** Reading across a gap this small costs less than another request. */
const MAX_GAP_BYTES = 1 << 15;
const MAX_RUN_BYTES = 1 << 23;
const READS_AHEAD = 4;

/** The same file, for a header's many small reads. */
export function paged(source: ByteSource): ByteSource {
  const pages = new Map<number, Promise<Uint8Array>>();
  return {
    ...source,
    async read(offset, lengthBytes) {
      const start = offset % PAGE_BYTES;
      if (start + lengthBytes > PAGE_BYTES) return source.read(offset, lengthBytes);
      if (pages.size > MAX_PAGES) pages.clear();
      const pageOffset = offset - start;
      const page = pages.get(pageOffset) ?? source.read(pageOffset, PAGE_BYTES);
      pages.set(pageOffset, page);
      page.catch(() => pages.delete(pageOffset));
      return (await page).slice(start, start + lengthBytes);
    },
  };
}

export interface ByteRange {
  offset: number;
  lengthBytes: number;
}

function coalesce<T extends ByteRange>(ranges: T[]): { start: number; end: number; members: T[] }[] {
  const runs: { start: number; end: number; members: T[] }[] = [];
  for (const range of ranges.toSorted((a, b) => a.offset - b.offset)) {
    const run = runs.at(-1);
    const end = range.offset + range.lengthBytes;
    if (run && range.offset - run.end <= MAX_GAP_BYTES && end - run.start <= MAX_RUN_BYTES) {
      run.end = Math.max(run.end, end);
      run.members.push(range);
    } else runs.push({ start: range.offset, end, members: [range] });
  }
  return runs;
}

/**
 * Visits each range's bytes in file order, joining neighbours into one read and reading ahead of the visitor. Up to
 * `atOnce` visits are under way together.
 */
export async function visitRanges<T extends ByteRange>(
  source: ByteSource,
  ranges: T[],
  visit: (range: T, bytes: Uint8Array) => Promise<void>,
  atOnce = 1,
): Promise<void> {
  const visits: Promise<void>[] = [];
  const runs = coalesce(ranges);
  const reads: Promise<Uint8Array>[] = [];
  let next = 0;
  let bytesAhead = 0;
  for (const { start, end, members } of runs) {
    for (; next < runs.length && reads.length < READS_AHEAD && bytesAhead <= 2 * MAX_RUN_BYTES; next++) {
      const read = source.read(runs[next].start, runs[next].end - runs[next].start);
      // A read that fails while an earlier one is awaited would otherwise count as unhandled.
      read.catch(() => undefined);
      reads.push(read);
      bytesAhead += runs[next].end - runs[next].start;
    }
    const bytes = await reads.shift();
    bytesAhead -= end - start;
    if (bytes?.length !== end - start) throw new Error('it ends before its last pixels');
    for (const range of members) {
      const visited = visit(range, bytes.subarray(range.offset - start, range.offset - start + range.lengthBytes));
      visited.catch(() => undefined);
      if (visits.push(visited) >= atOnce) await visits.shift();
    }
  }
  for (const visited of visits) await visited;
}
