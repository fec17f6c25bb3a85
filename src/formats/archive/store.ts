import { InputError } from '../../base/errors.js';
import { type ByteSource, baseName, type FileStore, isUrl, memorySource } from '../../base/files.js';
import { gunzip, MAX_UNPACKED_BYTES, type Member, tooLarge } from './expand.js';
import { isTar, tarMembers } from './tar.js';
import { zipMembers } from './zip.js';

/** Over all the archives of one layer. */
const MAX_TOTAL_BYTES = 4 * MAX_UNPACKED_BYTES;
const MAX_NESTING = 3;

const ARCHIVE = /\.(?:zip|kmz|tar|tgz|tar\.gz)$/i;
const INTO_ARCHIVE = /^(.*\.(?:zip|kmz|tar|tgz|tar\.gz))[\\/]./i;
/** Any other name is checked, since the Climate Data Store sends zips that are called .nc. */
const NO_ARCHIVE = /\.(?:tiff?|xlsx|ods|shp|geojson)$/i;
/** Never opened, so their size does not count. */
const PAPERWORK = /\.(?:pdf|docx?|xlsx?|html?|xml|txt|csv|md|png|jpe?g|lyrx?|qml|sld)$/i;
/** Folders, hidden files, and the twin that macOS adds for every file. */
const NO_FILE = /\/$|(?:^|\/)(?:__MACOSX\/|\.)/;

export const isArchiveName = (path: string): boolean => ARCHIVE.test(baseName(path));

const wrapped = new WeakSet<FileStore>();
const withoutQuery = (path: string): string => (isUrl(path) ? path.replace(/[?#].*$/, '') : path);

function remembered<T>(make: (path: string) => Promise<T>): (path: string) => Promise<T> {
  const made = new Map<string, Promise<T>>();
  return (path) => {
    if (!made.has(path)) made.set(path, make(path));
    return made.get(path) as Promise<T>;
  };
}

/**
 * The same files, with a zip or tar archive as a folder (`download.zip/tile.tif`) and a `.gz` file as what it holds.
 * What is unpacked stays in memory for as long as the store does. Nothing is written.
 */
export function withArchives(files: FileStore): FileStore {
  if (wrapped.has(files)) return files;
  const members = new Map<string, Member & { shown: string; depth: number }>();
  const roots: string[] = [];
  let totalBytes = 0;

  function spend(name: string, sizeBytes: number): void {
    totalBytes += sizeBytes;
    if (totalBytes > MAX_TOTAL_BYTES) throw tooLarge(`${name}, with the layer's other archives,`, MAX_TOTAL_BYTES);
  }

  /** Whether a path leads into an archive, whose members are then known. */
  async function isInside(path: string): Promise<boolean> {
    if (members.has(path) || roots.some((root) => path.startsWith(root))) return true;
    const archive = isUrl(path) ? undefined : INTO_ARCHIVE.exec(path)?.[1];
    return Boolean(archive && !(await files.list(archive)) && (await exists(archive)) && (await contents(archive)));
  }

  const memberAt = (path: string): ReturnType<typeof members.get> =>
    members.get(path) ??
    [...members].find(([other]) => other.replaceAll('\\', '/') === path.replaceAll('\\', '/'))?.[1];

  async function exists(path: string): Promise<boolean> {
    return (await isInside(path)) ? Boolean(memberAt(path)) : files.exists(path);
  }

  async function openPacked(path: string): Promise<ByteSource> {
    if (!(await isInside(path))) return files.open(path);
    const member = memberAt(path);
    if (!member) throw new InputError(`${path} is not in the archive. Check the name.`);
    spend(member.shown, member.costBytes);
    return member.open(member.shown);
  }

  const open = remembered(async (path): Promise<ByteSource> => {
    const source = await openPacked(path);
    if (NO_ARCHIVE.test(baseName(path))) return source;
    const [first, second] = await source.read(0, 2);
    if (first !== 0x1f || second !== 0x8b) return source;
    const bytes = await gunzip(source);
    spend(source.name, bytes.length);
    return memorySource(source.name, bytes);
  });

  /** The paths of an archive's members, from all its folders; undefined where the file is no archive. */
  const contents = remembered(async (path): Promise<string[] | undefined> => {
    const source = await open(path);
    const head = await source.read(0, 512);
    const zipped = head[0] === 0x50 && head[1] === 0x4b && head[2] < 8;
    if (!zipped && !isTar(head)) return undefined;
    const depth = (members.get(path)?.depth ?? 0) + 1;
    if (depth > MAX_NESTING) throw new InputError(`${source.name} lies too deep in other archives. Unpack them.`);
    const root = `${withoutQuery(path)}/`;
    roots.push(root);
    const paths: string[] = [];
    for (const member of await (zipped ? zipMembers : tarMembers)(source)) {
      const name = member.name.replace(/^(?:\.?\/)+/, '');
      if (NO_FILE.test(name)) continue;
      members.set(root + name, { ...member, shown: `${withoutQuery(source.name)}/${name}`, depth });
      paths.push(root + name);
    }
    return paths.sort();
  });

  async function list(path: string): Promise<string[] | undefined> {
    const inFolder = members.has(path) ? undefined : await files.list(path);
    if (inFolder || NO_ARCHIVE.test(baseName(path))) return inFolder;
    const paths = await contents(path);
    const data = paths?.filter((member) => !PAPERWORK.test(member)) ?? [];
    const costBytes = data.reduce((sum, member) => sum + (members.get(member)?.costBytes ?? 0), 0);
    if (costBytes > MAX_UNPACKED_BYTES) throw tooLarge((await open(path)).name);
    return paths;
  }

  const store = { ...files, open, exists, list };
  wrapped.add(store);
  return store;
}

/** The files that `pick` finds in a folder or archive or, failing any, in the archives that it holds. */
export async function pickWithin(
  listed: string[],
  files: FileStore,
  pick: (paths: string[]) => Promise<string[]>,
): Promise<string[]> {
  const picked = await pick(listed.filter((path) => !isArchiveName(path)));
  if (picked.length) return picked;
  for (const archive of listed.filter(isArchiveName)) {
    picked.push(...(await pickWithin((await files.list(archive)) ?? [], files, pick)));
  }
  return picked;
}
