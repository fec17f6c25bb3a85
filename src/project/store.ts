import { type ByteSource, baseName, type FileStore, memorySource } from '../base/files.js';
import type { StandInStore } from '../formats/stand-in.js';
import { isProjectName, splitAtProject } from './name.js';

/** A ZIP ends with its members' checksums, and a project's manifest comes last. */
const TAIL_BYTES = 4096;
const MOST_OPEN = 8;

/** The same files, with each project as a folder: `lahti.forestwave/files/forest.tif`. */
export function withProjects(files: FileStore): StandInStore {
  const opened = new Map<string, { tail: string; contents: StandInStore }>();

  /** Another project may have taken the name since it was opened. */
  async function contentsAt(path: string): Promise<StandInStore> {
    const source = await files.open(path);
    const tail = `${source.sizeBytes} ${await source.read(Math.max(0, source.sizeBytes - TAIL_BYTES), TAIL_BYTES)}`;
    const known = opened.get(path);
    if (known?.tail === tail) return known.contents;
    const [{ openProject }, { contentsOf }] = await Promise.all([import('./open.js'), import('./contents.js')]);
    const contents = contentsOf(await openProject(source), `${path}/`);
    if (opened.size >= MOST_OPEN) opened.clear();
    opened.set(path, { tail, contents });
    return contents;
  }

  /** Puts a question to the project that a path leads into, or else to the files themselves. */
  async function ask<T>(path: string, question: (store: StandInStore, name: string) => Promise<T>): Promise<T> {
    const split = splitAtProject(path);
    if (!split || (await files.list(split.project))) return question(files, path);
    return question(await contentsAt(split.project), split.inner);
  }

  return {
    ...files,
    open: (path) => ask(path, (store, name) => store.open(name)),
    exists: (path) => ask(path, (store, name) => store.exists(name)),
    list: (path) => ask(path, (store, name) => store.list(name)),
    standIn: (reader, path, options) => ask(path, async (store, name) => store.standIn?.(reader, name, options)),
  };
}

/** A scenario file as it is, or a project's scenario as if it lay beside the project. */
export async function scenarioFileIn(source: ByteSource): Promise<ByteSource> {
  if (!isProjectName(source.name)) return source;
  const { openProject, workOf } = await import('./open.js');
  const { scenario } = workOf(await openProject(source), baseName(source.name));
  return memorySource(source.name, new TextEncoder().encode(JSON.stringify(scenario)));
}
