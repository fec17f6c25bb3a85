import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'dist/node/cli.js');
/** Debian's Python, which has the GDAL and SciPy bindings. */
export const PYTHON = '/usr/bin/python3';

/** Other people's files and the reference solver, which are not part of the repository. */
const SHARED = resolve(process.env.FORESTWAVE_SHARED ?? join(ROOT, '../shared'));
export const PUBLIC_DATA = join(SHARED, 'data/public');

/** For `describe.skipIf`: true, and says so, where something that the tests need is missing. */
export function lacks(what: string, present: boolean, requiredInCi = true) {
  if (present) return false;
  if (requiredInCi && process.env.FORESTWAVE_REQUIRE_TOOLS) throw new Error(`These tests need ${what}.`);
  process.stderr.write(`Skipping the tests that need ${what}.\n`);
  return true;
}

const imports = (module: string) => spawnSync(PYTHON, ['-c', `import ${module}`]).status === 0;

export const lacksGdal = () => lacks('GDAL', spawnSync('gdalinfo', ['--version']).status === 0 && imports('osgeo'));
export const lacksPublicData = () => lacks('the public data folder', existsSync(PUBLIC_DATA), false);
export const lacksOracle = () =>
  lacks('the reference solver', existsSync(join(SHARED, 'reference/oracle.py')), false) ||
  lacks('SciPy', imports('scipy'));

/** Runs a program and gives its output; throws if it fails. */
export function run(command: string, args: string[], input?: string) {
  const env = { ...process.env, PYTHONDONTWRITEBYTECODE: '1', GDAL_PAM_ENABLED: 'NO', OPENBLAS_NUM_THREADS: '1' };
  const result = spawnSync(command, args, { input, env, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (result.status !== 0) throw new Error(`${command} failed: ${result.stderr ?? result.error}`);
  return result;
}

/** Runs Python with `data` bound to the given value, and parses the JSON that it prints. */
export function python(code: string, data: unknown = null) {
  const head = `import json, sys\nsys.path.insert(0, ${JSON.stringify(join(SHARED, 'reference'))})\ndata = json.load(sys.stdin)\n`;
  return JSON.parse(run(PYTHON, ['-c', head + code], JSON.stringify(data)).stdout || 'null');
}

/** Runs the built command line. */
export function forestwave(args: (string | number)[], cwd?: string) {
  return spawnSync(process.execPath, [CLI, ...args.map(String)], { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
}

/** A folder that is removed after the file's tests. Call it outside any test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'forestwave-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
