import { isUrl } from '../../base/files.js';
import { scenarioPaths } from '../../scenario/paths.js';
import type { Scenario, UnfinishedScenario } from '../../scenario/schema.js';
import { isSidecar } from './sidecars.js';

/** Where a scenario's names lead: to a file that the user chose, or to an address on the page's own host. */
export type Catalogue = ReadonlyMap<string, Blob | string>;

const asFolder = (path: string): string => `${path.replace(/[\\/]+$/, '')}/`;

export function nameInFolder(folder: string, name: string): string {
  return asFolder(folder) + name;
}

export function namesInFolder(files: Catalogue, folder: string): string[] {
  const prefix = asFolder(folder);
  return [...files.keys()].filter((name) => name.startsWith(prefix) && !name.includes('/', prefix.length)).sort();
}

export function localPaths(scenario: Partial<UnfinishedScenario>): string[] {
  return scenarioPaths(scenario).filter((path) => !isUrl(path));
}

/** The archive, project or GeoPackage that a path such as `download.zip/tile.tif` leads into; else the path itself. */
export function containerOf(path: string): string {
  return /^(.*?\.(?:zip|kmz|tar|tgz|tar\.gz|forestwave|gpkg|gml))[\\/]./i.exec(path)?.[1] ?? path;
}

export function missingPaths(scenario: Scenario, files: Catalogue): string[] {
  const isThere = (path: string): boolean =>
    files.has(path) || files.has(containerOf(path)) || namesInFolder(files, path).length > 0;
  return localPaths(scenario).filter((path) => !isThere(path));
}

/** Whether all that was read from `before` still holds: nothing is replaced, and no file gains a sidecar or a tile. */
export function onlyAddsTo(before: Catalogue, after: Catalogue): boolean {
  const standsAlone = (name: string): boolean => !name.includes('/') && !isSidecar(name);
  return (
    [...before].every(([name, entry]) => after.get(name) === entry) &&
    [...after.keys()].every((name) => before.has(name) || standsAlone(name))
  );
}

/** The text itself where it is no valid address, so that it is never mistaken for an allowed one. */
export function originOf(url: string): string {
  return URL.canParse(url) ? new URL(url).origin : url;
}

/** The hosts that the scenario would contact, other than those in `allowed`. */
export function originsToAllow(scenario: Scenario, allowed: readonly string[]): string[] {
  const origins = new Set(scenarioPaths(scenario).filter(isUrl).map(originOf));
  return [...origins].filter((origin) => !allowed.includes(origin));
}
