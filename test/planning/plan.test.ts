import { expect, test } from 'vitest';
import { bearing, destination } from '../../src/geo/geodesic.js';
import { locateGrid } from '../../src/geo/grid-locator.js';
import { serviceContours } from '../../src/planning/contours.js';
import { makePlan } from '../../src/planning/plan.js';
import { circleOf } from '../../src/planning/served.js';
import type { ScenarioInput } from '../../src/scenario/schema.js';
import { FCC_TOWERS_CSV, pathFields, scratchWriter, testPredictor, uniformScenario } from '../support/planning.js';

const { save } = scratchWriter();
const predictor = testPredictor();
const plan = async (scenario: ScenarioInput) => makePlan(predictor, await predictor.predict(scenario));
const MAST = { lat: 50, lon: 10 };

/** Where `path` puts a level. */
async function reachKm(level: number, conditions = {}) {
  const distances = Array.from({ length: 400 }, (_, i) => 1 + i / 4);
  const fields = await pathFields(distances, conditions);
  const i = fields.findIndex((field) => field < level);
  return distances[i] - (0.25 * (level - fields[i])) / (fields[i - 1] - fields[i]);
}

test.each(['EPSG:4326', 'EPSG:3035'])(
  "in %s a contour has path's radius within 0.5% and its area within 1%",
  async (crs) => {
    const prediction = await predictor.predict(uniformScenario({ crs, levels: [54, 60, 80] }));
    const { field, summary } = prediction;
    const { areas } = serviceContours(field.bands[0].values, field.grid, await locateGrid(field.grid), summary.levels, [
      circleOf(summary),
    ]);
    const { service } = await makePlan(predictor, prediction);
    expect(areas.features).toHaveLength(3);
    for (const [i, { properties, geometry }] of areas.features.entries()) {
      const radiusKm = await reachKm(properties.thresholdDbuVPerM);
      const errors = geometry.coordinates
        .flat(2)
        .map(([lon, lat]) => bearing(MAST, { lat, lon }).distanceM / 1000 / radiusKm - 1);
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.005);
      for (const areaKm2 of [properties.areaKm2, service[i].areaKm2.everyPeriod]) {
        expect(Math.abs(areaKm2 / (Math.PI * radiusKm ** 2) - 1)).toBeLessThan(0.01);
      }
    }
  },
);

test('the area served in every period is that of the worst, and the rest is the ring out to the best', async () => {
  const [{ areaKm2 }] = (await plan(uniformScenario({ forest: 100, temperature: [-20, 15], radiusKm: 60 }))).service;
  const radiiKm = await Promise.all([-20, 15].map((temperatureC) => reachKm(60, { forest: 100, temperatureC })));
  const discs = radiiKm.map((km) => Math.PI * km ** 2);
  expect(areaKm2.everyPeriod / Math.min(...discs)).toBeCloseTo(1, 2);
  expect(areaKm2.somePeriodsOnly / Math.abs(discs[0] - discs[1])).toBeCloseTo(1, 1.7);
});

test('a level that is still met at the radius is marked', async () => {
  const { service } = await plan(uniformScenario({ levels: [30, 60] }));
  expect(service.map((level) => level.limitedByRadius)).toEqual([true, false]);
});

test('a level that is met at the pole, but not at the radius, is not marked', async () => {
  const { service } = await plan(uniformScenario({ levels: [30, 60], pixelM: 2000 }, { lat: 89.8, lon: 170 }));
  expect(service.map((level) => level.limitedByRadius)).toEqual([true, false]);
});

test('without a raster the audience is a count of towns, and says so', async () => {
  // Iceland's only town of 100,000 is Reykjavík, which is 250 km from Akureyri.
  const [north, south] = [
    await plan(uniformScenario({}, { lat: 65.68, lon: -18.09 })),
    await plan(uniformScenario({}, { lat: 64.14, lon: -21.9 })),
  ];
  expect(north.audience).toMatchObject({
    source: 'towns',
    towns: 1,
    description: expect.stringContaining('count of towns'),
  });
  expect(north.service[0].people.everyPeriod).toBeLessThan(25_000);
  expect(south.service[0].people.everyPeriod).toBeGreaterThan(150_000);
});

test("a site has path's field in each period, and the power that it asks for just reaches the level", async () => {
  const { lat, lon } = destination(MAST, 123, 130_000);
  const scenario = uniformScenario({
    forest: 100,
    temperature: [-20, 15],
    sites: save('sites.csv', `name,lat,lon\nFar,${lat},${lon}\n`),
  });
  const [site] = (await plan(scenario)).sites ?? [];
  const paths = [-20, 15].map((temperatureC) => pathFields([130], { forest: 100, temperatureC }));
  const expected = (await Promise.all(paths)).flat();
  expect(site.fieldDbuVPerM).toEqual(expected.map((field) => expect.closeTo(field, 1)));
  expect(site.worstFieldDbuVPerM).toBeCloseTo(Math.min(...expected), 1);
  expect(Math.min(...expected) + 10 * Math.log10(site.powerNeededKw[0] / 10)).toBeCloseTo(60, 1);
});

test('a site with its coordinates swapped is refused with its line', async () => {
  const sites = save('swapped.csv', 'name,lat,lon\nA,50.2,10\nB,10,50.2\n');
  await expect(plan(uniformScenario({ sites }))).rejects.toMatchObject({
    key: 'sites',
    message: expect.stringMatching(/line 3: .*swapped/),
  });
});

test("the FCC's array shows in the map within 0.2 dB wherever it is within 25 dB of its peak", async () => {
  const antenna = { file: save('towers.csv', FCC_TOWERS_CSV), rotationDeg: 20 };
  const [plain, beamed] = [
    await predictor.predict(uniformScenario()),
    await predictor.predict(uniformScenario({}, { antenna })),
  ];
  // This array's closed form is |1.89 + 2·cos(u)|, and the rule gives 1225.30 mV/m of an RMS of 685 at 105°.
  const sum = (azimuthDeg: number) =>
    Math.abs(1.89 + 2 * Math.cos(((110 * Math.cos(((285 - azimuthDeg) * Math.PI) / 180) + 128.5) * Math.PI) / 180));
  const gainDb = (azimuthDeg: number) => 20 * Math.log10(((1225.3 / 685) * sum(azimuthDeg - 20)) / sum(105));
  const peakDb = 20 * Math.log10(((1225.3 / 685) * 3.89) / sum(105));
  const { grid, bands } = beamed.field;
  const locator = await locateGrid(grid);
  const errors: number[] = [];
  for (let i = 0; i < grid.width * grid.height; i += 7) {
    if (Number.isNaN(plain.field.bands[0].values[i])) continue;
    const { azimuthDeg, distanceM } = bearing(
      MAST,
      locator.toLatLon((i % grid.width) + 0.5, Math.floor(i / grid.width) + 0.5),
    );
    if (!Number.isFinite(bands[0].values[i])) errors.push(Infinity);
    if (distanceM < 10 || gainDb(azimuthDeg) < peakDb - 25) continue;
    errors.push(Math.abs(bands[0].values[i] - plain.field.bands[0].values[i] - gainDb(azimuthDeg)));
  }
  expect(errors.length).toBeGreaterThan(5000);
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.2);
});
