import { expect, it } from 'vitest';
import { calibrationSection } from '../../src/export/report/calibration.js';
import { calibrate } from '../../src/planning/calibrate.js';
import { fitFacts } from '../../src/planning/calibration/record.js';
import { parseScenario } from '../../src/scenario/parse.js';
import { rasterOf } from '../support/application.js';
import { scratchWriter, testPredictor, uniformScenario } from '../support/planning.js';
import { exact, table } from '../support/readings.js';

const { save } = scratchWriter();
const predictor = testPredictor();

it('says of a raster the whole factor that it is given, and tells the report', async () => {
  const fields = await exact();
  const readings = save(
    'drive.csv',
    table('field_dbuv_per_m', (i) => fields[i], 20),
  );
  // The readings are over 3 mS/m.
  const grid = { west: 5, north: 55, width: 10, height: 10, pixelDeg: 1, unit: 'mS/m' };
  const conductivity = save('ground.tif', await rasterOf(grid, () => 0.5));
  const given = uniformScenario({ conductivity, conductivityScale: 2, permittivity: 15 });
  const scenario = parseScenario(JSON.parse(JSON.stringify((await calibrate(predictor, given, readings)).scenario)));
  expect(scenario.conductivityScale).toBeCloseTo(6, 1);
  expect(Object.fromEntries(fitFacts(scenario.calibration)).Ground).toMatch(/^(5\.9\d|6|6\.0\d) times the layer \(95%/);

  const report = (changes) => JSON.stringify(calibrationSection({ ...scenario, ...changes }));
  for (const words of ['drive.csv', 'Held out', fields[19].toFixed(1)]) expect(report({})).toContain(words);
  expect(report({})).not.toContain('changed since');
  expect(report({ conductivityScale: 1 })).toContain('changed since');
  for (const other of ['other.tif', 0.01]) expect(report({ conductivity: other })).toContain('changed since');
  expect(report({ conductivity: { files: ['moved/ground.tif'] } })).not.toContain('changed since');
});
