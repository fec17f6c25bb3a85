// Builds dist/. Name targets to build only those: node, browser, web, types, or bench for the benchmark.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';

/**
 * @param {string} mode
 * @returns {Promise<unknown>}
 */
const bundle = (mode) => build({ mode, logLevel: 'warn' });

/**
 * A small run leaves the code that it compiled in dist/cli, for every later one.
 * @returns {void}
 */
function cacheCompiledCode() {
  const out = mkdtempSync(join(tmpdir(), 'forestwave-'));
  const command = 'dist/node/cli.js predict --sample --radials 16 --step-m 2000 --pixel-m 10000 --out'.split(' ');
  const env = { ...process.env, FORESTWAVE_WRITE_CACHES: '1' };
  try {
    execFileSync(process.execPath, [...command, out], { env, stdio: 'pipe' });
  } finally {
    rmSync(out, { recursive: true });
  }
}

/** @type {Record<string, () => Promise<unknown>>} */
const targets = {
  async node() {
    await bundle('node');
    await bundle('cli');
    chmodSync('dist/node/cli.js', 0o755);
    cacheCompiledCode();
  },
  bench: () => bundle('bench'),
  browser: () => bundle('browser'),
  async web() {
    await bundle('web');
    // The site must work from any static host, so it carries its own data.
    for (const folder of ['layers', 'sample-data']) cpSync(folder, `dist/web/${folder}`, { recursive: true });
    (await import('./manual.mjs')).writeManual('dist/web/manual');
    // Vite lists the page's packages only. Its workers bundle the same ones as the library.
    const licences = 'dist/node/THIRD-PARTY-LICENCES.md';
    if (existsSync(licences)) cpSync(licences, 'dist/web/THIRD-PARTY-LICENCES-WORKERS.md');
  },
  async types() {
    rmSync('dist/types', { recursive: true, force: true });
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
      stdio: 'inherit',
    });
  },
};

const named = process.argv.slice(2);
if (!named.includes('bench')) rmSync('dist/.built', { force: true });
for (const name of named.length ? named : ['node', 'browser', 'web', 'types']) await targets[name]();
if (!named.length) writeFileSync('dist/.built', '');
