import {
  bodyWithin,
  changedError,
  checkUnchanged,
  contentRange,
  declaredLength,
  isEncoded,
  isWebPage,
  type Version,
  versionOf,
  wrongRange,
} from './answers.js';
import { HttpError, passingError } from './failure.js';
import { type Answer, request, type Target } from './request.js';

/** Bytes that outlive a run. `get` gives undefined for an entry that is absent or damaged. */
export interface ByteStore {
  get(key: string): Promise<Uint8Array | undefined>;
  put(key: string, bytes: Uint8Array): Promise<void>;
}

export interface Remote extends Target {
  maxWholeBytes: number;
  store?: ByteStore;
}

/** Some of a file from the offset asked for, or all of it where the server serves no ranges. */
export interface Part {
  bytes: Uint8Array;
  whole: boolean;
  version: Version;
}

/** Undefined where nothing would show that the file has changed. The query may choose the file, so it counts. */
export function storeKey({ url }: Remote, { etag, modified, sizeBytes }: Version, piece: string): string | undefined {
  return (etag ?? modified) && JSON.stringify([url.href, etag ?? modified, sizeBytes, piece]);
}

function checkNoPage({ name }: Remote, answer: Answer, start: Uint8Array): void {
  if (isWebPage(answer, start)) {
    throw new HttpError(`${name} is a web page, not a data file. Give the address of the file itself.`);
  }
}

async function wholePart(remote: Remote, answer: Answer): Promise<Part> {
  const { name, maxWholeBytes, store } = remote;
  const declaredBytes = declaredLength(answer);
  const key = storeKey(remote, versionOf(answer, declaredBytes), 'whole');
  const fits = (declaredBytes ?? 0) <= maxWholeBytes;
  const stored = fits && key ? await store?.get(key) : undefined;
  const bytes = stored ?? (fits ? await bodyWithin(answer, maxWholeBytes) : undefined);
  if (!bytes) {
    throw new HttpError(
      `${name} is over ${maxWholeBytes / 1e6} MB, and its server does not serve ranges of it. ` +
        'Download the file and use that, or use a server that does.',
    );
  }
  checkNoPage(remote, answer, bytes);
  if (key && !stored) await store?.put(key, bytes);
  return { bytes, whole: true, version: versionOf(answer, bytes.length) };
}

async function rangePart(remote: Remote, answer: Answer, offset: number, end: number): Promise<Part> {
  const range = contentRange(remote.name, answer);
  if (range && (range.first !== offset || range.last >= end)) throw wrongRange(remote.name);
  const expectedBytes = range ? range.last + 1 - offset : end - offset;
  const bytes = await bodyWithin(answer, expectedBytes);
  if (!bytes) throw wrongRange(remote.name);
  if (bytes.length < (range ? expectedBytes : 1)) throw passingError(remote.name, 'the answer was cut short');
  if (offset === 0) checkNoPage(remote, answer, bytes);
  return { bytes, whole: false, version: versionOf(answer, range?.sizeBytes) };
}

function requestWhole(remote: Remote): Promise<Part> {
  return request(remote, undefined, (answer) => wholePart(remote, answer));
}

/** Asks for the bytes from `offset` up to `end`. There are none past the end of the file. */
async function requestPart(remote: Remote, offset: number, end: number): Promise<Part> {
  const part = await request(remote, `bytes=${offset}-${end - 1}`, async (answer) => {
    if (answer.status === 416) return { bytes: new Uint8Array(), whole: offset === 0, version: {} };
    if (answer.status !== 206) return wholePart(remote, answer);
    // A range of a compressed stream cannot be decoded by itself.
    return isEncoded(answer) ? undefined : rangePart(remote, answer, offset, end);
  });
  return part ?? requestWhole(remote);
}

/** Without Content-Range, the size is the length of an open range, provided that nothing lies past it. */
async function hiddenSize(remote: Remote): Promise<number | undefined> {
  const sizeBytes = await request(remote, 'bytes=0-', async (answer) => declaredLength(answer));
  if (!sizeBytes) return undefined;
  const tail = await requestPart(remote, sizeBytes - 1, sizeBytes + 1);
  return tail.bytes.length === 1 ? sizeBytes : undefined;
}

/** A browser reports a range of a compressed stream as a failed connection, so there the whole file is worth a try. */
function wholeInBrowser(remote: Remote, error: unknown): Promise<Part> {
  if (!(globalThis.location && error instanceof HttpError && error.transient && !error.status)) throw error;
  return requestWhole({ ...remote, options: { ...remote.options, retries: 0 } });
}

/** Up to `lengthBytes` from the start of a file, with its size; or all of it. */
export async function firstPart(remote: Remote, lengthBytes: number): Promise<Part & { sizeBytes: number }> {
  const part = await requestPart(remote, 0, lengthBytes).catch((error) => wholeInBrowser(remote, error));
  const sizeBytes = part.whole ? part.bytes.length : (part.version.sizeBytes ?? (await hiddenSize(remote)));
  if (sizeBytes !== undefined) return { ...part, sizeBytes, version: { ...part.version, sizeBytes } };
  const whole = await requestWhole(remote);
  return { ...whole, sizeBytes: whole.bytes.length };
}

/** Exactly the bytes from `offset` up to `end`, which lie within the file; or all of it. */
export async function laterPart(remote: Remote, version: Version, offset: number, end: number): Promise<Part> {
  const bytes = new Uint8Array(end - offset);
  // A server may send less than was asked for.
  for (let next = offset; next < end; ) {
    const part = await requestPart(remote, next, end);
    checkUnchanged(remote.name, version, part.version);
    if (!part.bytes.length) throw changedError(remote.name);
    if (part.whole) return part;
    bytes.set(part.bytes, next - offset);
    next += part.bytes.length;
  }
  return { bytes, whole: false, version };
}
