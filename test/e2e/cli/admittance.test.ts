import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { nodeFiles } from '../../../src/host/node-files.js';
import { loadCanopyCurve } from '../../../src/layers/canopy/curve.js';
import { HEADER, readingRow } from '../../support/admittance-readings.js';
import { forestwave, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const inFolder = (line: string) => forestwave(line.split(' '), folder);

/** The `as-printed` curve, which is not the default, read at the paper's two frequencies. */
const FOREST = [
  [-20, 1.8e-7],
  [-5, 2.5e-6],
  [15, 2.5e-5],
];
const READINGS = [HEADER, ...[550, 250].flatMap((kHz) => FOREST.map(([c, sPerM]) => readingRow(kHz, c, 1.2, sPerM)))];

function servedKm2(curve: string): number[] {
  const site = '--lat 60 --lon 30 --frequency-khz 350 --power-kw 1 --radius-km 200 --pixel-m 2000 --levels 60';
  const layers = `--forest 100 --water none --temperature -12,-5,5 --canopy-curve ${curve}`;
  const { periods } = JSON.parse(inFolder(`predict ${site} ${layers} --out maps --json`).stdout);
  return periods.map((period) => period.coverage[0].areaKm2);
}

describe('forestwave admittance', () => {
  let result: ReturnType<typeof forestwave>;
  beforeAll(() => {
    writeFileSync(join(folder, 'readings.csv'), READINGS.join('\n'));
    result = inFolder('admittance readings.csv --out curve.csv --json');
  });

  it("gives a known forest's permittivity and curve back", async () => {
    expect(JSON.parse(result.stdout).permittivity).toBeCloseTo(1.2, 5);
    const curve = await loadCanopyCurve(join(folder, 'curve.csv'), nodeFiles);
    expect(curve.map((point) => [point.temperatureC, point.conductivitySPerM])).toEqual(FOREST);
  });

  it('writes a curve that predicts as that forest does', () => {
    const [measured, known, other] = ['curve.csv', 'as-printed', 'path-fit'].map(servedKm2);
    expect(measured).toEqual(known);
    expect(measured[1]).toBeGreaterThan(1.1 * other[1]);
  });

  it('exits with 2 and writes nothing where a reading is unphysical', () => {
    const { status, stderr } = inFolder('admittance readings.csv --phase loop-lags --out refused.csv');
    expect([status, existsSync(join(folder, 'refused.csv'))]).toEqual([2, false]);
    expect(stderr).toMatch(/readings\.csv, line 2: .*--phase loop-leads/);
  });

  it('never overwrites its readings', () => {
    expect(inFolder('admittance readings.csv --out readings.csv').status).toBe(2);
    expect(readFileSync(join(folder, 'readings.csv'), 'utf8')).toBe(READINGS.join('\n'));
  });
});
