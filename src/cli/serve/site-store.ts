import { createHash } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { OutputFile } from '../../base/files.js';
import { FILE_NAMES } from '../../download/fetch-site.js';
import { statOf } from '../../host/node-files.js';
import { writeFiles } from '../../host/write-files.js';
import { mapScenarioPaths } from '../../scenario/paths.js';
import { type Area, areaOfName, type Downloaded, siteFolderName } from '../../web/download/protocol.js';

const KEPT_SITES = 30;

export const sitesFolder = (cacheFolder: string): string => join(cacheFolder, 'sites');

async function dropOldSites(cacheFolder: string): Promise<void> {
  const sites = [];
  for (const name of await readdir(sitesFolder(cacheFolder))) {
    const path = join(sitesFolder(cacheFolder), name);
    if (areaOfName(`sites/${name}`)) sites.push({ path, writtenMs: (await statOf(path))?.mtimeMs ?? 0 });
  }
  for (const { path } of sites.sort((a, b) => b.writtenMs - a.writtenMs).slice(KEPT_SITES)) {
    await rm(path, { recursive: true, force: true });
  }
}

/** Keeps a download's layers under a name that follows from their bytes, so no name ever leads to other data. */
export async function keepSite(
  cacheFolder: string,
  area: Area,
  files: readonly OutputFile[],
): Promise<Downloaded['layers']> {
  const scenario = files.find(({ name }) => name === FILE_NAMES.scenario) as OutputFile;
  const kept = files.filter((file) => file !== scenario);
  const digest = kept.reduce((hash, { content }) => hash.update(content), createHash('sha256')).digest('hex');
  const folder = siteFolderName(area, digest);
  const absent = [];
  // Writing a file again would give it a new date, and a page that is reading it would take it for changed.
  for (const file of kept) if (!(await statOf(join(cacheFolder, folder, file.name)))) absent.push(file);
  await writeFiles(join(cacheFolder, folder), absent);
  if (absent.length) await dropOldSites(cacheFolder).catch(() => undefined);
  const { forest, temperature, elevation } = mapScenarioPaths(
    JSON.parse(scenario.content as string),
    (name) => `${folder}/${name}`,
  );
  return { forest, temperature, elevation };
}
