// Node 20 keeps no compiled code between runs, and it is slow to load many ES modules.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

const requireBuiltin = createRequire(import.meta.url);
const loaded = new Map<string, { script: Script; module: { exports: unknown } }>();

const cacheOf = (path: string): string => `${path}.cache`;

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(cacheOf(path));
  } catch {
    return undefined;
  }
}

/** Loads a CommonJS file of the build, and those that it requires. V8 passes over a cache from another version. */
export function cachedRequire(path: string): unknown {
  const known = loaded.get(path);
  if (known) return known.module.exports;
  const source = `(function (module, exports, require, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  const script = new Script(source, { filename: basename(path), cachedData: readCache(path) });
  const module = { exports: {} };
  loaded.set(path, { script, module });
  const require = (name: string): unknown =>
    name.startsWith('./') ? cachedRequire(join(dirname(path), name)) : requireBuiltin(name);
  try {
    script.runInThisContext()(module, module.exports, require, path, dirname(path));
  } catch (error) {
    loaded.delete(path);
    throw error;
  }
  return module.exports;
}

/** Keeps, beside each file that has been loaded, the code that has been compiled from it so far. */
export function writeCaches(): void {
  for (const [path, { script }] of loaded) writeFileSync(cacheOf(path), script.createCachedData());
}
