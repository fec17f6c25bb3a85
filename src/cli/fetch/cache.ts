import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, utimes, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../../base/errors.js';
import type { ByteStore } from '../../formats/http/remote-file.js';
import { statOf } from '../../host/node-files.js';

const MAX_CACHE_BYTES = 4e9;
const CHECKSUM_BYTES = 32;
/** No write takes this long, so an older partial entry is the remains of a killed run. */
const ABANDONED_MS = 3_600_000;
/** Only files named like this are ever removed, since the user may name any folder. */
const ENTRY = /^[0-9a-f]{64}\.download(\.[0-9a-f-]{36}\.partial)?$/;

interface DiskCache extends ByteStore {
  /** What `get` has supplied. */
  reusedBytes: number;
  /** Why entries could not be written, if so. That slows a later run and harms nothing else. */
  failure?: string;
}

export function defaultCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
  return join(XDG_CACHE_HOME || (process.platform === 'win32' && LOCALAPPDATA) || usual, 'forestwave');
}

const checksum = (key: string, bytes: Uint8Array): Buffer => createHash('sha256').update(key).update(bytes).digest();

/** An entry is a checksum of its key and bytes, then the bytes. Its name hides the key, which may hold a secret. */
export function diskCache(folder: string): DiskCache {
  const pathOf = (key: string): string => join(folder, `${createHash('sha256').update(key).digest('hex')}.download`);
  const cache: DiskCache = {
    reusedBytes: 0,
    async get(key) {
      const entry = await readFile(pathOf(key)).catch(() => undefined);
      const bytes = entry && new Uint8Array(entry.buffer, entry.byteOffset, entry.length).subarray(CHECKSUM_BYTES);
      if (!bytes || !checksum(key, bytes).equals(entry.subarray(0, CHECKSUM_BYTES))) return undefined;
      await utimes(pathOf(key), new Date(), new Date()).catch(() => undefined);
      cache.reusedBytes += bytes.length;
      return bytes;
    },
    async put(key, bytes) {
      if (cache.failure) return;
      const partial = `${pathOf(key)}.${randomUUID()}.partial`;
      try {
        await mkdir(folder, { recursive: true });
        await writeFile(partial, [checksum(key, bytes), bytes]);
        await rename(partial, pathOf(key));
      } catch (error) {
        cache.failure = (error as NodeJS.ErrnoException).code ?? messageOf(error);
        await rm(partial, { force: true }).catch(() => undefined);
      }
    },
  };
  return cache;
}

/** Removes abandoned writes, and the least recently used entries beyond the size limit. */
export async function pruneCache(folder: string, maxBytes = MAX_CACHE_BYTES): Promise<void> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => ENTRY.test(name));
  const entries = [];
  for (const name of names) {
    const stats = await statOf(join(folder, name));
    if (stats) entries.push({ name, sizeBytes: stats.size, usedMs: stats.mtimeMs });
  }
  let totalBytes = 0;
  for (const { name, sizeBytes, usedMs } of entries.sort((a, b) => b.usedMs - a.usedMs)) {
    totalBytes += sizeBytes;
    const unwanted = name.endsWith('.partial') ? Date.now() - usedMs > ABANDONED_MS : totalBytes > maxBytes;
    if (unwanted) await rm(join(folder, name), { force: true }).catch(() => undefined);
  }
}
