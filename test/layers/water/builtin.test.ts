import { booleanPointInPolygon } from '@turf/turf';
import { describe, expect, test } from 'vitest';
import { loadBasemap, loadWorldBasemap } from '../../../src/formats/builtin/basemap.js';
import { loadTowns, loadWorldTowns } from '../../../src/formats/builtin/towns.js';
import { circleBounds } from '../../../src/geo/geodesic.js';
import { readBuiltin } from '../../../src/host/package-files.js';
import { builtinWater } from '../../../src/layers/water/builtin.js';

const WORLD = { west: -180, south: -90, east: 180, north: 90 };
const around = (lat: number, lon: number) => ({ west: lon, east: lon, south: lat, north: lat });

function holds(rings: Float64Array[], lat: number, lon: number) {
  let inside = false;
  for (const ring of rings) {
    for (let i = 2; i < ring.length; i += 2) {
      const [x0, y0, x1, y1] = ring.subarray(i - 2, i + 2);
      if (y0 > lat !== y1 > lat && lon < x0 + ((lat - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
    }
  }
  return inside;
}

const PLACES: [string, number, number, string][] = [
  ['the Gulf of Finland', 59.8, 25.1, 'sea'],
  ['Ladoga', 60.8, 31.5, 'lake'],
  ['Moscow', 55.75, 37.6, 'land'],
  ['Gotland', 57.5, 18.5, 'land'],
  ['the Caspian', 42, 50.5, 'sea'],
  ['the Black Sea', 43.2, 34.1, 'sea'],
  ['Lake Superior', 47.6, -87.2, 'lake'],
  ['Lake Victoria', -1.2, 33.1, 'lake'],
  ['Chukotka, west of 180°', 67.2, 179.9, 'land'],
  ['Chukotka, east of 180°', 67.2, -179.9, 'land'],
  ['Chukotka, by a longitude past 180°', 67.2, 182, 'land'],
  ['the Pacific, by a longitude past -180°', -30.1, -183, 'sea'],
  ['the north pole', 89.99, 12, 'sea'],
  ['the south pole', -89.99, 12, 'land'],
];

describe('built-in water', () => {
  test.each(PLACES)('knows %s', async (_, lat, lon, kind) => {
    const shapes = await builtinWater(readBuiltin).shapes(around(lat, lon));
    const found = shapes.filter(({ rings }) => holds(rings, lat, lon)).map(({ value }) => (value.sea ? 'sea' : 'lake'));
    expect(found).toEqual(kind === 'land' ? [] : [kind]);
  });

  test('covers 71% of the earth with sea, in closed rings', async () => {
    let share = 0;
    const sine = (lat: number) => Math.sin((lat * Math.PI) / 180);
    for (const { rings, value } of await builtinWater(readBuiltin).shapes(WORLD)) {
      for (const [at, ring] of rings.entries()) {
        if (ring[0] !== ring.at(-2) || ring[1] !== ring.at(-1)) expect.fail('A ring is open.');
        let area = 0;
        for (let i = 2; i < ring.length; i += 2)
          area += (ring[i] - ring[i - 2]) * sine((ring[i + 1] + ring[i - 1]) / 2);
        share += (value.sea * (at ? -1 : 1) * Math.abs(area)) / 720;
      }
    }
    expect(share).toBeCloseTo(0.71, 2);
  });

  test('gives each place once around a pole', async () => {
    const shapes = await builtinWater(readBuiltin).shapes(circleBounds({ lat: 89, lon: 11 }, 300e3));
    const holders = shapes.filter(({ rings }) => [-169.5, 190.5].some((lon) => holds(rings, 88, lon)));
    expect(holders).toHaveLength(1);
  });

  test('reads again after a failed read', async () => {
    let failing = true;
    const water = builtinWater((path) => (failing ? Promise.reject(new Error('offline')) : readBuiltin(path)));
    await expect(water.shapes(around(60, 25))).rejects.toThrow('offline');
    failing = false;
    expect((await water.shapes(around(60, 25))).length).toBeGreaterThan(0);
  });

  test('refuses a damaged file', async () => {
    const water = builtinWater(async (path) => (await readBuiltin(path)).subarray(0, 5000));
    await expect(water.shapes(around(60, 25))).rejects.toThrow(/n60e020.bin is damaged/);
  });
});

describe('basemap', () => {
  test('has no coast in the open ocean, though the sea is cut into cells', async () => {
    const { sea, coast } = await loadBasemap(readBuiltin, { west: -139, south: -54, east: -121, north: -41 });
    expect(sea.coordinates).toHaveLength(12);
    expect(coast.coordinates).toEqual([]);
  });

  test('is whole across 180°', async () => {
    const { coast } = await loadBasemap(readBuiltin, { west: 177, south: 70.5, east: 184, north: 72 });
    const wrangel = coast.coordinates.flat().filter(([, lat]) => lat > 70.6);
    expect(Math.min(...wrangel.map(([lon]) => lon))).toBeCloseTo(178.6, 0);
    expect(Math.max(...wrangel.map(([lon]) => lon))).toBeGreaterThan(182.4);
  });

  test('has a light version of the world', async () => {
    const { sea, lakes, borders } = await loadWorldBasemap(readBuiltin);
    expect(booleanPointInPolygon([-30, 30], sea)).toBe(true);
    expect(booleanPointInPolygon([37.6, 55.75], sea)).toBe(false);
    expect(booleanPointInPolygon([31.5, 60.8], lakes)).toBe(true);
    expect(borders.coordinates.length).toBeGreaterThan(300);
  });
});

describe('towns', () => {
  test('come largest first, with their names and places', async () => {
    const towns = await loadTowns(readBuiltin, { west: 21, south: 60, east: 28, north: 63 });
    expect(towns[0].name).toBe('Helsinki');
    expect(towns[0].population).toBeGreaterThan(500_000);
    const town = towns.find(({ name }) => name === 'Jyväskylä');
    expect([town?.lat.toFixed(1), town?.lon.toFixed(1)]).toEqual(['62.2', '25.7']);
  });

  test('take the longitudes of bounds that cross 180°', async () => {
    const towns = await loadTowns(readBuiltin, { west: 176, south: -22, east: 190, north: -13 });
    expect(towns.find(({ name }) => name === 'Suva')?.lon).toBeCloseTo(178.44, 1);
    expect(towns.find(({ name }) => name === 'Apia')?.lon).toBeCloseTo(188.23, 1);
  });

  test('of the world are its large cities', async () => {
    const tokyo = (await loadWorldTowns(readBuiltin)).find(({ name }) => name === 'Tokyo');
    expect([tokyo?.lat, tokyo?.lon]).toEqual([35.69, 139.69]);
  });
});
