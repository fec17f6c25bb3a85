import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { type FileStore, memorySource } from '../../src/base/files.js';
import { openRaster } from '../../src/formats/raster/open.js';
import { pixelAt } from '../../src/formats/raster/pixel.js';
import type { Raster, RasterOptions } from '../../src/formats/raster/raster.js';
import { nodeFiles } from '../../src/host/node-files.js';
import { python, ROOT } from './tools.js';

/** Python that defines `system`, `tiff` and `reading`. */
export const WRITE_TIFF = readFileSync(join(ROOT, 'test/support/rasters.py'), 'utf8');

/** Small made-up rasters, which `make.py` in that folder writes. */
export const FIXTURES = join(ROOT, 'test/fixtures/rasters');
export const fixtureBytes = (name: string) => new Uint8Array(readFileSync(join(FIXTURES, name)));

export interface GdalReading {
  /** Level, then band: every value, with null for none. */
  levels?: { width: number; height: number; bands: (number | null)[][] }[];
  points: { lon: number; lat: number; values: (number | null)[] }[];
}

/** What GDAL finds in each file: at seeded points, and with `whole`, in every pixel of every level. */
export function gdalReadings(paths: string[], whole = true): GdalReading[] {
  const code = `${WRITE_TIFF}\nprint(json.dumps([reading(path, data['whole']) for path in data['paths']]))`;
  return python(code, { paths, whole });
}

/** GDAL's stored readings of the fixtures whose names end so. */
export function fixtureReadings(ending: string): (GdalReading & { name: string })[] {
  const lines = readFileSync(join(FIXTURES, 'gdal-readings.jsonl'), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line)).filter(({ name }) => name.endsWith(ending));
}

export const open = (path: string, options: RasterOptions = {}, files: FileStore = nodeFiles) =>
  openRaster(path, files, { flag: '--forest', ...options });

export const readAll = (raster: Raster, band = 0, level = 0) =>
  raster.read(band, level, {
    column: 0,
    row: 0,
    width: raster.levels[level].width,
    height: raster.levels[level].height,
  });

export async function valueAt(raster: Raster, lon: number, lat: number, band = 0) {
  const pixel = pixelAt(raster, { lon, lat });
  return pixel && (await raster.read(band, 0, { ...pixel, width: 1, height: 1 }))[0];
}

/** Equal to single precision, with NaN for null. */
export function expectValues(actual: ArrayLike<number | undefined>, expected: (number | null)[]) {
  expect(actual.length).toBe(expected.length);
  const at = expected.findIndex((value, i) =>
    value === null ? !Number.isNaN(actual[i]) : !(Math.abs(Number(actual[i]) - value) <= 2e-7 * Math.abs(value)),
  );
  expect(at, `value ${at} is ${actual[at]}, not ${expected[at]}`).toBe(-1);
}

export async function expectAsGdal(raster: Raster, { points, levels }: GdalReading) {
  expect(points.length).toBeGreaterThan(20);
  for (const { lon, lat, values } of points) {
    expectValues(await Promise.all(raster.bands.map((_, band) => valueAt(raster, lon, lat, band))), values);
  }
  if (!levels) return;
  expect(raster.levels.map(({ width, height }) => [width, height])).toEqual(
    levels.map(({ width, height }) => [width, height]),
  );
  for (const [level, { bands }] of levels.entries()) {
    for (const [band, values] of bands.entries()) expectValues(await readAll(raster, band, level), values);
  }
}

export async function refusal(work: Promise<unknown>) {
  const error = await work.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message as string;
}

export function filesInMemory(contents: Record<string, Uint8Array | string>): FileStore {
  return {
    async open(path) {
      const content = contents[path];
      return memorySource(path, typeof content === 'string' ? new TextEncoder().encode(content) : content);
    },
    exists: async (path) => path in contents,
    list: async (path) =>
      path in contents ? undefined : Object.keys(contents).filter((name) => name.startsWith(`${path}/`)),
  };
}
