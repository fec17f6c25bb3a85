// Installs and builds whatever is missing or stale, so that every npm script works in a fresh clone.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const BUILD_INPUTS = ['src', 'layers', 'sample-data', 'scripts', 'vite.config.ts', 'package.json', 'package-lock.json'];

/**
 * When a file, or anything in a folder, last changed; 0 if it is absent.
 * @param {string} path
 * @returns {number}
 */
function changedMs(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedMs(join(path, name))));
}

/**
 * Output goes to standard error, which keeps `npm pack --json` readable.
 * @param {string} command
 * @returns {void}
 */
function run(command) {
  execSync(command, { stdio: ['ignore', 2, 2] });
}

const installing = ['ci', 'install'].includes(process.env.npm_command ?? '');
const installedMs = Math.max(changedMs('node_modules/.package-lock.json'), changedMs('node_modules/vite/package.json'));
if (!changedMs('node_modules/vite/package.json') || (!installing && installedMs < changedMs('package-lock.json'))) {
  // The flags undo what `npm install --global <git url>` and `npm pack --dry-run` pass down to this step.
  run('npm ci --global=false --dry-run=false --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error');
}
if (!process.argv.includes('--no-build') && changedMs('dist/.built') < Math.max(...BUILD_INPUTS.map(changedMs))) {
  console.error('Building Forestwave…');
  run('node scripts/build.mjs');
}
