import { InputError, messageOf } from '../base/errors.js';
import { type ByteSource, type FileStore, isUrl } from '../base/files.js';
import type { Platform, SolverThread } from '../base/platform.js';
import { withProjects } from '../project/store.js';

export interface BrowserOptions {
  /** The user's files, by the names that scenarios use. A name with slashes is in a folder. */
  files?: ReadonlyMap<string, Blob>;
  /** Other names are fetched relative to this. */
  baseUrl?: string;
  /** Where the package's `layers/` folder is served. By default, where it lies in the package. */
  builtinUrl?: string;
}

/** From `dist/browser`. Kept apart from `new URL`, or the bundler would take it for an asset. */
const LAYERS_FOLDER = '../../layers/';

function blobSource(name: string, blob: Blob): ByteSource {
  return {
    name,
    sizeBytes: blob.size,
    async read(offset, lengthBytes) {
      try {
        return new Uint8Array(await blob.slice(offset, offset + lengthBytes).arrayBuffer());
      } catch {
        throw new InputError(`${name} was changed or moved after it was chosen. Choose it again.`);
      }
    },
  };
}

function browserFiles({ files = new Map(), baseUrl }: BrowserOptions): FileStore {
  const urlOf = (path: string): string | undefined =>
    isUrl(path) ? path : baseUrl && new URL(path.split('/').map(encodeURIComponent).join('/'), baseUrl).href;
  return {
    async open(path) {
      const blob = files.get(path);
      const url = urlOf(path);
      if (blob) return blobSource(path, blob);
      if (!url) throw new InputError(`${path} is not among the files given. Add it.`);
      return (await import('../formats/http/url-source.js')).openUrl(url);
    },
    // Sidecars are not sought under `baseUrl`: each miss would be an error in the console.
    exists: async (path) =>
      files.has(path) || (isUrl(path) && (await import('../formats/http/url-source.js')).urlExists(path)),
    async list(path) {
      const prefix = path.replace(/\/*$/, '/');
      const inside = [...files.keys()].filter((name) => name.startsWith(prefix) && !name.includes('/', prefix.length));
      return inside.length ? inside.sort() : undefined;
    },
  };
}

function startThread(): SolverThread {
  const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' });
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    listen(onMessage, onDeath) {
      worker.onmessage = (event): void => onMessage(event.data);
      worker.onerror = (event): void => {
        event.preventDefault();
        onDeath(event.message || 'it could not be loaded');
      };
      worker.onmessageerror = (): void => onDeath('its reply could not be read');
    },
    setBusy() {},
    stop: () => worker.terminate(),
  };
}

async function deflate(...parts: Uint8Array[]): Promise<Uint8Array> {
  const stream = new Blob(parts as Uint8Array<ArrayBuffer>[]).stream().pipeThrough(new CompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function deflatePieces(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array[]> {
  const parts: Uint8Array[] = [];
  for await (const piece of pieces) parts.push(piece);
  return [await deflate(...parts)];
}

export function browserPlatform(options: BrowserOptions = {}): Platform {
  const { builtinUrl } = options;
  const folder = builtinUrl
    ? new URL(builtinUrl.replace(/\/*$/, '/'), location.href)
    : new URL(LAYERS_FOLDER, import.meta.url);
  return {
    files: withProjects(browserFiles(options)),
    async readBuiltin(path) {
      const url = new URL(path, folder);
      const response = await fetch(url).catch((error) => messageOf(error));
      if (typeof response !== 'string' && response.ok) return new Uint8Array(await response.arrayBuffer());
      const cause = typeof response === 'string' ? response : `status ${response.status}`;
      throw new Error(`The built-in data at ${url} did not load (${cause}). Check that layers/ is served there.`);
    },
    deflate,
    deflatePieces,
    cores: navigator.hardwareConcurrency || 1,
    startThread: typeof Worker === 'undefined' ? undefined : startThread,
  };
}
