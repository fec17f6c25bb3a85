import { describe, expect, test } from 'vitest';
import { encodeGeoTiff } from '../../../src/export/geotiff/encode.js';
import { resolveCrs } from '../../../src/geo/resolve-crs.js';
import { makePlan } from '../../../src/planning/plan.js';
import type { ScenarioInput } from '../../../src/scenario/schema.js';
import { scratchWriter, testPredictor, uniformScenario } from '../../support/planning.js';

const { save } = scratchWriter();
const predictor = testPredictor();
const CIRCLE_KM2 = Math.PI * 100 ** 2;

interface Sheet {
  crs: string;
  /** The middle, and a pixel's side in the system's units. */
  at?: [lon: number, lat: number];
  pixel: number;
  size: [number, number];
  /** One value everywhere; otherwise villages, with nodata among them. */
  fill?: number;
  unit?: string;
}

/** Writes a raster, and gives its path and its sum. */
async function raster(name: string, { crs, at: [lon, lat] = [10, 50], pixel, size, fill, unit = '' }: Sheet) {
  const [width, height] = size;
  const system = await resolveCrs(crs);
  const [x, y] = system.project({ lat, lon });
  const corner = { left: x - (width * pixel) / 2, top: y + (height * pixel) / 2 };
  const grid = {
    epsg: Number(crs.slice(5)),
    geographic: system.geographic,
    width,
    height,
    ...corner,
    pixelWidth: pixel,
    pixelHeight: pixel,
  };
  const village = (i: number) => (i % 7 < 2 ? (i * 37) % 101 : Number.NaN);
  const values = new Float32Array(width * height).map((_, i) => fill ?? village(i));
  const tiff = await encodeGeoTiff({ grid, title: '', unit, bands: [{ name: '', values }] }, predictor.platform);
  return { path: save(name, tiff), total: values.reduce((sum, people) => sum + (people || 0), 0) };
}

async function plan(population: ScenarioInput['population'], mast = {}, changes = {}) {
  return makePlan(predictor, await predictor.predict(uniformScenario({ population, pixelM: 1000, ...changes }, mast)));
}

describe('a population raster', () => {
  test.each<[string, Sheet]>([
    ['finer, in an equal-area projection', { crs: 'EPSG:3035', pixel: 100, size: [1200, 1200] }],
    ['as fine, in degrees', { crs: 'EPSG:4326', pixel: 1 / 120, size: [200, 120] }],
    ['coarser', { crs: 'EPSG:3035', pixel: 20_000, size: [6, 6] }],
  ])('%s keeps its total', async (_, sheet) => {
    const { path, total } = await raster('counts.tif', sheet);
    const { audience, warnings } = await plan(path);
    expect(Math.abs(audience.people - total)).toBeLessThan(1);
    expect(warnings).toEqual([expect.stringMatching(/leaves out \d+% of the circle/)]);
  });

  test('says how it was understood', async () => {
    const { path } = await raster('even.tif', { crs: 'EPSG:3035', pixel: 5000, size: [60, 60], fill: 250 });
    expect((await plan(path)).audience.layer).toMatchObject({
      crs: expect.stringContaining('3035'),
      unit: 'people per pixel',
      resolutionM: 5000,
      coveredPercent: 100,
      coversTransmitter: true,
    });
  });

  test('keeps its total on a projected map', async () => {
    const { path, total } = await raster('counts.tif', { crs: 'EPSG:4326', pixel: 0.01, size: [150, 100] });
    expect(Math.abs((await plan(path, {}, { crs: 'EPSG:32632' })).audience.people - total)).toBeLessThan(1);
  });

  test('of even counts gives people in proportion to the area served', async () => {
    const { service, audience, warnings } = await plan(
      (await raster('even.tif', { crs: 'EPSG:3035', pixel: 5000, size: [60, 60], fill: 250 })).path,
    );
    expect(audience.people / (10 * CIRCLE_KM2)).toBeCloseTo(1, 2);
    expect(service[0].people.everyPeriod / (10 * service[0].areaKm2.everyPeriod)).toBeCloseTo(1, 2);
    expect(warnings).toEqual([]);
  });

  test.each<[string, Sheet, number]>([
    ['in Mercator', { crs: 'EPSG:3857', pixel: 2000, size: [200, 200] }, 10],
    ['in one pixel larger than the circle', { crs: 'EPSG:4326', pixel: 20, size: [1, 1] }, 10],
    ['of the world, across 180°', { crs: 'EPSG:4326', at: [0, 0], pixel: 0.5, size: [720, 360] }, 179.8],
    ['of the world from 0° to 360°, across 0°', { crs: 'EPSG:4326', at: [180, 0], pixel: 0.5, size: [720, 360] }, -0.3],
  ])('of density %s is multiplied by true area', async (_, sheet, lon) => {
    const { path } = await raster('even.tif', { ...sheet, fill: 40 });
    const { audience } = await plan({ files: [path], unit: 'people/km²' }, { lon }, { pixelM: 2500 });
    expect(audience.people / (40 * CIRCLE_KM2)).toBeCloseTo(1, 2);
  });

  test("takes its unit from the file's own", async () => {
    const { path } = await raster('even.tif', {
      crs: 'EPSG:4326',
      pixel: 1,
      size: [5, 5],
      fill: 1,
      unit: 'persons per hectare',
    });
    expect((await plan(path)).audience.people / (100 * CIRCLE_KM2)).toBeCloseTo(1, 2);
  });

  test('counts nobody twice where tiles overlap', async () => {
    const tile = async (name: string, lon: number) =>
      (await raster(name, { crs: 'EPSG:4326', at: [lon, 50], pixel: 0.01, size: [60, 50], fill: 2 })).path;
    expect((await plan([await tile('west.tif', 9.8), await tile('east.tif', 10.2)])).audience.people).toBe(
      2 * 100 * 50,
    );
  });

  test('that calls itself a density, with no unit, is refused', async () => {
    const { path } = await raster('deu_pd_2020.tif', { crs: 'EPSG:4326', pixel: 1, size: [5, 5], fill: 1 });
    await expect(plan(path)).rejects.toMatchObject({
      key: 'population.unit',
      message: expect.stringContaining('density'),
    });
  });

  test('that misses the circle is refused', async () => {
    const { path } = await raster('away.tif', { crs: 'EPSG:4326', at: [30, 50], pixel: 1, size: [5, 5], fill: 1 });
    await expect(plan(path)).rejects.toMatchObject({
      key: 'population',
      message: expect.stringContaining('outside the circle'),
    });
  });
});
