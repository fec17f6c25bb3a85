import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';

/**
 * Sees through links and letter case. Windows numbers its files past 2^53, where neighbours are one `number`, and some
 * shares number them all 0.
 */
async function identityOf(path: string): Promise<string | undefined> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  return stats && (stats.ino ? `${stats.dev}:${stats.ino}` : resolve(path).toLowerCase());
}

/** Gives a test of whether a path leads to the same file or folder as one of `paths`. */
export async function sameFileAs(paths: readonly string[]): Promise<(path: string) => Promise<boolean>> {
  const identities = new Set(await Promise.all(paths.map(identityOf)));
  identities.delete(undefined);
  return async (path) => identities.has(await identityOf(path));
}

/** Whether the file can be read, and has this SHA-256. */
export async function hasChecksum(path: string, sha256: unknown): Promise<boolean> {
  if (typeof sha256 !== 'string') return false;
  const hash = createHash('sha256');
  return pipeline(createReadStream(path), hash).then(
    () => hash.digest('hex') === sha256,
    () => false,
  );
}
