import { describe, expect, it } from 'vitest';
import { radialsCsv } from '../../src/export/csv-tables.js';
import { destination } from '../../src/geo/geodesic.js';
import { sampleScenario } from '../../src/host/load-scenario.js';
import { createSession, path, predict, type ScenarioInput } from '../../src/node.js';
import { readSections } from '../../src/scenario/path-sections.js';
import { memoryFiles, refusal } from '../support/layer-files.js';
import { scratchWriter } from '../support/planning.js';
import { pathField, probe, SITE, uniformScenario } from '../support/scenes.js';

const { save } = scratchWriter();
const YEAR = [-10, -9, -4, 3, 9, 14, 17, 15, 9, 3, -2, -7];
const small = (changes: Partial<ScenarioInput>) => uniformScenario({ pixelM: 2500, radials: 4, ...changes });

async function expectField(changes: Partial<ScenarioInput>, period: number, section: object) {
  const { field } = await predict(small(changes));
  const { value, km } = await probe(field, 80, 45, period);
  expect(Math.abs(value - (await pathField(km, [section])).fieldDbuVPerM)).toBeLessThan(0.02);
}

describe('a map with frost', () => {
  it("is the path's field at the calendar's depth", () =>
    expectField({ temperature: YEAR, frost: true }, 1, { temperatureC: -9, frostDepthM: 0.17 * Math.sqrt(28) }));

  it('freezes lakes, and the sea only on request', async () => {
    const water = { forestPercent: 0, conductivitySPerM: 0.003, permittivity: 80 };
    const superior = { lat: 47.7, lon: -87.3 };
    const lake = uniformScenario(
      { temperature: YEAR, frost: true, water: 'builtin', radiusKm: 25, radials: 4, pixelM: 2500 },
      superior,
    );
    const onLake = await probe((await predict(lake)).field, 0, 20, 1, superior);
    const iced = await pathField(onLake.km, [{ ...water, frostDepthM: 0.02 * Math.sqrt(28 * 30.4375) }]);
    expect(Math.abs(onLake.value - iced.fieldDbuVPerM)).toBeLessThan(0.02);

    const atlantic = { temperature: -5, frost: true, frostDepthM: 1, water: 'builtin', radials: 4, pixelM: 2500 };
    const fieldAtSea = async (changes: object) => {
      const site = { lat: 45, lon: -35 };
      return probe((await predict(uniformScenario({ ...atlantic, ...changes }, site))).field, 80, 45, 0, site);
    };
    const sea = { forestPercent: 0, conductivitySPerM: 5, permittivity: 70 };
    for (const frostDepthM of [undefined, 2]) {
      const { value, km } = await fieldAtSea({ seaIceM: frostDepthM });
      expect(value).toBeCloseTo((await pathField(km, [{ ...sea, frostDepthM }])).fieldDbuVPerM, 2);
    }
  });

  it('leaves thawed periods exactly as they were', async () => {
    const [frosted, plain] = await Promise.all(
      [true, false].map((frost) => predict(small({ temperature: YEAR, frost }))),
    );
    expect(frosted.field.bands[6].values).toEqual(plain.field.bands[6].values);
    expect(frosted.field.bands[1].values).not.toEqual(plain.field.bands[1].values);
    expect(frosted.summary.warnings.join()).toMatch(/not measured at radio frequency.*months of a year/);
  });

  it('takes one depth for wherever it freezes, or one a period, past the first batch too', async () => {
    await expectField({ temperature: [-5, 15], frostDepthM: 1 }, 0, { temperatureC: -5, frostDepthM: 1 });
    await expectField({ temperature: [-5, 15], frostDepthM: 1 }, 1, {});
    const many = { temperature: Array(14).fill(15), frostDepthM: `${'0,'.repeat(13)}2` };
    await expectField(many, 13, { frostDepthM: 2 });
  });

  it('uses the constants that are given', async () => {
    const asThawed = { frozenConductivityRatio: 1, frozenPermittivity: 22 };
    await expectField({ temperature: -5, frostDepthM: 3, ...asThawed }, 0, { temperatureC: -5 });
  });

  it('compares the forest with the same frozen ground', async () => {
    const scenario = small({ temperature: [15, -5], frostDepthM: 1.5, outputs: ['forest-loss'] });
    const { value, km } = await probe((await predict(scenario)).maps['forest-loss'], 80, 45, 1);
    const fieldUnder = async (forestPercent: number) =>
      (await pathField(km, [{ forestPercent, temperatureC: -5, frostDepthM: 1.5 }])).fieldDbuVPerM;
    expect(Math.abs(value - ((await fieldUnder(0)) - (await fieldUnder(100))))).toBeLessThan(0.02);
  });

  it("gives radials.csv each period's bare field, only where they differ", async () => {
    const headings = async (changes: object) => {
      const profiles = await createSession({ threads: 1 }).profiles(small({ temperature: [-5, 15], ...changes }), [0]);
      return radialsCsv(profiles, SITE, 100).split('\r\n')[0];
    };
    expect(await headings({ frostDepthM: 1 })).toBe(
      `${await headings({})},bare_field_dbuv_per_m -5 °C,bare_field_dbuv_per_m 15 °C`,
    );
  });

  it('counts the cold of the months that are left out', async () => {
    const sample = await sampleScenario();
    const depths = async (periods?: string) => {
      const temperature = { ...(sample.temperature as { files: string[] }), periods };
      const scenario = small({ transmitter: sample.transmitter, temperature, frost: true, outputs: ['frost-depth'] });
      return (await predict(scenario)).maps['frost-depth'].bands;
    };
    const year = await depths();
    const [july, march] = await depths('Jul,Mar');
    expect(march).toEqual(year[2]);
    expect(march.values.find((depthM) => depthM > 0)).toBeGreaterThan(0.5);
    expect(july.values.some((depthM) => depthM > 0)).toBe(false);
  });

  it('follows a dated series through two different winters, whichever periods are kept', async () => {
    const monthsC = [9, 3, -2, -7, -10, -9, -4, 3, 9, 14, 17, 15, 9, 3, -1, -2, -3];
    const files = monthsC.map((valueC, i) => {
      const month = new Date(Date.UTC(2020, 8 + i)).toISOString().slice(0, 7);
      const grid = `ncols 2\nnrows 2\nxllcorner 18\nyllcorner 58\ncellsize 3\n${`${valueC} ${valueC}\n`.repeat(2)}`;
      return save(`air_${month}.asc`, grid);
    });
    const depthM = (degreeDays: number) => 0.17 * Math.sqrt(degreeDays / 30.4375);
    const first = { temperatureC: -10, frostDepthM: depthM(2 * 30 + 7 * 31 + 10 * 31) };
    const second = { temperatureC: -3, frostDepthM: depthM(30 + 2 * 31 + 3 * 31) };
    const series = (periods?: string) => ({
      temperature: { files, crs: 'EPSG:4326', unit: 'C', periods },
      frost: true,
    });
    await expectField(series(), 4, first);
    await expectField(series(), 16, second);
    await expectField(series('2022-01'), 0, second);
    await expectField(series('2021-01,2021-07'), 0, first);
  });

  it('freezes in the southern winter, on the built-in months', async () => {
    const temperature = { files: ['builtin'], periods: 'Jan,Jul' };
    const changes = {
      temperature,
      temperatureOffsetC: -5,
      frost: true,
      radials: 4,
      pixelM: 2500,
      outputs: ['frost-depth'],
    };
    const { maps } = await predict(uniformScenario(changes, { lat: -51, lon: -71 }));
    expect(maps['frost-depth'].bands.map(({ values }) => values.some((depthM) => depthM > 0.2))).toEqual([false, true]);
  });

  it.each([
    [{ temperature: [-5, 15], frost: true }, /how long the frost has lasted. Give the frost depth/],
    [{ temperature: [-5, 0, 15], frostDepthM: '1,0' }, /2 values.*periods is 3/],
    [{ temperature: -5, frostDepthM: '80' }, /"80" is not a depth/],
    [{ outputs: ['frost-depth'] }, /needs frost/],
  ])('refuses %j', async (changes, message) => {
    expect((await refusal(predict(small(changes)))).message).toMatch(message);
  });
});

describe('a receiver with its own temperature', () => {
  const fieldAt = async (temperatureC: number, changes: Partial<ScenarioInput>) => {
    const receiver = { ...destination(SITE, 10, 40e3), temperatureC };
    const [point] = await createSession({ threads: 1 }).points(small({ temperature: YEAR, ...changes }), [receiver]);
    return point.periods[0].fieldDbuVPerM;
  };

  it('has thawed ground when warm, and the given depth when cold', async () => {
    expect(await fieldAt(15, { frost: true })).toBe(await fieldAt(15, {}));
    const frosted = await pathField(40, [{ temperatureC: -5, frostDepthM: 1 }]);
    expect(Math.abs((await fieldAt(-5, { frostDepthM: 1 })) - frosted.fieldDbuVPerM)).toBeLessThan(0.02);
  });

  it('is refused when cold, with no depth', async () => {
    expect((await refusal(fieldAt(-5, { frost: true }))).message).toMatch(/temperature of its own/);
  });
});

it('calibrates the thawed ground from readings over frost', async () => {
  const rows = [10, 15, 20, 25, 30, 35, 40, 45].map(async (km, i) => {
    const { lat, lon } = destination(SITE, 137 * i, km * 1e3);
    const section = { forestPercent: 0, frostDepthM: i % 2 ? 0.17 * Math.sqrt(28) : 0 };
    const { fieldDbuVPerM } = await pathField(km, [section], { frequencyKHz: 1000 });
    return `${lat},${lon},${i % 2 ? 2 : 7},${fieldDbuVPerM}`;
  });
  const readings = save('readings.csv', ['lat,lon,period,field_dbuv_per_m', ...(await Promise.all(rows))].join('\n'));
  const changes = { temperature: YEAR, frost: true, forest: 0, conductivity: 0.01, permittivity: 22 };
  const scenario = uniformScenario(changes, { frequencyKHz: 1000 });
  const { fitted, rmsErrorDb } = await createSession({ threads: 1 }).calibrate(scenario, readings);
  expect(fitted.conductivity).toBeCloseTo(0.003, 4.5);
  expect(rmsErrorDb.after).toBeLessThan(0.03);
});

describe('a frosted path', () => {
  it('takes its depths from a column, and says that the constants are unmeasured', async () => {
    const files = memoryFiles({
      a: 'length_km,conductivity_s_per_m,permittivity,frost_depth_m\n60,0.003,22,1\n5,5,70,',
    });
    const { sections, warnings } = await readSections(await files.open('a'));
    expect(sections.map((section) => section.frostDepthM)).toEqual([1, undefined]);
    expect(warnings.join()).toMatch(/not measured at radio frequency/);
  });

  it('needs that column in the cold', async () => {
    const sections = [{ lengthKm: 9, conductivitySPerM: 0.003, permittivity: 22, temperatureC: -5 }];
    expect((await refusal(path({ frequencyKHz: 500, sections, frost: true }))).message).toMatch(/frost_depth_m/);
  });
});

it('spreads the warm curve against the built-in ones, and leaves it out of their spread', async () => {
  const spreadDb = async (canopyCurve: string, temperature: number) => {
    const { maps } = await predict(small({ canopyCurve, temperature, outputs: ['uncertainty'] }));
    return (await probe(maps.uncertainty, 80, 45)).value;
  };
  expect(await spreadDb('path-fit', 30)).toBe(await spreadDb('path-fit', 15));
  expect(await spreadDb('warm', 30)).toBeGreaterThan((await spreadDb('path-fit', 30)) + 0.1);
});
