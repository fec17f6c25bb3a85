import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchWriter } from '../../support/planning.js';
import { oracleTable, table } from '../../support/readings.js';
import { forestwave, lacksOracle } from '../../support/tools.js';

const { folder, save } = scratchWriter();
const FLAGS = ['--lat', 50, '--lon', 10, '--power-kw', 10, '--water', 'none'];
const oracleReadings = (truth: Parameters<typeof oracleTable>[0]) => save('oracle.csv', oracleTable(truth));

describe.skipIf(lacksOracle())("from the reference solver's readings with 1 dB of noise", () => {
  test.each([
    { kHz: 1000, ground: 0.006, forest: 0, start: 0.001 },
    { kHz: 1000, ground: 0.002, forest: 0, start: 0.012 },
    { kHz: 252, ground: 0.001, forest: 60, start: 0.006 },
    { kHz: 549, ground: 0.003, forest: 50, start: 0.0005 },
  ])(
    'the command finds $ground S/m within 20% from $start, at $kHz kHz under $forest% forest',
    ({ start, ...truth }) => {
      const flags = [
        ...FLAGS,
        '--frequency-khz',
        truth.kHz,
        '--forest',
        truth.forest,
        '--conductivity',
        start,
        '--json',
      ];
      const { fitted, rmsErrorDb, interval95 } = JSON.parse(
        forestwave(['calibrate', oracleReadings(truth), ...flags]).stdout,
      );
      expect(Math.abs(fitted.conductivity / truth.ground - 1)).toBeLessThan(0.2);
      expect(interval95.conductivity[0]).toBeLessThan(truth.ground);
      expect(interval95.conductivity[1]).toBeGreaterThan(truth.ground);
      expect(rmsErrorDb.before).toBeGreaterThan(3);
      expect(rmsErrorDb.after).toBeLessThan(1.1);
      expect(rmsErrorDb.heldOut).toBeGreaterThan(rmsErrorDb.after);
      expect(rmsErrorDb.heldOut).toBeLessThan(1.2);
    },
  );

  test('the plain solver fits the same ground', () => {
    const readings = oracleReadings({ kHz: 1000, ground: 0.006, forest: 0, celsius: [15] });
    const flags = [...FLAGS, '--frequency-khz', 1000, '--forest', 0, '--permittivity', 15, '--plain', '--json'];
    expect(JSON.parse(forestwave(['calibrate', readings, ...flags]).stdout).fitted.conductivity).toBeCloseTo(0.006, 3);
  });

  test('readings in frost and warmth give the canopy too, and the scenario written reproduces the fit', () => {
    const readings = oracleReadings({ kHz: 350, ground: 0.004, forest: 80, canopy: 0.4, celsius: [-20, -5, 15] });
    const flags = [...FLAGS, '--frequency-khz', 350, '--forest', 80, '--conductivity', 'wet', '--permittivity', 15];
    const first = JSON.parse(forestwave(['calibrate', readings, ...flags, '--out', 'fit', '--json'], folder).stdout);
    expect(first.canopy.status).toBe('fitted');
    expect(Math.abs(first.fitted.canopyScale / 0.4 - 1)).toBeLessThan(0.2);
    expect(Math.abs(first.fitted.conductivity / 0.004 - 1)).toBeLessThan(0.2);

    const sites = save(
      'sites.csv',
      table('name', (i) => `R${i}`),
    );
    const { plan } = JSON.parse(
      forestwave([
        'predict',
        join(folder, 'fit/scenario.json'),
        '--sites',
        sites,
        '--out',
        join(folder, 'map'),
        '--json',
      ]).stdout,
    );
    for (const [i, { fieldDbuVPerM, afterDb }] of first.readings.entries()) {
      expect(plan.sites[i].fieldDbuVPerM[i % 3]).toBeCloseTo(fieldDbuVPerM - afterDb, 1.4);
    }
    expect(readFileSync(join(folder, 'fit/residuals.csv'), 'utf8').trim().split('\n')).toHaveLength(81);
  });
});

test('a reading that lacks the temperature that the rest have is named by its line', () => {
  const readings = save(
    'blank.csv',
    'lat,lon,field_dbuv_per_m,temperature_c\n50.1,10,80,5\n50.2,10,70,\n50.3,10,60,5\n',
  );
  const { status, stderr } = forestwave(['calibrate', readings, ...FLAGS, '--frequency-khz', 252, '--forest', 70]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/line 3: .*this reading does not say when it was taken/)]);
});
