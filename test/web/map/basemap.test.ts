import { expect, test } from 'vitest';
import { loadBasemap } from '../../../src/formats/builtin/basemap.js';
import { openWorldRaster } from '../../../src/formats/builtin/world.js';
import { readBuiltin } from '../../../src/host/package-files.js';
import { hillShade } from '../../../src/web/map/hill-shade.js';
import { clearZooms } from '../../../src/web/map/town-labels.js';

const passes = ({ coordinates }, lat, lon) => coordinates.flat().some(([x, y]) => Math.hypot(x - lon, y - lat) < 0.1);

test('the basemap has the Four Corners and the Mississippi at Memphis', async () => {
  const { states, rivers } = await loadBasemap(readBuiltin, { west: -110, south: 35, east: -90, north: 38 });
  expect(passes(states, 37, -109.05)).toBe(true);
  expect(passes(rivers, 35.14, -90.07)).toBe(true);
  expect(passes(rivers, 37, -105)).toBe(false);
});

test('a suburb is named from a closer zoom than a like town in the country', () => {
  const town = (lon, population) => ({ name: '', lat: 0, lon, population });
  const [city, suburb, country] = clearZooms([town(0, 2e6), town(0.1, 9e4), town(2, 9e4)]);
  expect(city).toBe(0);
  expect(suburb).toBeGreaterThan(8);
  expect(country).toBeLessThan(5);
});

test('relief shades mountains and not the sea, on either side of 180°', async () => {
  const world = openWorldRaster('elevation', readBuiltin);
  const darkest = async (west, east) =>
    Math.max(...(await hillShade(world, 0, { west, east, south: -45, north: -43 })).shade);
  expect(await darkest(169, 181)).toBeGreaterThan(0.5);
  expect(await darkest(-191, -179)).toBe(await darkest(169, 181));
  expect(await darkest(175, 181)).toBe(0);
});
