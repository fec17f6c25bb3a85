// npm run bench -- [--yardstick SCRIPT] [--rasters FOLDER] [targets] [SECTION...]

import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { mean } from '../src/base/numbers.js';
import { packagePath } from '../src/host/package-files.js';
import { measureApplication, terrainScenario } from './application.js';
import { ALPS, type Flags, type ProcessCost, predictCost, predictCosts, REFERENCE, SCRATCH } from './measure.js';
import { huffordSeconds, solverSeconds } from './solver.js';
import { stageSeconds } from './stages.js';
import { stationsCost } from './stations.js';

const options = { yardstick: { type: 'string' }, rasters: { type: 'string' } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });

const script = values.yardstick ?? packagePath('bench/yardstick.mjs');
const yardstickSeconds = (): number => Number(execFileSync(process.execPath, [script]));

/** `target` is the most yardsticks that the row should take. */
const rows: { name: string; seconds: number; note: string; target?: number }[] = [];

function row(name: string, seconds: number, note = '', target?: number): void {
  rows.push({ name, seconds, note, target });
}

const memory = ({ peakMb }: ProcessCost): string => `${peakMb.toFixed(0)} MB`;

function processRow(name: string, cost: ProcessCost, target?: number): void {
  row(name, cost.seconds, memory(cost), target);
}

function growthRow(name: string, cost: ProcessCost, base: ProcessCost, remark = ''): void {
  const times = (key: keyof ProcessCost): string => (cost[key] / base[key]).toFixed(2);
  row(name, cost.seconds, `${memory(cost)}; ${times('seconds')} × the time${remark}, ${times('peakMb')} × the memory`);
}

/** The path of one of the large rasters, which is made if it is not there. */
function largeRaster(name: 'mosaic' | 'strips.tif'): string {
  const path = `${values.rasters ?? SCRATCH}/${name}`;
  if (existsSync(path)) return path;
  console.error(`Making ${path} with GDAL's Python bindings. This is done once, and takes a minute or two.`);
  execFileSync('/usr/bin/python3', [packagePath('bench/make-large-rasters.py'), path], { stdio: 'inherit' });
  return path;
}

const sample = ({ radials, stepM, pixelM }: typeof REFERENCE): Flags => [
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

const SECTIONS: Record<string, () => void | Promise<void>> = {
  reference() {
    const [two, one] = predictCosts(
      [2, 1].map((threads) => [...sample(REFERENCE), '--threads', threads]),
      7,
    );
    row('The reference job, on two threads', two.seconds, `${memory(two)} (target: under 350)`, 0.55);
    growthRow('The same on one thread', one, two, ' (target: 1.5 or more)');
  },
  terrain() {
    const hills = ['--lat', ALPS.lat, '--lon', ALPS.lon, '--elevation', 'builtin'];
    const base = predictCost([...sample(REFERENCE), ...hills], 7);
    processRow('The reference job at 47.3°N 11.4°E, with terrain', base, 1.5);
    const finer = predictCost([...sample({ ...REFERENCE, stepM: 25 }), ...hills], 1);
    growthRow('The same with ten times the steps', finer, base, ' (target: 11 or less)');
  },
  mosaic() {
    const cost = predictCost(['--sample', '--forest', largeRaster('mosaic')], 5);
    processRow('A mosaic of 36,000² tiles with overviews', cost, 2.5);
  },
  async drag() {
    const level = await measureApplication();
    const note = `${level.computationsOnPeriodChange} computations at a change of period`;
    row('From a drag to the coarse map, on level ground', level.coarseMapMs / 1e3, note);
    row('From a drag to the full map, on level ground', level.refinedMapMs / 1e3, '', 0.5);
    row('From a drag until that map is drawn', level.drawnMs / 1e3);
    const hilly = await measureApplication(await terrainScenario());
    row('From a drag to the coarse map, with terrain', hilly.coarseMapMs / 1e3, '', 0.15);
    row('From a drag to the full map, with terrain', hilly.refinedMapMs / 1e3);
  },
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
  process() {
    const tiny = ['--sample', '--radius-km', 1, '--radials', 4, '--pixel-m', 500, '--temperature', 0];
    processRow('Start-up and files: `predict` of 1 km', predictCost(tiny));
    processRow('The sample at its defaults', predictCost(['--sample']));
  },
  scaling() {
    const base = predictCost(sample(REFERENCE), 3);
    growthRow('Ten times the radials', predictCost(sample({ ...REFERENCE, radials: 7200 }), 3), base);
    growthRow('Ten times the steps', predictCost(sample({ ...REFERENCE, stepM: 25 }), 3), base);
    const twelve = predictCost([...sample(REFERENCE), ...periods(12)], 3);
    growthRow('Ten times the periods', predictCost([...sample(REFERENCE), ...periods(120)], 3), twelve);
  },
  stations() {
    const base = stationsCost(150, 6);
    processRow('A night study with 150 stations, 6 of them within 10 kHz', base);
    growthRow('Ten times the list, on other channels', stationsCost(1500, 6), base);
    growthRow('300 stations, all within 10 kHz', stationsCost(300, 300), base);
  },
  strips() {
    const flags = ['--sample', '--forest', largeRaster('strips.tif'), '--forest-legend', 'hansen'];
    processRow('A 40,000² file in strips', predictCost(flags, 3));
  },
};

const GROUPS: Record<string, string[]> = {
  targets: ['reference', 'terrain', 'mosaic', 'drag'],
  large: ['mosaic', 'strips'],
  application: ['drag'],
};

const chosen = positionals.length ? positionals.flatMap((name) => GROUPS[name] ?? name) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !(name in SECTIONS));
if (unknown)
  throw new Error(
    `There is no section "${unknown}". Choose from: ${Object.keys({ ...GROUPS, ...SECTIONS }).join(', ')}.`,
  );
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`);
console.log('| What | Seconds | Yardsticks | Target | Peak memory, or note |\n| --- | --- | --- | --- | --- |');
// A shared machine's speed drifts, so each section is set against the yardstick as it ran just before and after.
let before = yardstickSeconds();
for (const section of chosen) {
  await SECTIONS[section]();
  const after = yardstickSeconds();
  const unitSeconds = mean([before, after]);
  rows.unshift({ name: '*Yardstick*', seconds: unitSeconds, note: '' });
  for (const { name, seconds, note, target = '' } of rows.splice(0)) {
    console.log(
      `| ${name} | ${seconds.toPrecision(3)} | ${(seconds / unitSeconds).toFixed(2)} | ${target} | ${note} |`,
    );
  }
  before = after;
}
