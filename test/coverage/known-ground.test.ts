import { describe, expect, test } from 'vitest';
import { fieldAlongPath } from '../../src/coverage/single-path.js';
import { destination } from '../../src/geo/geodesic.js';
import { nodeFiles } from '../../src/host/node-files.js';
import { inspect } from '../../src/layers/inspect.js';
import { calibrate } from '../../src/planning/calibrate.js';
import { parseScenario } from '../../src/scenario/parse.js';
import { context, refusal } from '../support/layer-files.js';
import { pixelOf, scratchWriter, testPredictor, uniformScenario } from '../support/planning.js';

const predictor = testPredictor();
const { save } = scratchWriter();
const MAST = { lat: 50, lon: 10 };
const at = (azimuthDeg: number, km: number) => destination(MAST, azimuthDeg, km * 1e3);
const EAST = { name: 'Marsh', azimuthDeg: 90, widthDeg: 30, fromKm: 10, toKm: 25, conductivityMsPerM: 20 };
const small = (changes, transmitter = {}) => uniformScenario({ radiusKm: 40, stepM: 250, ...changes }, transmitter);

/** What `path` gives at the end of some sections of [km, mS/m]. */
async function pathField(...parts: number[][]) {
  const sections = parts.map(([lengthKm, ms]) => ({ lengthKm, conductivitySPerM: ms / 1e3, permittivity: 15 }));
  const atKm = [parts.reduce((sum, [km]) => sum + km, 0)];
  return (await fieldAlongPath({ sections, frequencyKHz: 1000, powerKw: 10, atKm }, nodeFiles))[0].fieldDbuVPerM;
}

const fieldsAt = async (scenario, ...places) =>
  (await predictor.points(scenario, places)).map(({ periods }) => periods[0].fieldDbuVPerM);

const box = (west: number, south: number, east: number, north: number) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const geoJson = (properties: object, ring: number[][]) =>
  JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [[...ring, ring[0]]] } });

describe('a stretch of a radial', () => {
  test('gives the mixed path within its width, and nothing beside it', async () => {
    const [inside, beside] = await fieldsAt(small({ knownGround: [EAST] }), at(103, 35), at(107, 35));
    expect(inside).toBeCloseTo(await pathField([10, 3], [15, 20], [10, 3]), 1);
    expect(beside).toBeCloseTo(await pathField([35, 3]), 1);
  });

  test('is not scaled with the rest', async () => {
    const [field] = await fieldsAt(small({ knownGround: [EAST], conductivityScale: 2 }), at(90, 35));
    expect(field).toBeCloseTo(await pathField([10, 6], [15, 20], [10, 6]), 1);
  });

  test.each([
    ['the scenario', () => ({ knownGround: [EAST] })],
    [
      'a file',
      () => ({ knownGroundFile: save('a.csv', 'azimuth_deg,from_km,to_km,conductivity_ms_per_m\n90,10,25,20') }),
    ],
  ])('from %s stays put when the mast moves', async (_, known) => {
    const checked = parseScenario(small(known()));
    const moved = { ...checked, transmitter: { ...checked.transmitter, ...at(90, 5) } };
    expect((await fieldsAt(moved, at(90, 35)))[0]).toBeCloseTo(await pathField([5, 3], [15, 20], [10, 3]), 1);
  });

  test('is in the maps and the summary', async () => {
    const scenario = small({ knownGround: [EAST], conductivity: 'land', outputs: ['inputs'], pixelM: 500 });
    const { maps, summary } = await predictor.predict(scenario);
    const msPerM = async (place) => (await pixelOf(maps['ground-conductivity'], place)).value;
    expect([await msPerM(at(90, 18)), await msPerM(at(90, 30)), await msPerM(at(0, 18))]).toEqual([20, 3, 3]);
    // (25² − 10²)/40² of a twelfth of the circle.
    expect(summary.knownGround).toMatchObject({ coveredPercent: 2.7, areas: [{ name: 'Marsh' }] });
    expect(summary.warnings.join()).toMatch(/Outside the known areas,.* a guess/);
  });

  test.each([
    [{ toKm: 5 }, /from 10 to 5 km/],
    [{ azimuthDeg: undefined }, /has no place/],
    [{ lat: 50 }, /half a position/],
    [{ polygon: box(9, 49, 11, 51) }, /both a polygon and/],
  ])('with %j is refused', (change, message) => {
    expect(() => parseScenario(small({ knownGround: [{ ...EAST, ...change }] }))).toThrow(message);
  });
});

describe('a polygon', () => {
  const everywhere = { polygon: box(9, 49, 11, 51), conductivityMsPerM: 8 };

  test('fills the gaps of a map, and ends the guess where it covers the circle', async () => {
    const west = save('west.geojson', geoJson({ sigma: 0.001 }, box(9, 49, 10, 51)));
    for (const conductivity of [west, 'land']) {
      const scenario = small({ conductivity, knownGround: [everywhere], radials: 36, pixelM: 2000 });
      expect((await predictor.predict(scenario)).summary.warnings).toEqual([]);
      expect((await fieldsAt(scenario, at(270, 30)))[0]).toBeCloseTo(await pathField([30, 8]), 1);
    }
  });

  test('leaves the sea as it is', async () => {
    const transmitter = { lat: 0, lon: -30 };
    const knownGround = [{ polygon: box(-31, -1, -29, 1), conductivityMsPerM: 1 }];
    const scenario = small(
      { water: 'builtin', knownGround, outputs: ['inputs'], radials: 36, pixelM: 2000 },
      transmitter,
    );
    const { maps } = await predictor.predict(scenario);
    expect((await pixelOf(maps['ground-conductivity'], { lat: 0.1, lon: -30 })).value).toBe(5000);
  });

  test('with its latitude first, or a value in S/m, is remarked on', async () => {
    const knownGround = [{ polygon: box(49, 9, 51, 11), conductivityMsPerM: 0.008 }];
    const { summary } = await predictor.predict(small({ knownGround, radials: 36, pixelM: 2000 }));
    expect(summary.warnings).toEqual([
      expect.stringContaining('that is 8 mS/m'),
      expect.stringContaining('longitude comes first'),
    ]);
  });

  test('may lie across 180°', async () => {
    const knownGround = [{ polygon: box(179, -1, -179, 1), conductivityMsPerM: 8 }];
    const found = (lon: number) => inspect({ knownGround }, { lat: 0, lon }, context);
    expect([(await found(-179.5)).conductivity, (await found(0)).conductivity]).toEqual([0.008, null]);
  });

  test('of a file lies under those of the scenario', async () => {
    const knownGroundFile = save('b.geojson', geoJson({ Name: 'Plain', ms_per_m: 6 }, box(9, 49, 11, 51)));
    const given = { conductivity: 'dry', knownGroundFile, knownGround: [{ ...EAST, ...MAST }] };
    expect(await inspect(given, at(0, 18), context)).toMatchObject({
      conductivity: 0.006,
      knownGround: { name: 'Plain' },
    });
    expect(await inspect(given, at(90, 18), context)).toMatchObject({ conductivity: 0.02, permittivity: 15 });
    expect(await inspect(given, at(0, 300), context)).toMatchObject({ conductivity: 0.0003, knownGround: null });
  });

  test('of a file with no unit is asked about, with a cure that exists', async () => {
    const knownGroundFile = save('c.geojson', geoJson({ sigma: 4 }, box(9, 49, 11, 51)));
    const { message, key } = await refusal(inspect({ knownGroundFile }, MAST, context));
    expect([key, message]).toEqual(['knownGroundFile', expect.stringMatching(/no unit(?!.*--known).*named ms_per_m/)]);
  });
});

describe('calibration', () => {
  const near = { azimuthDeg: 0, widthDeg: 360, toKm: 15, conductivityMsPerM: 20 };
  async function readings() {
    const rows = [20, 24, 28, 32, 36, 39].map(async (km, i) => {
      const { lat, lon } = at(10 + 60 * i, km);
      return `${lat},${lon},${await pathField([15, 20], [km - 15, 1])}`;
    });
    return save('readings.csv', `lat,lon,field_dbuv_per_m\n${(await Promise.all(rows)).join('\n')}`);
  }

  test('fits the ground beyond what was measured', async () => {
    const { fitted, scenario } = await calibrate(predictor, small({ knownGround: [near] }), await readings());
    expect(fitted.conductivity).toBeCloseTo(0.001, 4.5);
    expect(scenario.knownGround).toMatchObject([near]);
  });

  test('says so where nothing is left to fit', async () => {
    const fitting = calibrate(predictor, small({ knownGround: [{ ...near, toKm: 50 }] }), await readings());
    expect((await refusal(fitting)).message).toMatch(/nothing is left to fit/);
  });
});
