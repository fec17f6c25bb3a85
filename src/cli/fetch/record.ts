import { join } from 'node:path';
import { InputError } from '../../base/errors.js';
import { FILE_NAMES } from '../../download/fetch-site.js';
import { recordedChecksums } from '../../host/earlier-run.js';
import { hasChecksum } from '../../host/file-identity.js';
import { statOf } from '../../host/node-files.js';

export const RECORD_NAME = 'fetch.json';

const isFile = async (path: string): Promise<boolean> => Boolean((await statOf(path))?.isFile());

/** Whether the folder has an elevation file that `fetch` never wrote. */
export async function hasOwnElevation(folder: string): Promise<boolean> {
  const recorded = await recordedChecksums(join(folder, RECORD_NAME));
  return !recorded?.[FILE_NAMES.elevation] && isFile(join(folder, FILE_NAMES.elevation));
}

/** Refuses where the folder has a file of one of these names that is not just as `fetch` left it. */
export async function checkUnedited(folder: string, names: readonly string[]): Promise<void> {
  const recorded = (await recordedChecksums(join(folder, RECORD_NAME))) ?? {};
  for (const name of [...names.toReversed(), RECORD_NAME]) {
    const path = join(folder, name);
    if (!(await isFile(path))) continue;
    if (name === RECORD_NAME ? recorded[FILE_NAMES.scenario] : await hasChecksum(path, recorded[name])) continue;
    const cause = recorded[name] ? 'has been edited since it was fetched' : 'exists, and fetch did not write it';
    throw new InputError(`${path} ${cause}. Choose another --out, move the file, or add --force to replace it.`);
  }
}
