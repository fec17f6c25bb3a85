import type { Stats } from 'node:fs';
import { open, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '../base/errors.js';
import { type ByteSource, type FileStore, isUrl } from '../base/files.js';
import { transport } from '../formats/http/transport.js';
import { setInflate } from '../formats/raster/codecs/inflate.js';
import { withProjects } from '../project/store.js';
import { nodeInflate } from './node-inflate.js';

setInflate(nodeInflate);
transport.send = async (url, init) => (await import('./node-proxy.js')).fetchByProxy(url, init);

function unreadable(path: string, error: unknown): InputError {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return new InputError(`${path} does not exist. Check the path.`);
  return new InputError(`${path} cannot be read (${code ?? messageOf(error)}). Check that you may read it.`);
}

/** Opens the file anew for each read, so that a mosaic of any size holds no handles. */
async function readPiece(path: string, offset: number, lengthBytes: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(lengthBytes);
  const handle = await open(path);
  try {
    let filled = 0;
    while (filled < lengthBytes) {
      const { bytesRead } = await handle.read(bytes, filled, lengthBytes - filled, offset + filled);
      if (!bytesRead) return bytes.slice(0, filled);
      filled += bytesRead;
    }
    return bytes;
  } finally {
    await handle.close();
  }
}

async function openFile(path: string): Promise<ByteSource> {
  const fail = (error: unknown): never => {
    throw unreadable(path, error);
  };
  const stats = await stat(path).catch(fail);
  if (!stats.isFile()) throw new InputError(`${path} is not an ordinary file. Name a file.`);
  return {
    name: path,
    sizeBytes: stats.size,
    read: (offset, lengthBytes) =>
      readPiece(path, offset, Math.max(0, Math.min(lengthBytes, stats.size - offset))).catch(fail),
  };
}

export const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** The disk, from the working folder, and URLs, and the projects on either. */
export const nodeFiles: FileStore = withProjects({
  open: async (path) => (isUrl(path) ? (await import('../formats/http/url-source.js')).openUrl(path) : openFile(path)),
  exists: async (path) =>
    isUrl(path) ? (await import('../formats/http/url-source.js')).urlExists(path) : Boolean(await statOf(path)),
  gdal: async () => (await import('./node-gdal.js')).nodeGdal(),
  async list(path) {
    if (isUrl(path) || !(await statOf(path))?.isDirectory()) return undefined;
    const names = await readdir(path).catch((error) => Promise.reject(unreadable(path, error)));
    const paths = names.sort().map((name) => join(path, name));
    const stats = await Promise.all(paths.map(statOf));
    return paths.filter((_, i) => !stats[i]?.isDirectory());
  },
});
