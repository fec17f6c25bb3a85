import type { ReadBuiltin } from '../../base/files.js';

/**
 * Reads and parses each file once; `parse` gives undefined for a damaged one. The files take under 30 MB in all,
 * so none is ever dropped. A failure is not remembered.
 */
export function builtinReader<T>(
  parse: (bytes: Uint8Array) => T | undefined | Promise<T | undefined>,
): (readBuiltin: ReadBuiltin, path: string) => Promise<T> {
  const filesByReader = new WeakMap<ReadBuiltin, Map<string, Promise<T>>>();
  const load = async (readBuiltin: ReadBuiltin, path: string): Promise<T> => {
    const parsed = await parse(await readBuiltin(path));
    if (!parsed) throw new Error(`The built-in file layers/${path} is damaged. Reinstall Forestwave.`);
    return parsed;
  };
  return (readBuiltin, path) => {
    const files = filesByReader.get(readBuiltin) ?? new Map<string, Promise<T>>();
    filesByReader.set(readBuiltin, files);
    const file = files.get(path) ?? load(readBuiltin, path);
    files.set(path, file);
    file.catch(() => files.delete(path));
    return file;
  };
}
