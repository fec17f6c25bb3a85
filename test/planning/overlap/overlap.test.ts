import { expect, test, vi } from 'vitest';
import { destination } from '../../../src/geo/geodesic.js';
import { studyOverlaps } from '../../../src/planning/overlap/overlap.js';
import { makePlan } from '../../../src/planning/plan.js';
import { parseScenario } from '../../../src/scenario/parse.js';
import { pathFields, scratchWriter, testPredictor, uniformScenario } from '../../support/planning.js';

const { save } = scratchWriter();
const predictor = testPredictor();
const east = (km) => destination({ lat: 50, lon: 10 }, 90, 1000 * km);
const dbu = (mvPerM) => 20 * Math.log10(mvPerM) + 60;

function study(rows, changes = {}, transmitter = {}) {
  const lines = rows.map(([km, kHz, rank = 'B']) => `${east(km).lat},${east(km).lon},${kHz},10,${rank}`);
  const stations = save('stations.csv', `lat,lon,frequency_khz,power_kw,class\n${lines.join('\n')}`);
  const scenario = parseScenario(uniformScenario({ stations, ...changes }, transmitter));
  return studyOverlaps(predictor, { scenario, warnings: [] }, {});
}

test('50 kW, 2 km and 20 kHz away, is no longer harmless', async () => {
  const otherTransmitters = [{ name: 'Big', ...east(2), frequencyKHz: 1020, powerKw: 50, role: 'interferer' }];
  const plan = await makePlan(predictor, await predictor.predict(uniformScenario({ otherTransmitters, pixelM: 2000 })));
  expect(plan.overlaps.pairs).toMatchObject([{ other: 'Big', offsetKHz: 20, prohibited: true }]);
  expect(plan.warnings).toEqual([expect.stringMatching(/73\.37 .* Big \(20 kHz away\)/)]);
});

test.each([
  [
    1000,
    'B',
    [
      [0.025, 0.5],
      [0.5, 0.025],
    ],
  ],
  [
    1000,
    'A',
    [
      [0.005, 0.1],
      [0.5, 0.025],
    ],
  ],
  [
    1010,
    'A',
    [
      [0.25, 0.5],
      [0.5, 0.25],
    ],
  ],
  [982, 'B', [[5, 5]]],
  [1030, 'B', [[25, 25]]],
])("on %d kHz, class %s has the rule's contours, where path puts them", async (frequencyKHz, rank, rules) => {
  const { contours } = (await study([[60, frequencyKHz, rank]])).overlaps.pairs[0];
  expect(contours.map(({ mvPerM, otherMvPerM }) => [mvPerM, otherMvPerM]).sort()).toEqual(rules);
  for (const { mvPerM, otherMvPerM, reachKm, otherReachKm, clearanceKm } of contours) {
    expect((await pathFields([reachKm]))[0]).toBeCloseTo(dbu(mvPerM), 1);
    expect((await pathFields([otherReachKm], { frequencyKHz }))[0]).toBeCloseTo(dbu(otherMvPerM), 1);
    expect(clearanceKm).toBeCloseTo(60 - reachKm - otherReachKm, 1);
  }
});

test('a null towards the other station does not hide the lobes beside it', async () => {
  const azimuths = [
    [0, 1],
    [80, 1],
    [90, 0],
    [100, 1],
    [180, 1],
    [270, 1],
  ].map(([azimuthDeg, relativeField]) => ({ azimuthDeg, relativeField }));
  const [pair] = (await study([[45, 1020]], {}, { antenna: { azimuths } })).overlaps.pairs;
  expect(pair.contours[0].reachKm + pair.contours[0].otherReachKm).toBeLessThan(45);
  expect(pair.prohibited).toBe(true);
});

test('distant stations and those on far channels cost no ground wave', async () => {
  const profiles = vi.spyOn(predictor, 'profiles');
  const far = Array.from({ length: 200 }, (_, i) => [1500 + 10 * i, 1010]);
  const { overlaps } = await study([...far, [20, 1040], [100, 1010]]);
  expect(overlaps).toMatchObject({ pairs: [{ otherFrequencyKHz: 1010, prohibited: true }], clearByDistance: 200 });
  expect(profiles).toHaveBeenCalledTimes(2);
});
