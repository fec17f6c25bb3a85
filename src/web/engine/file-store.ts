import { InputError } from '../../base/errors.js';
import { type FileStore, isUrl } from '../../base/files.js';
import { browserPlatform } from '../../host/browser-platform.js';
import { withProjects } from '../../project/store.js';
import { type Catalogue, namesInFolder, originOf } from '../files/catalogue.js';

/** All that a run may read. */
export interface Access {
  files: Catalogue;
  allowedOrigins: readonly string[];
}

/** The catalogue's files, and URLs on the hosts that the user has allowed. `access` is asked anew each time. */
export function catalogueStore(access: () => Access): FileStore {
  const storeWith = (blobs: [string, Blob][] = []): FileStore => browserPlatform({ files: new Map(blobs) }).files;
  const isAllowed = (url: string): boolean => access().allowedOrigins.includes(originOf(url));
  return withProjects({
    async open(path) {
      const entry = access().files.get(path);
      if (typeof entry === 'string') return { ...(await storeWith().open(entry)), name: path };
      if (isUrl(path) && !isAllowed(path)) throw new InputError(`${path} is on a host that you have not allowed.`);
      return storeWith(entry && [[path, entry]]).open(path);
    },
    exists: async (path) => (isUrl(path) ? isAllowed(path) && storeWith().exists(path) : access().files.has(path)),
    async list(path) {
      const names = namesInFolder(access().files, path);
      return names.length ? names : undefined;
    },
  });
}
