import { baseName } from '../../base/files.js';
import { type Catalogue, containerOf, nameInFolder } from './catalogue.js';
import type { Chosen } from './choose.js';
import { besidePath, isSidecar, isSidecarOf } from './sidecars.js';

type Entries = Map<string, Blob | string>;

const segments = (path: string): string[] =>
  path
    .toLowerCase()
    .split(/[\\/]/)
    .filter((part) => part && part !== '.')
    .reverse();

/** How many names the two paths share, from their ends. */
function sharedEnding(a: string, b: string): number {
  const first = segments(a);
  const second = segments(b);
  const differs = first.findIndex((part, i) => part !== second[i]);
  return differs < 0 ? first.length : differs;
}

/** The one candidate that ends most like `path`; undefined where none does, or two do equally. */
function likest(path: string, candidates: string[]): string | undefined {
  const scores = candidates.map((candidate) => sharedEnding(path, candidate));
  const best = Math.max(1, ...scores);
  return scores.indexOf(best) === scores.lastIndexOf(best) ? candidates[scores.indexOf(best)] : undefined;
}

/** Enters a file as `name`, with its sidecars among `chosen`. Those of a file that it replaces no longer apply. */
export function enterFile(files: Entries, name: string, { path, file }: Chosen, chosen: Chosen[]): void {
  const outdated = files.has(name) ? [...files.keys()].filter((old) => isSidecarOf(old, name)) : [];
  for (const old of outdated) files.delete(old);
  files.set(name, file);
  for (const sidecar of chosen) {
    if (isSidecarOf(sidecar.path, path)) files.set(besidePath(name, sidecar.path), sidecar.file);
  }
  if (!/\.(?:vrt|adf)$/i.test(path)) return;
  // A virtual raster's tiles and an ArcInfo grid's parts are whatever came with it from its folder.
  const folder = besidePath(path, '');
  for (const other of chosen.filter((each) => each.path.startsWith(folder))) {
    files.set(besidePath(name, '') + other.path.slice(folder.length), other.file);
  }
}

/**
 * Supplies a scenario's paths from the user's files. A browser tells little of where a file lies, so they are paired
 * by how their paths end, and only where the pairing is beyond doubt.
 */
export function bindPaths(
  catalogue: Catalogue,
  paths: string[],
  chosen: Chosen[],
): { files: Catalogue; rest: Chosen[] } {
  const files: Entries = new Map(catalogue);
  const folderOf = ({ path }: Chosen): string => path.replace(/\/?[^/]*$/, '');
  const offered = [...new Set([...chosen.map(({ path }) => path), ...chosen.map(folderOf)])];
  const used = new Set<Chosen>();
  const wanted = [...new Set(paths.map((path) => (likest(path, offered) ? path : containerOf(path))))];
  for (const path of wanted) {
    const match = likest(path, offered);
    if (match === undefined || likest(match, wanted) !== path) continue;
    for (const item of chosen) {
      if (item.path === match) enterFile(files, path, item, chosen);
      else if (folderOf(item) === match) files.set(nameInFolder(path, baseName(item.path)), item.file);
      else if (!isSidecarOf(item.path, match)) continue;
      used.add(item);
    }
  }
  return { files, rest: chosen.filter((item) => !used.has(item)) };
}

/** Adds sidecars that come after their files, such as the .prj that a message asked for. Undefined if none fits. */
export function withLateSidecars(catalogue: Catalogue, paths: string[], chosen: Chosen[]): Catalogue | undefined {
  const added = chosen
    .filter(({ path }) => isSidecar(path))
    .flatMap(({ path, file }) => {
      const owners = paths.filter((owner) => isSidecarOf(baseName(path), baseName(owner)));
      return owners.length === 1 ? [[besidePath(owners[0], path), file] as const] : [];
    });
  return added.length ? new Map([...catalogue, ...added]) : undefined;
}
