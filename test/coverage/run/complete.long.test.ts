import { describe, expect, test } from 'vitest';
import { createSession, parseScenario, path } from '../../../src/node.js';
import { mapScenarioPaths } from '../../../src/scenario/paths.js';

const session = createSession({ threads: 1 });
const predict = (scenario) => session.predict(scenario, { coarse: true });
const SIGNAL = { frequencyKHz: 750, powerKw: 1 };
const at = (lat, lon, more = {}) => ({ transmitter: { lat, lon, ...SIGNAL }, radiusKm: 50, ...more });

describe('the built-in layers', () => {
  test('give a place twelve months of its own, marked as a first look', async () => {
    const { summary } = await predict({ transmitter: { place: 'Christchurch, NZ', ...SIGNAL }, radiusKm: 50 });
    const { periods, scenario, warnings } = summary;
    expect(periods.map(({ label }) => label).join()).toBe('Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec');
    expect(periods[0].meanTemperatureC).toBeGreaterThan(periods[6].meanTemperatureC + 5);
    expect(scenario.transmitter).toEqual({ name: 'Christchurch', lat: -43.533, lon: 172.633, ...SIGNAL });
    expect(warnings[0]).toMatch(/^The place is Christchurch, Canterbury, New Zealand/);
    expect(warnings.filter((warning) => warning.includes('first look'))).toHaveLength(2);
  });

  test.each([
    [90, 0],
    [-89.9, 0],
    [66, 180],
    [-16.8, -179.99],
  ])('have no gap at %d, %d', async (lat, lon) => {
    const { layers } = (await predict(at(lat, lon, { radials: 16 }))).summary;
    expect([layers.forest.coveredPercent, layers.temperature.coveredPercent]).toEqual([100, 100]);
  });

  test('keep only the months asked for, and name no file', async () => {
    const scenario = at(56, 93, { radials: 16, temperature: { files: ['builtin'], periods: 'Jan,7' } });
    const { periods } = (await predict(mapScenarioPaths(scenario, (name) => `/elsewhere/${name}`))).summary;
    expect(periods.map(({ label }) => label)).toEqual(['Jan', 'Jul']);
  });

  test('stay out of scenarios that do without them', () => {
    expect(parseScenario(at(0, 0, { temperatureMin: 0, temperatureMax: 9 })).temperature).toBeUndefined();
    expect(parseScenario(at(0, 0, { noForest: true }))).toMatchObject({ forest: 0, temperature: 15 });
  });

  test('bring a brackish Baltic, unless the sea is stated', () => {
    const scenarios = [
      at(60, 25),
      at(60, 5),
      at(60, 25, { seaType: 'sea' }),
      at(60, 25, { forest: 5, temperature: 5 }),
    ];
    expect(scenarios.map((each) => parseScenario(each).seaType)).toEqual(['brackish-sea', 'sea', 'sea', 'sea']);
  });
});

test('a place and a position together are refused', async () => {
  const transmitter = { place: 'Lahti', lat: 1, lon: 2, ...SIGNAL };
  await expect(predict({ transmitter })).rejects.toThrow('Both a place and a position');
});

test.each([0.001, 1, 1000])('at %d kW the chosen radius holds the service, with little to spare', async (powerKw) => {
  const ground = { noForest: true, water: 'none', conductivity: 0.01, levels: [60] };
  const { summary } = await predict({ transmitter: { lat: 0, lon: 0, frequencyKHz: 750, powerKw }, ...ground });
  const { radiusKm } = summary.scenario;
  const sections = [{ lengthKm: radiusKm, conductivitySPerM: 0.01, permittivity: 15 }];
  const [inside, rim] = await path({ frequencyKHz: 750, powerKw, sections, atKm: [0.65 * radiusKm, radiusKm] });
  expect(inside.fieldDbuVPerM).toBeGreaterThan(60);
  expect(rim.fieldDbuVPerM).toBeLessThan(60);
  expect(summary.warnings[0]).toContain(`${radiusKm} km was chosen`);
});

test('the remark on the radius names a chosen level that is the lowest', async () => {
  const ground = { noForest: true, water: 'none', levels: [80], level: 70 };
  const { summary } = await predict({ transmitter: { lat: 0, lon: 0, ...SIGNAL }, ...ground });
  expect(summary.warnings[0]).toContain('to hold the service at 70 dBµV/m');
});

test('bare ground by the Baltic says that its sea is not that of a first look', async () => {
  const { summary } = await predict(at(60, 25, { noForest: true, radials: 16 }));
  expect(summary.scenario.seaType).toBe('sea');
  expect(summary.warnings[0]).toContain('--sea-type brackish-sea');
});
