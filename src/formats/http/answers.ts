import { HttpError } from './failure.js';
import type { Answer } from './request.js';

/** What tells one version of a file from another. A server may give any of these, or none. */
export interface Version {
  etag?: string;
  modified?: string;
  sizeBytes?: number;
}

export function isEncoded({ headers }: Answer): boolean {
  return (headers.get('content-encoding') ?? 'identity').toLowerCase() !== 'identity';
}

export function declaredLength({ headers }: Answer): number | undefined {
  const header = headers.get('content-length') ?? '';
  return /^\d+$/.test(header) ? Number(header) : undefined;
}

/** Undefined where the header is absent, as it is across origins unless the server exposes it. */
export function contentRange(
  name: string,
  { headers }: Answer,
): { first: number; last: number; sizeBytes?: number } | undefined {
  const header = headers.get('content-range');
  if (header === null) return undefined;
  const [, first, last, size] = (/^bytes[ =](\d+)-(\d+)\/(\d+|\*)$/i.exec(header) ?? []).map(Number);
  if (!(first <= last) || last >= size) throw wrongRange(name);
  return { first, last, sizeBytes: Number.isNaN(size) ? undefined : size };
}

export function versionOf({ headers }: Answer, sizeBytes?: number): Version {
  return {
    etag: headers.get('etag')?.replace(/^W\//, ''),
    modified: headers.get('last-modified') ?? undefined,
    sizeBytes,
  };
}

export function changedError(name: string): HttpError {
  return new HttpError(`${name} changed on the server while it was being read. Try again.`);
}

export function checkUnchanged(name: string, was: Version, now: Version): void {
  // The nodes of one network may date the same file differently, so the date counts only where there is no tag.
  const keys = ['sizeBytes', was.etag && now.etag ? 'etag' : 'modified'] as const;
  if (keys.some((key) => was[key] !== undefined && now[key] !== undefined && was[key] !== now[key])) {
    throw changedError(name);
  }
}

export function wrongRange(name: string): HttpError {
  return new HttpError(
    `${name} could not be read: the server sent other bytes than were asked for. Download the file and use that.`,
  );
}

/** The whole body, or undefined as soon as it runs past `maxBytes`. */
export async function bodyWithin(answer: Answer, maxBytes: number): Promise<Uint8Array | undefined> {
  let bytes = new Uint8Array(Math.min(maxBytes, declaredLength(answer) ?? 0));
  let count = 0;
  for await (const piece of answer.pieces()) {
    const needed = count + piece.length;
    if (needed > maxBytes) return undefined;
    if (needed > bytes.length) {
      const larger = new Uint8Array(Math.min(maxBytes, 2 * needed));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(piece, count);
    count = needed;
  }
  return bytes.subarray(0, count);
}

/** Static hosts and sign-in walls answer with a page, and status 200, where a file is missing. */
export function isWebPage({ headers }: Answer, start: Uint8Array): boolean {
  const text = new TextDecoder().decode(start.subarray(0, 256));
  return /^text\/html/i.test(headers.get('content-type') ?? '') && /^\s*<(!doctype html|html|head|!--)/i.test(text);
}
