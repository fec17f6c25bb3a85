import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import geographiclib from 'geographiclib-geodesic';
import { beforeAll, describe, expect, it } from 'vitest';
import { locateGrid } from '../../src/geo/grid-locator.js';
import { predict, sampleScenario } from '../../src/node.js';
import RINGS from '../fixtures/reference/rings.json';
import { differences, largest } from '../support/scenes.js';
import { scratchFolder } from '../support/tools.js';

const { edgesKm, coverPercent, temperaturesC, stepKm } = RINGS[0];
const RADIUS_KM = 60;
const forestFile = join(scratchFolder(), 'rings.asc');
const quadrantOf = (azimuthDeg: number) => Math.floor(((azimuthDeg + 360) % 360) / 90);

/** In metres from the mast, so that one grid serves every site in its own azimuthal equidistant system. */
function drawRings() {
  const pixelM = 100;
  const half = 610;
  const offsetsKm = Array.from({ length: 2 * half }, (_, i) => ((i + 0.5 - half) * pixelM) / 1e3);
  const coverAt = (east: number, north: number) => {
    const km = Math.sqrt(east ** 2 + north ** 2);
    const ring = edgesKm.findIndex((edge) => edge > km) - 1;
    return coverPercent[quadrantOf((Math.atan2(east, north) * 180) / Math.PI)][ring];
  };
  const rows = offsetsKm.map((south) => offsetsKm.map((east) => coverAt(east, -south)).join(' '));
  const corner = -half * pixelM;
  const header = `ncols ${2 * half}\nnrows ${2 * half}\nxllcorner ${corner}\nyllcorner ${corner}\ncellsize ${pixelM}`;
  writeFileSync(forestFile, [header, ...rows].join('\n'));
}

/** Between two steps of the reference, less the spreading, which is too curved to interpolate near the mast. */
function referenceAt(fields: number[], km: number) {
  const step = Math.floor(km / stepKm);
  const unspread = (at: number) => fields[at - 1] + 20 * Math.log10(at * stepKm);
  const share = km / stepKm - step;
  return (1 - share) * unspread(step) + share * unspread(step + 1) - 20 * Math.log10(km);
}

describe('a map of forest rings and quadrants', () => {
  beforeAll(drawRings);

  it.each([
    ['in the north', 62, 26.2, 252, 'EPSG:4326'],
    ['in the south', -41.3, -72.5, 1500, 'EPSG:4326'],
    ['across 180°', 66, 179.8, 750, 'EPSG:4326'],
    ['in a projected system', 62, 26.2, 3000, 'EPSG:3067'],
  ])('is within 0.2 dB of the reference solver %s', async (_, lat, lon, frequencyKHz, crs) => {
    const { field } = await predict({
      transmitter: { lat, lon, frequencyKHz, powerKw: 1 },
      radiusKm: RADIUS_KM,
      forest: { files: [forestFile], legend: 'percent', crs: `+proj=aeqd +lat_0=${lat} +lon_0=${lon} +datum=WGS84` },
      temperature: temperaturesC,
      water: 'none',
      crs,
    });
    const reference = RINGS.find((row) => row.frequencyKHz === frequencyKHz).fieldDbuVPerM;
    const { width, height } = field.grid;
    const locator = await locateGrid(field.grid);
    const errorsDb = [];
    for (let pixel = 0; pixel < width * height; pixel += 61) {
      const centre = locator.toLatLon((pixel % width) + 0.5, Math.floor(pixel / width) + 0.5);
      const { s12, azi1 } = geographiclib.Geodesic.WGS84.Inverse(lat, lon, centre.lat, centre.lon);
      const km = s12 / 1e3;
      const nearRing = edgesKm.some((edge) => km > edge - 0.3 && km < edge + 1);
      const nearSpoke = Math.abs(((azi1 + 405) % 90) - 45) < 2;
      if (nearRing || nearSpoke || km > RADIUS_KM - 0.01) continue;
      for (const [period, { values }] of field.bands.entries()) {
        errorsDb.push(Math.abs(values[pixel] - referenceAt(reference[period][quadrantOf(azi1)], km)));
      }
    }
    expect(errorsDb.length).toBeGreaterThan(5000);
    expect(Math.max(...errorsDb)).toBeLessThan(0.2);
  });
});

describe('the sample', () => {
  it('is the same within 0.02 dB by the plain solver', async () => {
    const scenario = { ...(await sampleScenario()), radials: 16, pixelM: 10_000 };
    const [tuned, plain] = [await predict(scenario), await predict(scenario, { plain: true })];
    for (const [i, band] of tuned.field.bands.entries()) {
      expect(largest(differences(band.values, plain.field.bands[i].values))).toBeLessThan(0.02);
    }
  });
});
