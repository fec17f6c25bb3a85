import { describe, expect, it } from 'vitest';
import { createPredictor } from '../../../src/coverage/predictor.js';
import { tellingLevel } from '../../../src/export/comparison/tables.js';
import { bearing, destination } from '../../../src/geo/geodesic.js';
import { nodePlatform } from '../../../src/host/node-platform.js';
import { createSession } from '../../../src/node.js';
import { compare } from '../../../src/planning/compare/compare.js';
import { pairPeriods } from '../../../src/planning/compare/periods.js';
import { refusal } from '../../support/layer-files.js';
import { pathField, probe, SITE, uniformScenario } from '../../support/scenes.js';

const session = createSession({ threads: 1 });
const option = (transmitter = {}, changes = {}) =>
  uniformScenario({ temperature: [-5, 15], pixelM: 1000, stepM: 500, levels: [78], ...changes }, transmitter);

/** How far the summer field of 1 kW stays at or above a level, from `path`. */
async function reachKm(levelDbuVPerM) {
  let [near, far] = [1, 100];
  while (far - near > 0.01) {
    const middle = (near + far) / 2;
    if ((await pathField(middle, [{}])).fieldDbuVPerM >= levelDbuVPerM) near = middle;
    else far = middle;
  }
  return near;
}

describe('a comparison', () => {
  it('of 5 against 20 kW gives 6.02 dB everywhere, and loses nothing', async () => {
    const { difference, service, periods } = await session.compare(option({ powerKw: 5 }), option({ powerKw: 20 }));
    expect(periods).toEqual(['-5 °C', '15 °C']);
    for (const { values } of difference.bands) {
      const inside = values.filter((value) => !Number.isNaN(value)).sort();
      expect(inside.length).toBeGreaterThan(7000);
      expect([inside[0], inside.at(-1)]).toEqual([expect.closeTo(6.0206, 3), expect.closeTo(6.0206, 3)]);
    }
    const { a, b, gained, lost } = service[0].areaKm2.everyPeriod;
    expect([lost, gained]).toEqual([0, b - a]);
    expect(gained).toBeGreaterThan(100);
  });

  it('of two sites gains and loses the crescents of two discs', async () => {
    const apartKm = 20;
    const moved = destination(SITE, 90, apartKm * 1e3);
    const { service, difference } = await session.compare(option(), option(moved, { radiusKm: 40 }));
    const r = await reachKm(78);
    const lensKm2 = 2 * r * r * Math.acos(apartKm / (2 * r)) - (apartKm / 2) * Math.sqrt(4 * r * r - apartKm ** 2);
    const { a, gained, lost } = service[0].areaKm2.byPeriod[1];
    expect(a / (Math.PI * r * r)).toBeCloseTo(1, 2);
    for (const crescentKm2 of [gained, lost]) expect(crescentKm2 / (Math.PI * r * r - lensKm2)).toBeCloseTo(1, 2);

    // 55 km east lies beyond A's own radius.
    const { value, km } = await probe(difference, 90, 55, 1);
    const [fromB, fromA] = [await pathField(km - apartKm, [{}]), await pathField(km, [{}])];
    expect(value).toBeCloseTo(fromB.fieldDbuVPerM - fromA.fieldDbuVPerM, 1);
  });

  it('does not solve option A again when B moves a little further', async () => {
    const [ofA, ofB] = [0, 1].map(() => createPredictor(nodePlatform(), { threads: 1 }));
    async function solvedAt(apartKm) {
      const solved = new Set();
      const onProgress = ({ stage }) => stage.endsWith('Propagating') && solved.add(stage.slice(0, 8));
      await compare(ofB, option(), option(destination(SITE, 90, apartKm * 1e3)), { onProgress }, ofA);
      return [...solved];
    }
    expect(await solvedAt(4)).toEqual(['Option A', 'Option B']);
    expect(await solvedAt(7)).toEqual(['Option B']);
  });

  it('counts a chosen level that neither lists, and leads with it', async () => {
    const comparison = await session.compare(option(), option({ powerKw: 2 }, { level: 90 }));
    expect(comparison.service.map(({ thresholdDbuVPerM }) => thresholdDbuVPerM)).toEqual([78, 90]);
    expect(tellingLevel(comparison).thresholdDbuVPerM).toBe(90);
  });

  it('counts a second station, and names the towns that it wins', async () => {
    const lahti = { lat: 60.98, lon: 25.66 };
    const kouvola = { lat: 60.87, lon: 26.68, frequencyKHz: 700, powerKw: 1 };
    const one = option(lahti, { radiusKm: 20, levels: [90] });
    const { towns, service, warnings } = await session.compare(one, { ...one, otherTransmitters: [kouvola] });
    const won = towns.find(({ name }) => name === 'Kouvola');
    expect(bearing(kouvola, won).distanceM).toBeLessThan(5000);
    expect(service[0].people.everyPeriod).toMatchObject({
      gained: towns.reduce((sum, town) => sum + town.population, 0),
      lost: 0,
    });
    expect(warnings.join()).toMatch(/Interference is not compared/);
  });

  it('of sites too far apart says why not', async () => {
    const error = await refusal(session.compare(option(), option({ lat: 30 })));
    expect(error.message).toMatch(/up to 34\d\d km from one of their masts.*Compare sites that are nearer/);
  });

  it("writes a report in which the options' names stay text", async () => {
    const comparison = await session.compare(option(), option({ powerKw: 2 }), { names: ['<b>old', '=new'] });
    const files = await comparison.files();
    const html = files.find(({ name }) => name === 'comparison.html').content;
    expect(html).toContain('=new against &lt;b&gt;old');
    expect(html).toMatch(/Power<\/td><td[^>]*>1 kW<\/td><td[^>]*>2 kW/);
  });
});

describe('periods', () => {
  const paired = (a, b, warnings = []) => [
    pairPeriods(a, b, warnings).map((pair) => `${pair.a}${pair.b}`),
    warnings.length,
  ];

  it.each([
    [['Jan', 'Jul'], ['Jul', 'Jan'], ['01', '10'], 0],
    [['-5 °C', '15 °C'], ['15 °C', '25 °C'], ['00', '11'], 1],
    [['Jan', 'Feb', 'Mar'], ['Mar', 'Apr', 'May'], ['20'], 1],
    [['10 °C'], ['Jan', 'Jul'], ['00', '01'], 1],
    [['-5 °C', '9 °C', '-5 °C'], ['-5 °C', '9 °C', '-5 °C'], ['00', '11', '22'], 0],
  ])('%j and %j are matched', (a, b, pairs, warnings) => {
    expect(paired(a, b)).toEqual([pairs, warnings]);
  });

  it('that cannot be matched are refused', () => {
    expect(() => paired(['-5 °C', '15 °C'], ['Jan', 'Apr', 'Jul'])).toThrow(/no period in common: A has -5 °C, 15 °C/);
  });
});
