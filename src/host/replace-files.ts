import { copyFile, link, lstat, rename, rm } from 'node:fs/promises';
import { setTimeout as pause } from 'node:timers/promises';
import { InputError, messageOf } from '../base/errors.js';
import { partialPath, removeAll } from './partial-files.js';

/** What Windows answers for a file that another program has open. A virus scanner lets go within a moment. */
const IN_USE = ['EBUSY', 'EPERM', 'EACCES'];
const RETRY_WAITS_MS = [50, 150, 400, 900];

/** A finished file under its temporary name, and where it belongs. */
export interface Replacement {
  partial: string;
  path: string;
}

interface Replaced {
  path: string;
  /** Holds what was at `path`, if anything was. */
  backup?: string;
}

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? messageOf(error);

async function patiently(step: () => Promise<void>): Promise<void> {
  for (const waitMs of RETRY_WAITS_MS) {
    try {
      return await step();
    } catch (error) {
      if (!IN_USE.includes(codeOf(error))) throw error;
      await pause(waitMs);
    }
  }
  return step();
}

/** The old file stays in place until the new one takes its name, so a reader never finds it missing. */
async function replace({ partial, path }: Replacement): Promise<Replaced> {
  const backup = (await lstat(path).catch(() => undefined)) && partialPath(path);
  try {
    // Memory sticks and some shares have no links.
    if (backup) await link(path, backup).catch(() => patiently(() => copyFile(path, backup)));
    await patiently(() => rename(partial, path));
    return { path, backup };
  } catch (error) {
    if (backup) await removeAll([backup]);
    throw error;
  }
}

/** Gives a sentence on the state that the folder is left in. */
async function rollBack(replaced: readonly Replaced[]): Promise<string> {
  const stuck: string[] = [];
  for (const { path, backup } of replaced) {
    await patiently(() => (backup ? rename(backup, path) : rm(path))).catch(() =>
      stuck.push(backup ? `${path} (the old one is ${backup})` : path),
    );
  }
  return stuck.length ? `These are new, and could not be taken back: ${stuck.join(', ')}.` : 'No file was changed.';
}

/** Gives every file its name, or else puts back those that were there before. */
export async function replaceAll(replacements: readonly Replacement[]): Promise<void> {
  const replaced: Replaced[] = [];
  for (const replacement of replacements) {
    try {
      replaced.push(await replace(replacement));
    } catch (error) {
      const cause = `${replacement.path} cannot be replaced (${codeOf(error)}).`;
      const cure = 'Close it if another program has it open, or write elsewhere.';
      throw new InputError(`${cause} ${cure} ${await rollBack(replaced)}`, 'out');
    }
  }
  await removeAll(replaced.flatMap(({ backup }) => backup ?? []));
}
