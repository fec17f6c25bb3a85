import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { encodeGeoTiff } from '../../src/export/geotiff/encode.js';
import { bearing, destination } from '../../src/geo/geodesic.js';
import { locateGrid } from '../../src/geo/grid-locator.js';
import { createSession, path, sampleScenario } from '../../src/node.js';
import RANGES from '../fixtures/reference/terrain-rings.json';
import { pixelOf } from '../support/planning.js';
import { differences, largest, probe, SITE, uniformScenario } from '../support/scenes.js';
import { scratchFolder } from '../support/tools.js';

const folder = scratchFolder();
const session = createSession({ threads: 1 });
const SMALL = { radiusKm: 20, radials: 16, stepM: 200, pixelM: 1000 };
let written = 0;

/** A GeoTIFF in UTM, 50 km across. The height is a function of the distance from the site, and the offset east, in km. */
async function rasterOf(heightAt, { pixelM = 250, unit = 'm', columns = [0, 1], site = SITE, epsg = 32634 } = {}) {
  const side = Math.round(50e3 / pixelM);
  const unitGrid = { epsg, geographic: false, width: 1, height: 1, left: 0, top: 0, pixelWidth: 1, pixelHeight: 1 };
  const [x, south] = (await locateGrid(unitGrid)).toPixel(site);
  const [first, end] = columns.map((share) => Math.round(share * side));
  const size = { width: end - first, height: side, pixelWidth: pixelM, pixelHeight: pixelM };
  const grid = { ...unitGrid, ...size, left: x - 25e3 + first * pixelM, top: 25e3 - south };
  const locator = await locateGrid(grid);
  const values = Float32Array.from({ length: grid.width * side }, (_, i) => {
    const place = locator.toLatLon((i % grid.width) + 0.5, Math.floor(i / grid.width) + 0.5);
    const { distanceM, azimuthDeg } = bearing(site, place);
    return heightAt(distanceM / 1e3, (distanceM / 1e3) * Math.sin((azimuthDeg * Math.PI) / 180));
  });
  const file = join(folder, `${written++}.tif`);
  const map = { grid, title: '', unit, bands: [{ name: '', values }] };
  writeFileSync(file, await encodeGeoTiff(map, { deflate: async (bytes) => deflateSync(bytes) }));
  return file;
}

/** From about 5.5 to 11 km east of the site. */
const STRIP = [
  [20.6, 60],
  [20.7, 60],
  [20.7, 61],
  [20.6, 61],
  [20.6, 60],
];

function waterOf(kind, coordinates = [STRIP]) {
  const file = join(folder, `${written++}.geojson`);
  const feature = {
    type: 'Feature',
    properties: { featurecla: kind },
    geometry: { type: 'Polygon', coordinates },
  };
  writeFileSync(file, JSON.stringify({ type: 'FeatureCollection', features: [feature] }));
  return file;
}

const ring = (km) => 800 * Math.exp(-(((km - 9) / 2.5) ** 2));
const inWater = (eastKm) => eastKm > 5.6 && eastKm < 10.9;
const predict = (changes, transmitter = {}) => session.predict(uniformScenario({ ...SMALL, ...changes }, transmitter));
const heightsEast = async (changes) =>
  (await session.profiles(uniformScenario({ ...SMALL, ...changes }), [90]))[0].elevationM;
const warningsOf = async (...given) => (await predict(...given)).summary.warnings.join('\n');
const fieldOf = async (changes) => (await predict(changes)).field.bands[0].values;

describe('a map over terrain', () => {
  it.each([200, 1000, 3000])(
    'follows the path over a ring of hills, at its default step and %i kHz',
    async (frequencyKHz) => {
      const scenario = { elevation: await rasterOf(ring), stepM: undefined, outputs: ['terrain-gain'] };
      const { field, maps } = await predict(scenario, { frequencyKHz });
      const pixels = await Promise.all([2, 6, 8, 9, 10, 12, 15, 19].map((km) => probe(field, 47 * km, km)));
      const sections = [{ lengthKm: 20, conductivitySPerM: 0.003, permittivity: 22, forestPercent: 100 }];
      const input = { frequencyKHz, sections, atKm: pixels.map(({ km }) => km) };
      const elevation = Array.from({ length: 401 }, (_, i) => ({ distanceKm: i / 20, elevationM: ring(i / 20) }));
      const hilly = await path({ ...input, elevation });
      for (const [i, { value }] of pixels.entries()) expect(Math.abs(value - hilly[i].fieldDbuVPerM)).toBeLessThan(0.3);
      const gainDb = hilly[5].fieldDbuVPerM - (await path(input))[5].fieldDbuVPerM;
      expect(Math.abs(gainDb)).toBeGreaterThan(1);
      expect(Math.abs((await probe(maps['terrain-gain'], 47 * 12, 12)).value - gainDb)).toBeLessThan(0.3);
    },
  );

  it.each(RANGES.rows)(
    'is within 0.3 dB of the reference solver over two ranges, at default settings and $frequencyKHz kHz',
    async ({ frequencyKHz, attenuationDb }) => {
      const heightAt = (km) =>
        RANGES.rings.reduce(
          (sum, { heightM, atKm, widthKm }) => sum + heightM * Math.exp(-(((km - atKm) / widthKm) ** 2)),
          0,
        );
      const scenario = uniformScenario({ radiusKm: 24, elevation: await rasterOf(heightAt) }, { frequencyKHz });
      const { field } = await session.predict(scenario);
      for (let i = 4; i < 96; i++) {
        const { value, km } = await probe(field, 47 * i, i / 4);
        const place = km / RANGES.stepKm - 1;
        const [nearDb, farDb] = attenuationDb.slice(Math.floor(place));
        const expected = 20 * Math.log10(300e3 / km) + nearDb + (place % 1) * (farDb - nearDb);
        expect(Math.abs(value - expected)).toBeLessThan(0.3);
      }
    },
  );

  it("keeps the smooth earth's result over a plateau, and by Millington's method", async () => {
    expect(await fieldOf({ elevation: await rasterOf(() => 1234.5, { pixelM: 2000 }) })).toEqual(await fieldOf({}));
    const millington = { method: 'millington', elevation: await rasterOf(ring, { pixelM: 2000 }) };
    expect(await fieldOf(millington)).toEqual(await fieldOf({ method: 'millington' }));
    expect(await warningsOf(millington)).toMatch(/terrain is left out/);
  });

  it('is the same from tiles, and from feet', async () => {
    const options = { pixelM: 1000 };
    const whole = await fieldOf({ elevation: await rasterOf(ring, options) });
    const tiles = await Promise.all(
      [
        [0, 0.66],
        [0.66, 1],
      ].map((columns) => rasterOf(ring, { ...options, columns })),
    );
    const feet = await rasterOf((km) => ring(km) / 0.3048, { ...options, unit: 'ft' });
    for (const elevation of [tiles, feet])
      expect(largest(differences(await fieldOf({ elevation }), whole))).toBeLessThan(0.01);
  });

  it('is within 0.1 dB in single precision of double, on the terrain sample', async () => {
    const scenario = { ...(await sampleScenario('terrain')), temperature: 15, radials: 12, pixelM: 1000 };
    const double = await createSession({ threads: 1, plain: true }).predict(scenario);
    const single = await session.predict(scenario);
    const gaps = differences(single.field.bands[0].values, double.field.bands[0].values);
    expect(largest(gaps)).toBeGreaterThan(0);
    expect(largest(gaps)).toBeLessThan(0.1);
  });
});

describe('over a ring of hills', () => {
  const profile = Array.from({ length: 401 }, (_, i) => ({ distanceKm: i / 20, elevationM: ring(i / 20) }));
  const sections = [{ lengthKm: 20, conductivitySPerM: 0.003, permittivity: 22 }];
  const fieldsAt = async (atKm, elevation = profile) =>
    (await path({ frequencyKHz: 1000, sections, elevation, atKm })).map((point) => point.fieldDbuVPerM);
  const scenarioWith = async (changes) =>
    uniformScenario(
      { ...SMALL, forest: 0, permittivity: 22, elevation: await rasterOf(ring), ...changes },
      { frequencyKHz: 1000 },
    );

  it('a calibration finds the true ground', async () => {
    const atKm = [3, 5, 7, 8, 9, 10, 11, 12, 14, 16, 19];
    const rows = (await fieldsAt(atKm)).map((field, i) => {
      const { lat, lon } = destination(SITE, 137 * i, atKm[i] * 1e3);
      return `${lat},${lon},${field}`;
    });
    const readings = join(folder, 'readings.csv');
    writeFileSync(readings, ['lat,lon,field_dbuv_per_m', ...rows].join('\n'));
    const { fitted, rmsErrorDb } = await session.calibrate(await scenarioWith({ conductivity: 0.02 }), readings);
    expect(fitted.conductivity).toBeCloseTo(0.003, 4);
    expect(rmsErrorDb.after).toBeLessThan(0.1);
  });

  it('each station of a network has its own profile', async () => {
    const other = { ...destination(SITE, 90, 9000), frequencyKHz: 1000, powerKw: 1, role: 'interferer' };
    const changes = {
      radiusKm: 7,
      radials: 180,
      stepM: 100,
      pixelM: 250,
      protection: 'fcc',
      otherTransmitters: [other],
    };
    const { plan } = await session.predict(await scenarioWith(changes));
    const { value, centre } = await pixelOf(plan.network.maps['protection-margin'], destination(SITE, 90, 4000));
    const [wanted] = await fieldsAt([bearing(SITE, centre).distanceM / 1e3]);
    const downhill = profile.map(({ distanceKm }) => ({ distanceKm, elevationM: ring(9 - distanceKm) }));
    const otherKm = [bearing(other, centre).distanceM / 1e3];
    const [unwanted] = await fieldsAt(otherKm, downhill);
    const [level] = await path({ frequencyKHz: 1000, sections, atKm: otherKm });
    expect(Math.abs(unwanted - level.fieldDbuVPerM)).toBeGreaterThan(0.5);
    expect(Math.abs(value - (wanted - unwanted - 26))).toBeLessThan(0.15);
  });
});

describe("the ground's profile", () => {
  it('has no cliffs from a coarse raster', async () => {
    const heightsM = await heightsEast({
      elevation: await rasterOf((_, eastKm) => 1500 + 50 * eastKm, { pixelM: 2500 }),
    });
    for (const [step, heightM] of heightsM.entries())
      expect(Math.abs(heightM - 1500 - 10 * (step + 1))).toBeLessThan(3);
  });

  it('puts the sea at 0 whatever its bed, and keeps dry land below it', async () => {
    const elevation = await rasterOf((_, eastKm) => (inWater(eastKm) ? -600 : eastKm > 15 ? -80 : 0));
    const heightsM = await heightsEast({ elevation, water: waterOf('Ocean') });
    expect(Math.max(...heightsM.subarray(0, 68).map(Math.abs))).toBeLessThan(0.01);
    expect(heightsM[90]).toBeCloseTo(-80, 2);
  });

  it('levels a lake with its shore', async () => {
    const elevation = await rasterOf((_, eastKm) => (inWater(eastKm) ? 150 + 5 * eastKm : 400));
    const heightsM = await heightsEast({ elevation, water: waterOf('Lake') });
    expect(Math.max(...heightsM.map((heightM) => Math.abs(heightM - 400)))).toBeLessThan(1);
  });

  it.each([
    ['its surface, below rounded hills', () => 400, (km) => 300 * (1 - Math.exp(-km / 0.8))],
    ['its bed, below even slopes', (km) => 400 - 30 * km, (km) => 60 * km],
  ])('gives a lake one level on every radial, where the file shows %s', async (_, lakeM, bankM) => {
    const elevation = await rasterOf((km, eastKm) => {
      const inlandKm = Math.max(6 - km, km - 11);
      // The banks are higher in the east.
      return inlandKm < 0 ? lakeM(-inlandKm) : 400 + (1 + eastKm / 20) * bankM(inlandKm);
    });
    const circle = (km) =>
      Array.from({ length: 73 }, (_, i) => destination(SITE, 5 * (i % 72), km * 1e3)).map(({ lat, lon }) => [lon, lat]);
    const water = waterOf('Lake', [circle(11), circle(6)]);
    const profiles = await session.profiles(uniformScenario({ ...SMALL, elevation, water }), [0, 50, 90, 200, 270]);
    for (const { elevationM } of profiles) {
      for (const heightM of elevationM.subarray(32, 52)) expect(Math.abs(heightM - 400)).toBeLessThan(5);
    }
  });

  it('fills a void from the ground around it, and says so', async () => {
    const elevation = await rasterOf((km, eastKm) => (km < 12 && eastKm > 8 ? Number.NaN : 2000 + 20 * eastKm));
    const heightsM = await heightsEast({ elevation });
    for (const [step, heightM] of heightsM.entries())
      expect(Math.abs(heightM - 2000 - 4 * (step + 1))).toBeLessThan(15);
    expect(await warningsOf({ elevation })).toMatch(/elevation layer has no data over 3(\.\d)?% of the circle/);
  });
});

describe('warnings', () => {
  it('say where a smooth earth leaves out mountains', async () => {
    expect(await warningsOf({}, { lat: 47.27, lon: 11.4 })).toMatch(/taken as smooth/);
    expect(await warningsOf({ elevation: 'builtin' }, { lat: 47.27, lon: 11.4 })).not.toMatch(
      /taken as smooth|steeper/,
    );
    expect(await warningsOf({ radiusKm: 300, stepM: 2000, pixelM: 20e3 }, { lat: 60.98, lon: 25.64 })).not.toMatch(
      /taken as smooth/,
    );
  });

  it('say that a cliff is too steep, and the field behind it is finite', async () => {
    const { field, summary } = await predict({ elevation: await rasterOf((km) => (km < 8 ? 1500 : 0)) });
    expect(summary.warnings.join()).toMatch(/steeper than 45°/);
    expect(Math.abs((await probe(field, 90, 15)).value - 80)).toBeLessThan(15);
  });

  it('say that a file with no unit was found to be in feet', async () => {
    const site = { lat: 39.7, lon: -104.5 };
    const options = { pixelM: 2500, unit: '', site, epsg: 32613 };
    const feet = await predict({ elevation: await rasterOf(() => 5600, options) }, site);
    expect(feet.summary.layers.elevation.unit).toBe('ft');
    expect(feet.summary.warnings.join()).toMatch(/read in feet/);
    expect(await warningsOf({ elevation: await rasterOf(() => 1700, options) }, site)).not.toMatch(/feet/);
  });
});
