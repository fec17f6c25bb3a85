import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { statOf } from './node-files.js';

/** The first release put no process in the name. */
const PARTIAL_NAME = /.\.(?:(\d+)-)?[0-9a-f]{8}\.partial$/;
/** No write takes this long, so a process of that number is by now another. */
const ABANDONED_MS = 3_600_000;

/** A temporary name beside `path`, which tells what process is writing it. */
export function partialPath(path: string): string {
  return `${path}.${process.pid}-${crypto.randomUUID().slice(0, 8)}.partial`;
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The temporary files that killed runs left in a folder. Those of a write that is still going on are not among them. */
export async function abandonedPartials(folder: string): Promise<string[]> {
  const abandoned: string[] = [];
  for (const name of await readdir(folder).catch(() => [])) {
    const match = PARTIAL_NAME.exec(name);
    const stats = match && (await statOf(join(folder, name)));
    if (!match || !stats) continue;
    // A second link to an old file has the old date of change, but a new date of status.
    const inUse = match[1] && isRunning(Number(match[1])) && Date.now() - stats.ctimeMs < ABANDONED_MS;
    if (!inUse) abandoned.push(join(folder, name));
  }
  return abandoned;
}

/** Gives the paths that could not be removed. */
export async function removeAll(paths: readonly string[]): Promise<string[]> {
  const outcomes = await Promise.allSettled(paths.map((path) => rm(path, { force: true })));
  return paths.filter((_, i) => outcomes[i].status === 'rejected');
}
