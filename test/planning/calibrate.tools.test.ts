import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { calibrate } from '../../src/planning/calibrate.js';
import type { ScenarioInput } from '../../src/scenario/schema.js';
import { scratchWriter, testPredictor, uniformScenario } from '../support/planning.js';
import { exact, oracleTable, table } from '../support/readings.js';
import { lacksGdal, lacksOracle, run } from '../support/tools.js';

const { folder, save } = scratchWriter();
const predictor = testPredictor();
const oracleReadings = (truth: Parameters<typeof oracleTable>[0]) => save('oracle.csv', oracleTable(truth));

const calibrated = (readings: string, changes: Partial<ScenarioInput> = {}, frequencyKHz = 1000) =>
  calibrate(predictor, uniformScenario(changes, { frequencyKHz }), readings);

describe.skipIf(lacksOracle())("from the reference solver's readings with 1 dB of noise", () => {
  test('readings at one temperature under thin forest cannot give the canopy, and it says so', async () => {
    const { canopy, fitted } = await calibrated(
      oracleReadings({ kHz: 549, ground: 0.003, forest: 15 }),
      { forest: 15 },
      549,
    );
    expect(canopy).toEqual({
      status: 'inseparable',
      note: expect.stringContaining('cannot tell the canopy from the ground'),
    });
    expect(fitted.canopyScale).toBeNull();
  });

  test('a canopy that the readings neither call for nor pin down is left alone', async () => {
    const { fitted } = await calibrated(oracleReadings({ kHz: 252, ground: 0.001, forest: 60 }), { forest: 60 }, 252);
    expect(fitted.canopyScale).toBeNull();
  });

  test('a start beyond the ridge does not end in the wrong valley', async () => {
    // At 252 kHz the field rises again as the ground gets poorer than about 0.1 mS/m.
    const readings = oracleReadings({ kHz: 252, ground: 0.0005, forest: 100 });
    const { fitted } = await calibrated(readings, { forest: 100, conductivity: 0.00002 }, 252);
    expect(Math.abs((fitted.conductivity ?? 0) / 0.0005 - 1)).toBeLessThan(0.2);
  });
});

describe.skipIf(lacksGdal())("from path's readings over 3 mS/m", () => {
  test('a raster is scaled, in a scenario that then fits as it stands', async () => {
    const conductivity = join(folder, 'ground.tif');
    run('gdal_create', [
      '-outsize',
      '8',
      '8',
      '-ot',
      'Float32',
      '-burn',
      '0.012',
      '-a_srs',
      'EPSG:4326',
      '-a_ullr',
      '6',
      '54',
      '14',
      '46',
      conductivity,
    ]);
    const fields = await exact();
    const readings = save(
      'plain.csv',
      table('field_dbuv_per_m', (i) => fields[i], 20),
    );
    const { fitted, scenario } = await calibrated(readings, { conductivity: { files: [conductivity], unit: 'S/m' } });
    expect(fitted).toMatchObject({
      conductivityScale: expect.closeTo(0.25, 2),
      conductivity: expect.closeTo(0.003, 4),
    });
    expect((await calibrate(predictor, scenario, readings)).rmsErrorDb.before).toBeLessThan(0.03);
  });

  test('a month column picks among the months of a raster', async () => {
    const file = join(folder, 'months.tif');
    const burns = [-3, -20, 0, 5, 9, 12, 15, 13, 9, 5, 0, -2].flatMap((celsius) => ['-burn', String(celsius)]);
    run('gdal_create', [
      ...'-outsize 8 8 -bands 12 -ot Float32 -a_srs EPSG:4326 -a_ullr 6 54 14 46'.split(' '),
      ...burns,
      file,
    ]);
    const fields = await Promise.all([15, -20].map((temperatureC) => exact({ forest: 50, temperatureC })));
    const readings = save(
      'months.csv',
      table('month,field_dbuv_per_m', (i) => `${['July', 2][i % 2]},${fields[i % 2][i]}`, 20),
    );
    const { fitted, rmsErrorDb } = await calibrated(readings, {
      forest: 50,
      conductivity: 0.01,
      temperature: { files: [file], unit: 'C' },
    });
    expect(fitted.conductivity).toBeCloseTo(0.003, 4);
    expect(rmsErrorDb.heldOut).toBeLessThan(0.05);
  });
});
