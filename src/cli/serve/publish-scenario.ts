import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { InputError } from '../../base/errors.js';
import { isUrl } from '../../base/files.js';
import { besideScenario } from '../../host/load-scenario.js';
import { nodeFiles } from '../../host/node-files.js';
import { splitAtProject } from '../../project/name.js';
import { scenarioFileIn } from '../../project/store.js';
import { readScenario } from '../../scenario/file.js';
import { containerOf, localPaths, nameInFolder } from '../../web/files/catalogue.js';
import type { ServedScenario } from '../../web/files/served.js';
import { besidePath, isSidecarOf } from '../../web/files/sidecars.js';
import { dataInFolder, partsOf } from './files-behind.js';

export const PUBLISHED_PREFIX = 'scenario/files/';

interface Published {
  served: ServedScenario;
  /** All of the user's files that the server may send. */
  pathsByUrl: Map<string, string>;
  warnings: string[];
}

/** A name that the page may ask for, and the file that it stands for. */
type Entry = [name: string, path: string];

/** A file with its sidecars, and with the tiles that it names if it is a virtual raster. */
async function withCompanions([name, path]: Entry, neighbours: string[]): Promise<Entry[]> {
  const sidecars = neighbours.filter((other) => isSidecarOf(other, path));
  const folder = besidePath(name, '');
  return [
    [name, path],
    ...sidecars.map((sidecar): Entry => [besidePath(name, sidecar), sidecar]),
    ...(await partsOf(path)).map(([below, part]): Entry => [folder + below, part]),
  ];
}

/** A file, or the data in a folder, with what goes with them. Nothing else that lies beside them. */
async function entriesOf(name: string, path: string): Promise<Entry[]> {
  const inFolder = await nodeFiles.list(path);
  if (!inFolder) return withCompanions([name, path], (await nodeFiles.list(dirname(path))) ?? []);
  const tiles = (await dataInFolder(path)).map((tile): Entry => [nameInFolder(name, basename(tile)), tile]);
  return (await Promise.all(tiles.map((tile) => withCompanions(tile, inFolder)))).flat();
}

/** Reads a scenario, and gives each of its files an address. The scenario keeps its paths as they were written. */
export async function publishScenario(file: string): Promise<Published> {
  if (isUrl(file)) throw new InputError(`${file} is not on this computer. Download the scenario and name the copy.`);
  const scenario = await readScenario(await scenarioFileIn(await nodeFiles.open(file)));
  const entries: Entry[] = [];
  const warnings: string[] = [];
  for (const written of new Set(localPaths(scenario).map((path) => splitAtProject(path)?.project ?? path))) {
    // The page unpacks an archive's member itself.
    const name = (await nodeFiles.exists(besideScenario(file, written))) ? written : containerOf(written);
    const path = besideScenario(file, name);
    if (await nodeFiles.exists(path)) entries.push(...(await entriesOf(name, path)));
    else warnings.push(`${path} does not exist. The page will ask for it.`);
  }
  // An address follows from the full path, so an open page never reads another file after an edit or a restart.
  const urlOf = (path: string): string => PUBLISHED_PREFIX + createHash('sha256').update(path).digest('base64url');
  // Release 0.1.0 made the address from the name, and scripts may still do so.
  const olderUrlOf = (name: string): string => PUBLISHED_PREFIX + Buffer.from(name).toString('base64url');
  const pathsByUrl = new Map<string, string>();
  for (const [name, path] of entries) pathsByUrl.set(urlOf(path), path).set(olderUrlOf(name), path);
  return {
    served: { scenario, files: [...new Map(entries)].map(([name, path]) => [name, urlOf(path)]) },
    pathsByUrl,
    warnings,
  };
}
