import { expect, test } from 'vitest';
import { loadBasemap } from '../../../src/formats/builtin/basemap.js';
import { openWorldRaster } from '../../../src/formats/builtin/world.js';
import { readBuiltin } from '../../../src/host/package-files.js';
import { hillShade } from '../../../src/web/map/hill-shade.js';
import { clearZooms, townsBesideSites } from '../../../src/web/map/town-labels.js';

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

test('a town that is a site loses its own label, and its namesake and its neighbour keep theirs', () => {
  const town = (name, lon) => ({ name, lat: 40, lon, population: 9e4 });
  const towns = [town('Springfield', -89.65), town('Springfield', -83.8), town('Jerome', -89.66)];
  expect(townsBesideSites(towns, [{ name: 'SPRINGFIELD', lat: 40.01, lon: -89.64 }])).toEqual(towns.slice(1));
});
