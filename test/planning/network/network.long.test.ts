import { expect, test } from 'vitest';
import { bearing, destination, type LatLon } from '../../../src/geo/geodesic.js';
import type { GridMap } from '../../../src/geo/grid.js';
import { makePlan } from '../../../src/planning/plan.js';
import type { Network } from '../../../src/planning/types.js';
import type { ScenarioInput } from '../../../src/scenario/schema.js';
import { pathFields, pixelOf, scratchWriter, testPredictor, uniformScenario } from '../../support/planning.js';

const { save } = scratchWriter();
const predictor = testPredictor();
const MAST = { lat: 50, lon: 10 };
const east = (km: number) => destination(MAST, 90, 1000 * km);
const station = (place: LatLon, more = {}) => ({ ...place, frequencyKHz: 1000, powerKw: 10, ...more });
const interferer = (place: LatLon, more = {}) => station(place, { role: 'interferer', ...more });

async function plan(otherTransmitters: ScenarioInput['otherTransmitters'], changes: Partial<ScenarioInput> = {}) {
  const prediction = await predictor.predict(uniformScenario({ otherTransmitters, pixelM: 1000, ...changes }));
  const { network, warnings } = await makePlan(predictor, prediction);
  return { ...(network as Network), warnings };
}

/** A map's value near a place, and what `path` gives there from each of some masts. */
async function probe(map: GridMap | undefined, place: LatLon, masts: LatLon[], conditions = {}, band = 0) {
  const { value, centre } = await pixelOf(map as GridMap, place, band);
  const distancesKm = masts.map((mast) => bearing(mast, centre).distanceM / 1000);
  const paths = await Promise.all(distancesKm.map((km) => pathFields([km], conditions)));
  return { value, fields: paths.flat() };
}

test.each([
  ['fcc', 26],
  ['ge75', 30],
] as const)(
  "under %s the margin is path's two fields less %d dB, even on the far side of the circle",
  async (protection, ratioDb) => {
    const { maps } = await plan([interferer(east(300))], { protection });
    for (const place of [east(60), east(-95)]) {
      const { value, fields } = await probe(maps['protection-margin'], place, [MAST, east(300)]);
      expect(value).toBeCloseTo(fields[0] - fields[1] - ratioDb, 1);
    }
  },
);

test('an adjacent station needs 6 dB, and is predicted at its own frequency', async () => {
  const { maps, stations } = await plan([interferer(east(150), { frequencyKHz: 1010 })]);
  const wanted = await probe(maps['protection-margin'], east(50), [MAST]);
  const unwanted = await probe(maps['protection-margin'], east(50), [east(150)], { frequencyKHz: 1010 });
  expect(wanted.value).toBeCloseTo(wanted.fields[0] - unwanted.fields[0] - 6, 1);
  expect(stations[0].interferers).toEqual([{ name: 'Transmitter 2', channel: 'adjacent', protectionRatioDb: 6 }]);
});

test('two interferers add in power', async () => {
  const { maps } = await plan([interferer(east(200)), interferer(east(-200))]);
  const { value, fields } = await probe(maps['protection-margin'], destination(MAST, 0, 50_000), [
    MAST,
    east(200),
    east(-200),
  ]);
  expect(value).toBeCloseTo(fields[0] - 26 - 10 * Math.log10(10 ** (fields[1] / 10) + 10 ** (fields[2] / 10)), 1);
});

test('the margin follows each period', async () => {
  const { maps } = await plan([interferer(east(150))], { forest: 60, temperature: [-20, 15] });
  for (const [band, temperatureC] of [-20, 15].entries()) {
    const { value, fields } = await probe(
      maps['protection-margin'],
      east(30),
      [MAST, east(150)],
      { forest: 60, temperatureC },
      band,
    );
    expect(value).toBeCloseTo(fields[0] - fields[1] - 26, 1);
  }
});

test('equal stations divide the ground midway, and each keeps half of it when 0 dB protects', async () => {
  const { maps, stations, service } = await plan([station(east(50))], { protection: { coChannelDb: 0 } });
  const serverAt = async (km: number) => (await pixelOf(maps['best-server'], east(km))).value;
  expect(await Promise.all([-98, 24, 26, 148].map(serverAt))).toEqual([1, 1, 2, 2]);
  expect((await pixelOf(maps['best-server'], destination(east(25), 0, 98_500))).value).toBeNaN();

  // Two discs of radius r, 50 km apart, each less the segment beyond the midline.
  const r = Math.sqrt(stations[0].service[0].areaKm2.everyPeriod / Math.PI);
  const halfKm2 = Math.PI * r ** 2 - (r ** 2 * Math.acos(25 / r) - 25 * Math.sqrt(r ** 2 - 25 ** 2));
  expect((await pathFields([r]))[0]).toBeCloseTo(60, 1);
  for (const { service, bestServerKm2 } of stations) {
    expect(service[0].interferenceFreeKm2.everyPeriod / halfKm2).toBeCloseTo(1, 1.7);
    expect(bestServerKm2[0] / halfKm2).toBeCloseTo(1, 1.7);
  }
  expect(service[0].interferenceFreeKm2.everyPeriod / (2 * halfKm2)).toBeCloseTo(1, 2);
});

test('an interferer never serves, however strong', async () => {
  const { maps, circles } = await plan([interferer(east(40), { powerKw: 500 })]);
  expect((await pixelOf(maps['best-server'], east(41))).value).toBe(1);
  expect((await pixelOf(maps['interference-free'] as GridMap, east(41))).value).toBeNaN();
  expect(circles).toHaveLength(1);
});

test('stations two channels apart do not interfere', async () => {
  const { maps, service } = await plan([station(east(50), { frequencyKHz: 1018 })]);
  expect(Object.keys(maps)).toEqual(['best-server', 'network-field']);
  expect(service[0].interferenceFreeKm2).toEqual(service[0].areaKm2);
});

test('an interferer beyond the limit of a prediction is left out, with a warning', async () => {
  const { service, warnings } = await plan([interferer(east(2300), { name: 'Far' })]);
  expect(warnings).toEqual([expect.stringMatching(/^Far is more than 2000 km from all/)]);
  expect(service[0].interferenceFreeKm2).toEqual(service[0].areaKm2);
});

test("another station's bad pattern is blamed on that station", async () => {
  const antenna = save('bad.csv', 'azimuth_deg,relative_field\n0,1\n90,-1\n');
  await expect(plan([station(east(50), { name: 'Second', antenna })])).rejects.toMatchObject({
    key: 'otherTransmitters.0.antenna',
    message: expect.stringMatching(/^For Second: .*line 3/),
  });
});
