import type { ByteSource } from '../../base/files.js';
import { isWebPage, type Version } from './answers.js';
import { BLOCK_BYTES, blockReader, type LoadBlocks, runsOf, splitBlocks } from './blocks.js';
import { HttpError, isCrossOrigin } from './failure.js';
import { createQueue } from './queue.js';
import { type ByteStore, firstPart, laterPart, type Remote, storeKey } from './remote-file.js';
import { type RequestOptions, request, targetOf } from './request.js';

const MAX_WHOLE_BYTES = 500e6;
const REQUESTS_PER_FILE = 4;

export interface UrlOptions extends RequestOptions {
  /** The largest file to hold in memory where the server serves no ranges. */
  maxWholeBytes?: number;
  /** Keeps what was downloaded, by URL and version, for later runs. */
  store?: ByteStore;
}

export interface UrlSource extends ByteSource {
  /** Whether the server sent the whole file, which is now held in memory. */
  readonly whole: boolean;
}

/** Takes from the store the blocks that it has, and adds the others to it. */
function throughStore(load: LoadBlocks, remote: Remote, version: Version): LoadBlocks {
  const { store } = remote;
  const prefix = storeKey(remote, version, `blocks of ${BLOCK_BYTES}`);
  if (!store || !prefix) return load;
  return async (first, count) => {
    const blocks: (Uint8Array | undefined)[] = [];
    for (let i = 0; i < count; i++) blocks.push(await store.get(prefix + (first + i)));
    for (const { from, length } of runsOf(first, count, (index) => !blocks[index - first])) {
      for (const [i, block] of (await load(from, length)).entries()) {
        blocks[from - first + i] = block;
        await store.put(prefix + (from + i), block);
      }
    }
    return blocks as Uint8Array[];
  };
}

/** Opens a file on a web server, to be read by range requests. Fails with an `HttpError`, or the signal's reason. */
export async function openUrl(url: string, options: UrlOptions = {}): Promise<UrlSource> {
  const { maxWholeBytes = MAX_WHOLE_BYTES, store } = options;
  const remote: Remote = { ...targetOf(url, options), maxWholeBytes, store };
  const { sizeBytes, version, ...head } = await firstPart(remote, BLOCK_BYTES);
  let all = head.whole || head.bytes.length === sizeBytes ? head.bytes : undefined;

  const download: LoadBlocks = async (first, count) => {
    const offset = first * BLOCK_BYTES;
    const end = Math.min(sizeBytes, (first + count) * BLOCK_BYTES);
    if (all) return splitBlocks(all.subarray(offset, end));
    const { bytes, whole } = await laterPart(remote, version, offset, end);
    if (whole) all = bytes;
    return splitBlocks(whole ? bytes.subarray(offset, end) : bytes);
  };
  const load = throughStore(download, remote, version);
  const queue = createQueue(REQUESTS_PER_FILE);
  const headBlocks = head.bytes.length === BLOCK_BYTES ? [head.bytes] : [];
  const readBlocks = blockReader((first, count) => queue(() => load(first, count)), headBlocks);

  return {
    name: remote.name,
    sizeBytes,
    whole: head.whole,
    async read(offset: number, lengthBytes: number): Promise<Uint8Array> {
      options.signal?.throwIfAborted();
      const end = Math.min(sizeBytes, offset + lengthBytes);
      if (!(offset >= 0 && end > offset)) return new Uint8Array();
      return all ? new Uint8Array(all.subarray(offset, end)) : readBlocks(offset, end);
    },
  };
}

/** Whether there is a file at `url`. A server that is down is an error, not a missing file. */
export async function urlExists(url: string, options: RequestOptions = {}): Promise<boolean> {
  const target = targetOf(url, options);
  // Error pages often lack CORS headers, and a browser then reports them as a failed connection.
  const blind = isCrossOrigin(target.url);
  if (blind) target.options = { retries: 1, ...options };
  try {
    return await request(target, 'bytes=0-255', async (answer) => {
      if (answer.status === 416 || !answer.headers.get('content-type')?.includes('html')) return true;
      const { value } = await answer.pieces().next();
      return !value || !isWebPage(answer, value);
    });
  } catch (error) {
    // Object stores answer 400 or 403 for a missing file, and for one that a signed link does not cover.
    if (error instanceof HttpError && (error.status ? !error.transient : blind)) return false;
    throw error;
  }
}
