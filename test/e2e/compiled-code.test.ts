import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { CLI } from '../support/tools.js';

const folder = mkdtempSync(join(tmpdir(), 'forestwave-'));
afterAll(() => rmSync(folder, { recursive: true }));

const SMALL = '--sample --radius-km 120 --radials 18 --step-m 2000 --pixel-m 1500 --temperature -5,15 --threads 1';

/** The summary, which holds a checksum of each other file. */
function summaryOf(launcher: string[], flags: string) {
  const out = mkdtempSync(join(folder, 'run-'));
  const [program, ...before] = launcher;
  execFileSync(program, [...before, CLI, 'predict', ...`${SMALL} ${flags}`.split(' '), '--out', out], {
    stdio: 'pipe',
  });
  return JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
}

describe('the command', () => {
  // Any flag of V8's also makes it pass over the code that the build cached.
  it.each(['--outputs phase', '--crs EPSG:3067'])('writes the same files with no WebAssembly, given %s', (flags) => {
    const usual = summaryOf([process.execPath], `--plain ${flags}`);
    expect(Object.keys(usual.sha256)).toContain('field-strength.png');
    expect(summaryOf([process.execPath, '--no-expose-wasm'], `--plain ${flags}`)).toEqual(usual);
  });

  it('makes a small map where threads are forbidden', () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
    const forbidding = [process.execPath, flag, '--allow-fs-read=*', '--allow-fs-write=*'];
    expect(summaryOf(forbidding, '--threads 2')).toEqual(summaryOf([process.execPath], '--threads 2'));
  });

  // An instance reserves 10 GB of addresses.
  it.runIf(process.platform === 'linux')('keeps its kernel where there are addresses for one instance only', () => {
    const capped = ['sh', '-c', 'ulimit -v 16000000 && exec "$@"', 'sh', process.execPath];
    expect(summaryOf(capped, '--outputs phase')).toEqual(summaryOf([process.execPath], '--outputs phase'));
  });
});
