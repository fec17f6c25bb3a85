import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createSession, impedance, predict } from '../../src/node.js';
import { pathField, probe, SITE, uniformScenario } from '../support/scenes.js';

/** The paper's Table 2. */
const TABLE_2 = { radiusKm: 101, conductivity: 0.025, permittivity: 20, temperature: [15, -5] };
const TABLE_2_GROUND = { conductivitySPerM: 0.025, permittivity: 20 };

describe('uniform ground', () => {
  it('gives circles, anywhere on earth', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: -90, max: 90 }),
        fc.integer({ min: -180, max: 180 }),
        fc.integer({ min: 10, max: 1700 }),
        fc.integer({ min: 20, max: 600 }),
        async (lat, lon, frequencyKHz, radiusKm) => {
          const { field } = await predict(
            uniformScenario({ radiusKm, pixelM: radiusKm * 20 }, { lat, lon, frequencyKHz }),
          );
          for (const azimuthDeg of [3, 77, 181, 300]) {
            const { value, km } = await probe(field, azimuthDeg, 0.8 * radiusKm, 0, { lat, lon });
            const expected = await pathField(km, [{ lengthKm: 700 }], { frequencyKHz });
            expect(Math.abs(value - expected.fieldDbuVPerM)).toBeLessThan(0.03);
          }
        },
      ),
      {
        seed: 180,
        numRuns: 15,
        examples: [
          [90, 0, 200, 500],
          [-88, 180, 200, 500],
        ],
      },
    ));

  it('keeps the 1/d fall exact in the pixels at the mast', async () => {
    const { field } = await predict(uniformScenario({ pixelM: 100, stepM: 250, radiusKm: 10 }));
    for (const distanceKm of [0.05, 0.2, 0.4]) {
      const { value, km } = await probe(field, 45, distanceKm);
      expect(Math.abs(value - (await pathField(km, [{}])).fieldDbuVPerM)).toBeLessThan(0.05);
    }
  });

  it.each(['EPSG:4326', 'EPSG:3067', 'EPSG:3857'])('serves the area of a disc, in %s', async (crs) => {
    const levels = [(await pathField(30, [{}])).fieldDbuVPerM, (await pathField(3, [{}])).fieldDbuVPerM, 0];
    const { summary } = await predict(uniformScenario({ levels, crs }));
    const radiiKm = summary.periods[0].coverage.map(({ areaKm2 }) => Math.sqrt(areaKm2 / Math.PI));
    for (const [i, km] of [50, 30, 3].entries()) expect(Math.abs(radiiKm[i] / km - 1)).toBeLessThan(0.002);
  });
});

describe('the extra maps', async () => {
  const outputs = [
    'seasonal-difference',
    'worst-period',
    'forest-loss',
    'phase',
    'attenuation',
    'impedance',
    'inputs',
    'uncertainty',
  ];
  const { maps } = await predict(uniformScenario({ ...TABLE_2, outputs, pixelM: 500 }));
  const at100 = async (name, band = 0) => (await probe(maps[name], 10, 100, band)).value;
  const { km } = await probe(maps.phase, 10, 100);
  const along = async (section, options) =>
    (await pathField(km, [{ ...TABLE_2_GROUND, ...section }], options)).fieldDbuVPerM;

  it('give |W| and its phase as the reference has them for Table 2', async () => {
    expect(await at100('attenuation')).toBeCloseTo(0.226, 2);
    expect(await at100('attenuation', 1)).toBeCloseTo(0.404, 2);
    expect(await at100('phase')).toBeCloseTo(3.39, 1);
  });

  it('give the impedance of Table 2', async () => {
    expect(await at100('impedance-modulus')).toBeCloseTo(0.1089, 4);
    expect(await at100('impedance-argument', 1)).toBeCloseTo(-44.2, 1);
  });

  it('give the seasonal swing and the worst period', async () => {
    expect(await at100('seasonal-difference')).toBeCloseTo(5.0, 1);
    expect(await at100('worst-period')).toBeCloseTo(await along({}), 1);
  });

  it('give the loss against the same ground bare', async () => {
    expect(await at100('forest-loss')).toBeCloseTo((await along({ forestPercent: 0 })) - (await along({})), 1);
  });

  it('give the spread between the curves and permittivities', async () => {
    const fields = [];
    for (const canopyCurve of ['path-fit', 'as-printed']) {
      for (const canopyPermittivity of [1.15, 1.25])
        fields.push(await along({ temperatureC: -5 }, { canopyCurve, canopyPermittivity }));
    }
    expect(await at100('uncertainty', 1)).toBeCloseTo(Math.max(...fields) - Math.min(...fields), 1);
  });

  it('give the inputs back', async () => {
    expect([await at100('forest-cover'), await at100('temperature', 1)]).toEqual([100, -5]);
  });
});

describe('the canopy', () => {
  const fieldOf = async (changes, name?) => {
    const { field, maps } = await predict(uniformScenario({ pixelM: 1000, ...changes }));
    return probe(name ? maps[name] : field, 200, 40);
  };

  it('costs a whip 4.9 dB in summer at 350 kHz, and a loop nothing', async () => {
    const open = await fieldOf({});
    expect(open.value - (await fieldOf({ receiver: 'whip' })).value).toBeCloseTo(4.9, 1);
    expect((await fieldOf({ receiver: 'loop' })).value).toBe(open.value);
    expect(
      (await pathField(40, [{}])).fieldDbuVPerM - (await pathField(40, [{}], { receiver: 'whip' })).fieldDbuVPerM,
    ).toBeCloseTo(4.9, 1);
  });

  it.each([
    ['a daily range', { temperature: 0, dailyRangeC: 20 }],
    ['minima and maxima', { temperature: undefined, temperatureMin: -10, temperatureMax: 10 }],
  ])('differs by night and day, from %s', async (_, daily) => {
    const { value, km } = await fieldOf(daily, 'day-night-difference');
    const [night, day] = [await pathField(km, [{ temperatureC: -10 }]), await pathField(km, [{ temperatureC: 10 }])];
    expect(value).toBeCloseTo(night.fieldDbuVPerM - day.fieldDbuVPerM, 1);
    expect((await fieldOf(daily)).value).toBeCloseTo((await pathField(km, [{ temperatureC: 0 }])).fieldDbuVPerM, 1);
  });

  it('takes a temperature offset', async () => {
    expect((await fieldOf({ temperatureOffsetC: -25 })).value).toBeCloseTo(
      (await fieldOf({ temperature: -10 })).value,
      3,
    );
  });

  it('conducts in proportion to the basal area', async () => {
    const doubled = await impedance({ frequencyKHz: 350, temperatureC: 15, basalAreaM2PerHa: 45.4 });
    expect(doubled.canopyConductivity).toBeCloseTo(5e-5, 9);
    // Trunks of 0.2 m, 2.63 m apart, make 45.4 m²/ha.
    for (const stand of [{ basalArea: 45.4 }, { stand: { trunkDiameterM: 0.2, spacingM: 2.6306 } }]) {
      expect((await fieldOf({ ...stand, outputs: ['impedance'] }, 'impedance-modulus')).value).toBeCloseTo(
        doubled.modulus,
        4,
      );
    }
  });

  it('is gone with noForest', async () => {
    const { value, km } = await fieldOf({ noForest: true, receiver: 'whip' });
    expect(value).toBeCloseTo((await pathField(km, [{ forestPercent: 0 }])).fieldDbuVPerM, 1);
  });

  it('is noted where it lies outside what the paper tested, and only there', async () => {
    const warningsOf = async (...changes) => (await predict(uniformScenario(...changes))).summary.warnings.join('\n');
    const untested = await warningsOf({ temperature: [-30, 0], canopyHeight: 40 }, { frequencyKHz: 1500 });
    expect(untested).toMatch(
      /1500 kHz, is outside.*\n.*temperature \(.30 °C\) is outside.*\n.*canopy height of 100% .* outside/,
    );
    expect(await warningsOf({})).not.toMatch(/outside/);
    expect(await warningsOf({ forest: 0 }, { frequencyKHz: 1500 })).not.toMatch(/outside/);
  });
});

describe('single radials and points', () => {
  const session = createSession({ threads: 1 });

  it('give a profile with and without forest', async () => {
    const [{ distanceKm, periods, bareFieldDbuVPerM }] = await session.profiles(uniformScenario(), [123]);
    expect(distanceKm.at(-1)).toBe(50);
    expect(periods[0].fieldDbuVPerM.at(-1)).toBeCloseTo((await pathField(50, [{}])).fieldDbuVPerM, 1);
    expect(bareFieldDbuVPerM.at(-1)).toBeCloseTo((await pathField(50, [{ forestPercent: 0 }])).fieldDbuVPerM, 1);
  });

  it('reach beyond the radius, at a temperature of their own and over scaled ground', async () => {
    const receivers = [{ lat: SITE.lat + 1, lon: SITE.lon, temperatureC: -12 }];
    const [{ distanceKm, periods }] = await session.points(uniformScenario({ conductivityScale: 4 }), receivers);
    const expected = await pathField(distanceKm, [{ temperatureC: -12, conductivitySPerM: 0.012 }]);
    expect(distanceKm).toBeCloseTo(111.4, 1);
    expect(periods[0].fieldDbuVPerM).toBeCloseTo(expected.fieldDbuVPerM, 1);
  });
});
