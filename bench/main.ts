// npm run bench -- [--yardstick SCRIPT] [solver] [others] [stages] [process] [scaling] [stations] [large] [application]

import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { mean } from '../src/base/numbers.js';
import { packagePath } from '../src/host/package-files.js';
import { measureApplication } from './application.js';
import { type ProcessCost, predictCost, REFERENCE, SCRATCH } from './measure.js';
import { huffordSeconds, solverSeconds } from './solver.js';
import { stageSeconds } from './stages.js';
import { stationsCost } from './stations.js';

const { values, positionals } = parseArgs({ options: { yardstick: { type: 'string' } }, allowPositionals: true });

const script = values.yardstick ?? packagePath('bench/yardstick.mjs');
const yardstickSeconds = (): number[] => [1, 2].map(() => Number(execFileSync(process.execPath, [script])));

const rows: { name: string; seconds: number; note: string }[] = [];

function row(name: string, seconds: number, note = ''): void {
  rows.push({ name, seconds, note });
}

function processRow(name: string, { seconds, peakMb }: ProcessCost, base?: ProcessCost): void {
  const growth = base
    ? `; ${(seconds / base.seconds).toFixed(1)} × the time, ${(peakMb / base.peakMb).toFixed(1)} × the memory`
    : '';
  row(name, seconds, `${peakMb.toFixed(0)} MB${growth}`);
}

const sample = ({ radials, stepM, pixelM }: typeof REFERENCE): (string | number)[] => [
  '--sample',
  '--radials',
  radials,
  '--step-m',
  stepM,
  '--pixel-m',
  pixelM,
];
const periods = (count: number): string[] => [
  '--temperature',
  Array.from({ length: count }, (_, i) => (30 * i) / count - 15).join(),
];

const SECTIONS: Record<string, () => Promise<void>> = {
  async solver() {
    const [one, two] = await solverSeconds('simd', [1, 2], 11);
    row('Solver, SIMD, one thread', one, `${((one * 1e9) / (720 * 1200 * 12)).toFixed(0)} ns a sample`);
    row('Solver, SIMD, two threads', two, `${(one / two).toFixed(2)} × as fast`);
  },
  async others() {
    row('Solver, plain, one thread', (await solverSeconds('plain', [1], 3))[0]);
    row('Integral equation, O(N²), one thread', await huffordSeconds(), 'scaled from 16 radials');
  },
  async stages() {
    for (const [name, seconds] of Object.entries(await stageSeconds())) row(name, seconds);
  },
  async process() {
    processRow(
      'Start-up and files: `predict` of 1 km',
      await predictCost(['--sample', '--radius-km', 1, '--radials', 4, '--pixel-m', 500, '--temperature', 0]),
    );
    processRow('**The whole `predict`**', await predictCost(sample(REFERENCE)));
    processRow('The same on one thread', await predictCost([...sample(REFERENCE), '--threads', 1]));
    processRow('The sample at its defaults', await predictCost(['--sample']));
  },
  async scaling() {
    const base = await predictCost(sample(REFERENCE), 3);
    processRow('Ten times the radials', await predictCost(sample({ ...REFERENCE, radials: 7200 }), 3), base);
    processRow('Ten times the steps', await predictCost(sample({ ...REFERENCE, stepM: 25 }), 3), base);
    const twelve = await predictCost([...sample(REFERENCE), ...periods(12)], 3);
    processRow('Ten times the periods', await predictCost([...sample(REFERENCE), ...periods(120)], 3), twelve);
  },
  async stations() {
    const base = await stationsCost(150, 6);
    processRow('A night study with 150 stations, 6 of them within 10 kHz', base);
    processRow('Ten times the list, on other channels', await stationsCost(1500, 6), base);
    processRow('300 stations, all within 10 kHz', await stationsCost(300, 300), base);
  },
  async large() {
    if (!existsSync(`${SCRATCH}/complete`)) {
      console.error("Making the large rasters with GDAL's Python bindings. This is done once, and takes some minutes.");
      execFileSync('/usr/bin/python3', [packagePath('bench/make-large-rasters.py'), SCRATCH], { stdio: 'inherit' });
    }
    processRow(
      'A mosaic of 36,000² tiles with overviews',
      await predictCost(['--sample', '--forest', `${SCRATCH}/mosaic`], 3),
    );
    const strips = ['--sample', '--forest', `${SCRATCH}/strips.tif`, '--forest-legend', 'hansen'];
    processRow('A 40,000² file in strips', await predictCost(strips, 3));
  },
  async application() {
    const { coarseMapMs, refinedMapMs, computationsOnPeriodChange } = await measureApplication();
    row(
      'The application: from a drag to the coarse map',
      coarseMapMs / 1e3,
      `${computationsOnPeriodChange} computations at a change of period`,
    );
    row('The application: from a drag to the full map', refinedMapMs / 1e3);
  },
};

const unknown = positionals.find((name) => !(name in SECTIONS));
if (unknown) throw new Error(`There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(', ')}.`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`);
console.log('| What | Seconds | Yardsticks | Peak memory, or note |\n| --- | --- | --- | --- |');
// A shared machine's speed drifts, so each section is set against the yardstick as it ran just before and after.
let before = yardstickSeconds();
for (const section of positionals.length ? positionals : Object.keys(SECTIONS)) {
  await SECTIONS[section]();
  const after = yardstickSeconds();
  const unitSeconds = mean([...before, ...after]);
  for (const { name, seconds, note } of [{ name: '*Yardstick*', seconds: unitSeconds, note: '' }, ...rows.splice(0)]) {
    console.log(`| ${name} | ${seconds.toPrecision(3)} | ${(seconds / unitSeconds).toFixed(2)} | ${note} |`);
  }
  before = after;
}
