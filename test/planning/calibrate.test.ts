import { describe, expect, test } from 'vitest';
import { calibrate } from '../../src/planning/calibrate.js';
import type { ScenarioInput } from '../../src/scenario/schema.js';
import { scratchWriter, testPredictor, uniformScenario } from '../support/planning.js';
import { exact, table } from '../support/readings.js';

const { save } = scratchWriter();
const predictor = testPredictor();
const calibrated = (readings: string, changes: Partial<ScenarioInput> = {}, frequencyKHz = 1000) =>
  calibrate(predictor, uniformScenario(changes, { frequencyKHz }), readings);

describe("from path's readings over 3 mS/m", () => {
  test('mV/m give the same ground', async () => {
    const fields = await exact();
    const readings = save(
      'mv.csv',
      table('Field (mV/m)', (i) => (10 ** (fields[i] / 20 - 3)).toPrecision(5), 20),
    );
    const { fitted, canopy, warnings } = await calibrated(readings, { conductivity: 0.02 });
    expect(fitted.conductivity).toBeCloseTo(0.003, 4.5);
    expect([canopy.status, warnings]).toEqual(['no-forest', []]);
  });

  test("a period column picks each reading's period", async () => {
    const fields = await Promise.all([-20, 15].map((temperatureC) => exact({ forest: 50, temperatureC })));
    const readings = save(
      'periods.csv',
      table('period,field_dbuv_per_m', (i) => `${['-20 °C', '2'][i % 2]},${fields[i % 2][i]}`, 20),
    );
    expect((await calibrated(readings, { forest: 50, temperature: [-20, 15] })).rmsErrorDb.before).toBeLessThan(0.03);
  });

  test('a wild reading is named', async () => {
    const fields = await exact();
    const { warnings } = await calibrated(
      save(
        'wild.csv',
        table('field_dbuv_per_m', (i) => fields[i] - (i === 7 ? 20 : 0), 20),
      ),
    );
    expect(warnings).toEqual([expect.stringContaining('wild.csv, line 9: more than 6 dB')]);
  });

  test('readings that no ground explains are not passed off as a fit', async () => {
    const { warnings } = await calibrated(
      save(
        'loud.csv',
        table('field_dbuv_per_m', () => 125, 20),
      ),
    );
    expect(warnings.join()).toMatch(/end of its range.*above the fit/);
  });
});

test.each([
  ['lat,lon,field_dbuv_per_m\n50.1,10,80\n50.2,10,strong\n50.3,10,60\n', /line 3: .*"strong"/],
  ['lat,lon,field_dbuv_per_m\n50.1,10,80\n95,10,70\n50.3,10,60\n', /line 3: lat is 95/],
  ['lat,lon,field_dbuv_per_m\n50.1,10,80\n50.2,10,70\n50,10,60\n', /line 4: .*own position/],
  ['lat,lon,field_dbuv_per_m\n50.1,10,80\n50.2,10,\n50.3,10,60\n', /line 3: .*no value/],
  ['lat,lon,field_mv_per_m\n50.1,10,0\n50.2,10,1\n50.3,10,1\n', /line 2: field_mv_per_m is 0/],
  ['lat,lon,field\n50.1,10,80\n50.2,10,70\n50.3,10,60\n', /line 1: .*field_dbuv_per_m/],
  ['lat,lon,field_dbuv_per_m\n50.1,10,80\n', /has 1 reading\./],
  ['lat,lon,field_dbuv_per_m,temperature_c\n50.1,10,80,5\n50.2,10,70,\n50.3,10,60,5\n', /line 3: .*does not say when/],
  ['lat,lon,field_dbuv_per_m,month\n50.1,10,80,1\n50.2,10,70,1\n50.3,10,60,2\n', /line 2: "January" does not name/],
])('malformed readings are refused with their line and cause: %#', async (content, message) => {
  await expect(calibrated(save('bad.csv', content), { forest: 50, temperature: [-5, 15] })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
