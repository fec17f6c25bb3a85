import { expect, test } from 'vitest';
import { skyWaveAlongPath } from '../../../src/coverage/sky-path.js';
import { limitNote } from '../../../src/export/report/night-tables.js';
import { bearing, destination } from '../../../src/geo/geodesic.js';
import { makePlan } from '../../../src/planning/plan.js';
import { pathFields, pixelOf, scratchWriter, testPredictor, uniformScenario } from '../../support/planning.js';

const { save } = scratchWriter();
const predictor = testPredictor();
const MAST = { lat: 50, lon: 10 };
const away = (km, azimuthDeg = 90) => destination(MAST, azimuthDeg, 1000 * km);
const CARDIOID = {
  towers: [
    { fieldRatio: 1, phaseDeg: 0, spacingDeg: 0, orientationDeg: 0 },
    { fieldRatio: 0.8, phaseDeg: -90, spacingDeg: 90, orientationDeg: 0 },
  ],
};

async function night(changes = {}, transmitter = {}) {
  const scenario = uniformScenario({ radiusKm: 200, pixelM: 2000, skyWave: 'fcc', ...changes }, transmitter);
  const prediction = await predictor.predict(scenario);
  return { ...prediction, plan: await makePlan(predictor, prediction) };
}

const sky = (from, to, more = {}) =>
  skyWaveAlongPath({ from, to, frequencyKHz: 1000, powerKw: 10, skyWave: 'fcc', ...more }, predictor.platform);

test.each(['fcc', 'itu'])(
  "the %s map is the single path's sky wave, with the night power and pattern",
  async (skyWave) => {
    const { maps } = await night({ skyWave }, { nightPowerKw: 2, nightAntenna: CARDIOID, towerHeightDeg: 150 });
    for (const place of [away(30, 10), away(110, 181), away(195, 275)]) {
      const { value, centre } = await pixelOf(maps['sky-wave'], place);
      const path = await sky(MAST, centre, { skyWave, powerKw: 2, antenna: CARDIOID, towerHeightDeg: 150 });
      expect(Math.abs(value - path.medianDbuVPerM)).toBeLessThan(0.1);
    }
  },
);

test("the night's ground wave has the night's power, pattern and temperature, and the day's field is as it was", async () => {
  const changes = { forest: 60, temperature: 0, dailyRangeC: 20 };
  const { maps, field } = await night(changes, { antenna: CARDIOID, nightPowerKw: 1, nightAntenna: 'omnidirectional' });
  const { value, centre } = await pixelOf(maps['night-ground-wave'], away(60, 180));
  const [cold] = await pathFields([bearing(MAST, centre).distanceM / 1000], { forest: 60, temperatureC: -10 });
  expect(value).toBeCloseTo(cold - 10, 1);
  const plain = await night({ ...changes, skyWave: undefined }, { antenna: CARDIOID });
  expect(plain.plan.night).toBeUndefined();
  expect(plain.field.bands).toEqual(field.bands);
});

test('fading begins where the ground wave leads the sky wave by the ratio, and sky-wave service lies beyond', async () => {
  const { plan, maps } = await night({ levels: [40], fadingRatioDb: 8, skyWaveLevelMvPerM: 0.2 });
  const [km] = plan.night.fadingFromKm;
  const [ground] = await pathFields([km]);
  expect(Math.abs(ground - (await sky(MAST, away(km))).medianDbuVPerM - 8)).toBeLessThan(0.15);
  const zones = await Promise.all(
    [km - 4, km + 4, 190].map(async (at) => (await pixelOf(maps['night-service'], away(at))).value),
  );
  expect(zones).toEqual([1, 2, 4]);
  const { groundWave, fading, skyWave } = plan.night.service[0];
  expect(groundWave.areaKm2.everyPeriod / (Math.PI * km ** 2)).toBeCloseTo(1, 1.7);
  const totalKm2 = [groundWave, fading, skyWave].reduce((sum, zone) => sum + zone.areaKm2.everyPeriod, 0);
  expect(totalKm2 / (Math.PI * 200 ** 2)).toBeCloseTo(1, 2);
});

test('frost in the forest pushes the fading zone out, and a whip does not move it', async () => {
  const changes = { forest: 80, temperature: [-25, 15] };
  const [winter, summer] = (await night(changes, { frequencyKHz: 252 })).plan.night.fadingFromKm;
  expect(winter ?? 200).toBeGreaterThan(summer + 10);
  expect((await night({ ...changes, receiver: 'whip' }, { frequencyKHz: 252 })).plan.night.fadingFromKm[1]).toBeCloseTo(
    summer,
    1,
  );
});

test('where nothing else limits it, the night serves just what the day does', async () => {
  const { plan } = await night({ levels: [80] });
  expect(plan.night.service[0].groundWave.areaKm2.everyPeriod).toBeCloseTo(plan.service[0].areaKm2.everyPeriod, 0);
  expect(plan.night.service[0].groundWave.people).toEqual(plan.service[0].people);
});

test("the limit is the root-sum-square of the scenario's and the list's stations, less the weak ones", async () => {
  const places = [away(900, 0), away(700, 200), away(2500, 100)];
  const rows = [
    [1009, 2000],
    [1000, 1],
  ].map(([kHz, kW], i) => `L${i},${places[i + 1].lat},${places[i + 1].lon},${kHz},${kW}`);
  const stations = save('stations.csv', `name,lat,lon,frequency_khz,power_kw\n${rows.join('\n')}`);
  const otherTransmitters = [
    { name: 'Mine', ...places[0], frequencyKHz: 1000, powerKw: 1, nightPowerKw: 50, role: 'interferer' },
    { name: 'Daytimer', ...away(3000), frequencyKHz: 1000, powerKw: 1000, nightPowerKw: 0, role: 'interferer' },
  ];
  const { plan, maps } = await night({ stations, otherTransmitters, radiusKm: 60 });
  const limitAt = async (place) => {
    const paths = [await sky(places[0], place, { powerKw: 50 }), await sky(places[1], place, { powerKw: 2000 })];
    return (
      10 * Math.log10(10 ** ((paths[0].tenPercentDbuVPerM + 26) / 10) + 10 ** ((paths[1].tenPercentDbuVPerM + 6) / 10))
    );
  };
  const { interferers, limitMvPerM, service } = plan.night;
  expect(interferers.map(({ name, setsLimit }) => [name, setsLimit]).sort()).toEqual([
    ['L0', true],
    ['L1', false],
    ['Mine', true],
  ]);
  expect(20 * Math.log10(limitMvPerM) + 60).toBeCloseTo(await limitAt(MAST), 6);
  const { value, centre } = await pixelOf(maps['night-limit'], away(45, 33));
  expect(value).toBeCloseTo(await limitAt(centre), 1);

  const reachKm = Math.sqrt(service[0].groundWave.areaKm2.everyPeriod / Math.PI);
  expect(Math.abs((await pathFields([reachKm]))[0] - (await limitAt(MAST)))).toBeLessThan(0.3);
  expect((await pixelOf(maps['night-service'], away(reachKm + 5))).value).toBe(3);
});

test('a frequency with no sky wave is refused only where the night is asked for by name', async () => {
  await expect(night({ outputs: ['night-service'] }, { frequencyKHz: 2500 })).rejects.toThrow(/150 to 1705 kHz/);
  expect((await night({ radiusKm: 20 }, { frequencyKHz: 2500 })).plan.night).toBeUndefined();
});

test.each([
  [{ skyWave: 'fcc' }, /are the FCC's: 26 dB co-channel and 6 dB adjacent\.$/],
  [{ skyWave: 'itu' }, /are the FCC's: 26 dB co-channel and 6 dB adjacent\. They are the default even/],
  [{ skyWave: 'itu', protection: 'ge75' }, /are GE75's: 30 dB co-channel and 9 dB adjacent\.$/],
  [{ protection: { coChannelDb: 8 } }, /are your own: 8 dB co-channel\.$/],
])('the note on the limit names the ratios of %j', async (changes, words) => {
  const stations = save('two.csv', 'name,lat,lon,frequency_khz,power_kw\nSame,58,10,1000,10\nNext,42,10,1009,10');
  const { plan } = await night({ stations, radiusKm: 20, ...changes });
  expect(limitNote(plan.night)).toMatch(words);
});
