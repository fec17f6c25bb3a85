import { expect, test } from 'vitest';
import { openWorldRaster } from '../../../src/formats/builtin/world.js';
import { openRaster } from '../../../src/formats/raster/open.js';
import { pixelAt } from '../../../src/formats/raster/pixel.js';
import { nodeFiles } from '../../../src/host/node-files.js';
import { packagePath, readBuiltin } from '../../../src/host/package-files.js';

async function at(raster, lat, lon, band = 0) {
  const [value] = await raster.read(band, 0, { ...pixelAt(raster, { lat, lon }), width: 1, height: 1 });
  return value;
}
const world = (name) => openWorldRaster(name, readBuiltin);

test.each([
  ['elevation', 0, 8850],
  ['forest', 0, 100],
  ['temperature', -75, 45],
])('%s has a plausible value in every pixel of every level', async (name, least, most) => {
  const raster = world(name);
  for (const [level, { width, height }] of raster.levels.entries()) {
    const pixels = await raster.read(0, level, { column: 0, row: 0, width, height });
    expect(pixels.every((value) => value >= least && value <= most)).toBe(true);
  }
});

test.each([
  ['Denver', 39.74, -104.99, 1609],
  ['Johannesburg', -26.2, 28.05, 1753],
  ['the South Pole', -89.99, 0, 2835],
  ['the Pacific at 180°', 0, 179.99, 0],
])('%s is within 150 m of its known height', async (_, lat, lon, heightM) => {
  expect(Math.abs((await at(world('elevation'), lat, lon)) - heightM)).toBeLessThan(150);
});

test('the Amazon is forest, the Sahara and the open sea are not, and a coast takes the land beside it', async () => {
  const forest = world('forest');
  expect(await at(forest, -5, -65)).toBeGreaterThan(90);
  expect(await at(forest, 25, 10)).toBe(0);
  expect(await at(forest, 0, -140)).toBe(0);
  // The middle of Lake Superior.
  expect(await at(forest, 47.7, -87.5)).toBeGreaterThan(50);
});

test("the temperatures keep their source's mean and seasons", async () => {
  const source = await openRaster(packagePath('sample-data/mpi_esm_lr_tas_2005_monthly_degC.tif'), nodeFiles);
  for (const [lat, lon] of [
    [56.9, 78.75],
    [-25.2, 135],
  ]) {
    const errorsC = [];
    for (let month = 0; month < 12; month++) {
      errorsC.push((await at(world('temperature'), lat, lon, month)) - (await at(source, lat, lon, month)));
    }
    expect(Math.abs(errorsC.reduce((sum, error) => sum + error) / 12)).toBeLessThan(0.5);
    expect(Math.hypot(...errorsC) / Math.sqrt(12)).toBeLessThan(2.5);
  }
});

test('a read loads only its own tiles, once, and a damaged tile is named', async () => {
  const paths = [];
  const raster = openWorldRaster('elevation', (path) => {
    paths.push(path);
    return readBuiltin(path);
  });
  await at(raster, 47, 11);
  await at(raster, 48, 12);
  expect(paths).toEqual(['world/elevation/4-19.bin']);
  const damaged = openWorldRaster('forest', async (path) => (await readBuiltin(path)).subarray(0, 999));
  await expect(at(damaged, 0, 0)).rejects.toThrow('layers/world/forest.bin is damaged');
});
