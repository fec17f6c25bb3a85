import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { OutputFile } from '../base/files.js';
import { isRecord } from '../base/records.js';
import { MAPS } from '../maps/all.js';
import { hasChecksum, sameFileAs } from './file-identity.js';

/** The files in which `predict` and `fetch` list what they wrote, under `sha256`. */
const RECORDS = ['summary.json', 'fetch.json'];
/** A GIS keeps a raster's statistics and overviews in these, and would show them for the new one. */
const SIDECARS = ['.aux.xml', '.ovr'];
const PLAN_FILE =
  /^((network-)?contours\.geojson|coverage\.kmz|(radials|sensitivity|sites|towns)\.csv|report\.html)$|^(best-server|network-field|(protection|network)-margin|interference-free)\.(tif|png)$/;

/** What a prediction may have written though no record lists it. Such a file is named, and never removed. */
const looksLikeResult = (name: string): boolean =>
  PLAN_FILE.test(name) || Object.hasOwn(MAPS, /^(.*)\.(tif|png)$/.exec(name)?.[1] ?? '');

/** What an earlier run left that the new files do not replace. */
export interface Leftovers {
  /** Just as that run wrote them, or a GIS's notes on rasters that are going. */
  stale: string[];
  /** Changed since, or not known to be unchanged. */
  doubtful: string[];
}

/** The checksums in a record, by file name. Undefined where there is no record, and empty where it has none. */
export async function recordedChecksums(path: string): Promise<Record<string, unknown> | undefined> {
  const record = await readFile(path, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  if (!isRecord(record)) return undefined;
  return isRecord(record.sha256) ? record.sha256 : {};
}

/** Looks only at the record that `files` will replace, so one command never clears away another's work. */
export async function leftoversOf(
  folder: string,
  files: readonly OutputFile[],
  inputs: readonly string[],
): Promise<Leftovers> {
  const written = files.map(({ name }) => name);
  const recordName = RECORDS.find((name) => written.includes(name));
  const checksums = recordName && (await recordedChecksums(join(folder, recordName)));
  const isInput = await sameFileAs(inputs);
  // Names come from the folder and not from the record, which could name anything.
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const others = entries.filter((entry) => entry.isFile() && !written.includes(entry.name)).map(({ name }) => name);

  const stale: string[] = [];
  const doubtful: string[] = [];
  for (const name of others) {
    if (!checksums || (await isInput(join(folder, name)))) continue;
    if (await hasChecksum(join(folder, name), checksums[name])) stale.push(name);
    else if (Object.hasOwn(checksums, name) || (recordName === 'summary.json' && looksLikeResult(name))) {
      doubtful.push(name);
    }
  }
  const sidecars = [...written, ...stale].flatMap((name) => SIDECARS.map((ending) => name + ending));
  stale.push(...others.filter((name) => sidecars.includes(name)));
  return { stale, doubtful };
}
