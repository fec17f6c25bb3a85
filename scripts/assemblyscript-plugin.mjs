import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

// No relaxed SIMD: it is quicker, but a browser and Node would no longer write the same pixels.
const FLAGS = ['-O3', '--converge', '--noAssert', '--enable', 'simd', '--runtime', 'stub'];
const cache = fileURLToPath(new URL('../node_modules/.cache/assemblyscript', import.meta.url));
const source = fileURLToPath(new URL('../src', import.meta.url));

/**
 * AssemblyScript knows neither `.js` in an import nor imports of types, and has its own twin of portable.ts.
 * @param {string} name
 * @param {string} folder
 * @returns {string | null}
 */
function readFile(name, folder) {
  const path = resolve(folder, name);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8').replace(/^import [^;]*;/gm, (line) =>
    line.replaceAll('type ', '').replace('/portable.js', '/assembly/portable').replace(".js'", "'"),
  );
}

/**
 * Compiles some entry files to one module, unless they and the folder of their imports are as at the last build.
 * @param {string[]} entries
 * @param {string} folder
 * @returns {Promise<Buffer>}
 */
async function compile(entries, folder) {
  const hash = createHash('sha256').update(FLAGS.join());
  const imported = readdirSync(folder).map((name) => join(folder, name));
  for (const path of [...entries, ...imported]) hash.update(readFileSync(path));
  const output = join(cache, `${hash.digest('hex')}.wasm`);
  if (!existsSync(output)) {
    mkdirSync(cache, { recursive: true });
    const partial = `${output}.${randomUUID()}.wasm`;
    const { default: asc } = await import('assemblyscript/asc');
    const { error, stderr } = await asc.main([...entries, '--outFile', partial, ...FLAGS], { readFile });
    if (error) throw new Error(`${error.message}\n${stderr}`);
    renameSync(partial, output);
  }
  return readFileSync(output);
}

/** @type {Record<string, (file: string) => Promise<Buffer>>} */
const MODULES = {
  'wasm-base64': (file) => compile([file], dirname(file)),
  'loops-base64'(file) {
    const names = readdirSync(source, { recursive: true, encoding: 'utf8' }).sort();
    const entries = names.filter((name) => name.endsWith('.loops.ts')).map((name) => join(source, name));
    return compile(entries, join(dirname(file), 'assembly'));
  },
};

/**
 * Makes `import code from './file.ts?wasm-base64'` give that AssemblyScript file, compiled.
 * `./portable.ts?loops-base64` gives every `*.loops.ts` file, as one module.
 * @returns {import('vite').Plugin}
 */
export function assemblyScript() {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id) {
      const [file, query] = id.split('?');
      const binary = await MODULES[query]?.(file);
      return binary && `export default '${binary.toString('base64')}';`;
    },
  };
}
