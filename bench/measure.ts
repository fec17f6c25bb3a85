import { spawnSync } from 'node:child_process';
import { median } from '../src/base/numbers.js';
import { packagePath } from '../src/host/package-files.js';

const RUNS = 5;
export const SCRATCH = packagePath('out/bench-data');

/** The sample at 720 radials × 1,200 steps × 12 months: 10.4 million samples. */
export const REFERENCE = { radials: 720, stepM: 250, pixelM: 1000 };

/** A site among high mountains. */
export const ALPS = { lat: 47.3, lon: 11.4 };

export async function secondsOf(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1e3;
}

/** The median of some runs, after one more to warm up. */
export async function medianSeconds(work: () => unknown, runs: number = RUNS): Promise<number> {
  const seconds: number[] = [];
  for (let i = 0; i <= runs; i++) seconds.push(await secondsOf(work));
  return median(seconds.slice(1));
}

export interface ProcessCost {
  seconds: number;
  peakMb: number;
}

/** On Linux, maxRSS starts from the parent's, so the kernel's own mark is read where there is one. */
const REPORT_PEAK = `import { existsSync, readFileSync } from 'node:fs';
const STATUS = '/proc/self/status';
const peakKb = () => existsSync(STATUS) ? /VmHWM:\\s*(\\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;
process.on('exit', () => console.error('peak', peakKb()));`;

export type Flags = (string | number)[];

/** A whole `predict` process, from its start to its files written. The peak is of all its threads. */
function runPredict(flags: Flags): ProcessCost {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const command = ['--import', preload, packagePath('dist/node/cli.js'), 'predict', '--out', `${SCRATCH}/run`];
  const startMs = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [...command, ...flags.map(String)], { encoding: 'utf8' });
  const seconds = (performance.now() - startMs) / 1e3;
  if (status !== 0) throw new Error(`predict failed: ${stderr}`);
  return { seconds, peakMb: (Number(/^peak (\d+)$/m.exec(stderr)?.[1]) * 1024) / 1e6 };
}

/** The median cost of each command, after a warm-up. They take turns, so that a change in load falls on all alike. */
export function predictCosts(commands: Flags[], runs: number = RUNS): ProcessCost[] {
  runPredict(commands[0]);
  const rounds = Array.from({ length: runs }, () => commands.map(runPredict));
  return commands.map((_, i) => ({
    seconds: median(rounds.map((round) => round[i].seconds)),
    peakMb: median(rounds.map((round) => round[i].peakMb)),
  }));
}

export function predictCost(flags: Flags, runs: number = RUNS): ProcessCost {
  return predictCosts([flags], runs)[0];
}
