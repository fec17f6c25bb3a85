import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { encodeGeoTiff } from '../../src/export/geotiff/encode.js';
import { bearing } from '../../src/geo/geodesic.js';
import { locateGrid } from '../../src/geo/grid-locator.js';
import { createSession, path, sampleScenario } from '../../src/node.js';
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

/** Water from about 5.5 to 11 km east of the site. */
function waterOf(kind) {
  const file = join(folder, `${kind}.geojson`);
  const ring = [
    [20.6, 60],
    [20.7, 60],
    [20.7, 61],
    [20.6, 61],
    [20.6, 60],
  ];
  const feature = {
    type: 'Feature',
    properties: { featurecla: kind },
    geometry: { type: 'Polygon', coordinates: [ring] },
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
