import { constants } from 'node:fs';
import { access, mkdir, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import type { OutputFile } from '../base/files.js';
import { type Leftovers, leftoversOf } from './earlier-run.js';
import { sameFileAs } from './file-identity.js';
import { statOf } from './node-files.js';
import { abandonedPartials, partialPath, removeAll } from './partial-files.js';
import { codeOf, replaceAll } from './replace-files.js';

export interface WriteOptions {
  /** Files that must be neither replaced nor removed. */
  inputs?: readonly string[];
  signal?: AbortSignal;
  /** Also removes what the run that last wrote the folder's summary.json left there, unless it has been changed. */
  clearEarlierRun?: boolean;
  /** Hears of that run's files that stay. */
  onWarning?(warning: string): void;
}

function unwritable(path: string, error: unknown): InputError {
  const code = codeOf(error);
  const cure = code === 'ENOSPC' ? 'Free some space, or choose another folder.' : 'Choose another folder.';
  return new InputError(`Cannot write to ${path} (${code}). ${cure}`, 'out');
}

/** Fails early, before a long run, where the folder could not be made or written to. It makes nothing. */
export async function checkWritable(folder: string): Promise<void> {
  let nearest = resolve(folder);
  while (!(await statOf(nearest)) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  if (!(await stat(nearest)).isDirectory()) {
    throw new InputError(`${nearest} is a file, not a folder. Choose another folder.`, 'out');
  }
  await access(nearest, constants.W_OK).catch((error) => Promise.reject(unwritable(folder, error)));
}

async function checkReplaceable(paths: readonly string[], inputs: readonly string[]): Promise<void> {
  const isInput = await sameFileAs(inputs);
  for (const path of paths) {
    if ((await statOf(path))?.isDirectory()) {
      throw new InputError(`${path} is a folder. Move it, or write elsewhere.`, 'out');
    }
    if (await isInput(path)) {
      throw new InputError(`${path} is an input, and would be overwritten. Write elsewhere.`, 'out');
    }
  }
}

async function clear(folder: string, { stale, doubtful }: Leftovers, { onWarning }: WriteOptions): Promise<void> {
  const stuck = await removeAll(stale.map((name) => join(folder, name)));
  const warn = (names: string[], why: string): void => {
    if (names.length) onWarning?.(`${folder} also holds ${names.join(', ')}, which this run did not write. ${why}`);
  };
  warn(doubtful, "What may have been changed is not removed: move it, or it may be taken for this run's.");
  warn(
    stuck.map((path) => basename(path)),
    'Removal failed: close any program that has it open, and delete it.',
  );
}

/** Writes every file under a temporary name and only then renames them, so all appear whole or none does. */
export async function writeFiles(
  folder: string,
  files: readonly OutputFile[],
  options: WriteOptions = {},
): Promise<string[]> {
  const { inputs = [], signal } = options;
  const paths = files.map(({ name }) => join(folder, name));
  const replacements = paths.map((path) => ({ path, partial: partialPath(path) }));
  await checkWritable(folder);
  await checkReplaceable(paths, inputs);
  const leftovers = options.clearEarlierRun && (await leftoversOf(folder, files, inputs));
  signal?.throwIfAborted();
  try {
    for (const [i, { partial }] of replacements.entries()) {
      await mkdir(dirname(partial), { recursive: true });
      await writeFile(partial, files[i].content, { flag: 'wx', signal });
    }
    signal?.throwIfAborted();
    await replaceAll(replacements);
  } catch (error) {
    await removeAll(replacements.map(({ partial }) => partial));
    if (error instanceof InputError) throw error;
    throw signal?.aborted ? signal.reason : unwritable(folder, error);
  }
  for (const each of new Set(paths.map(dirname))) await removeAll(await abandonedPartials(each));
  if (leftovers) await clear(folder, leftovers, options);
  return paths;
}
