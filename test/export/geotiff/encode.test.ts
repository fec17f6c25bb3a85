import { fromArrayBuffer } from 'geotiff';
import { describe, expect, test } from 'vitest';
import { encodeGeoTiff } from '../../../src/export/geotiff/encode.js';
import type { GridMap } from '../../../src/geo/grid.js';
import { deflate, gridOf, mapOf, wave } from './maps.js';

async function readBack(map: GridMap, level = 0, options = {}) {
  const bytes = await encodeGeoTiff(map, { deflate, ...options });
  const image = await (await fromArrayBuffer(bytes.buffer as ArrayBuffer)).getImage(level);
  return (await image.readRasters())[0] as Float32Array;
}

describe('GeoTIFF values', () => {
  test('other than decibels keep 16 significant bits at any size', async () => {
    const map = { ...mapOf(gridOf(60, 1), 1, (column) => (-1) ** column * Math.PI ** (column - 40)), unit: '' };
    const values = await readBack(map);
    for (const [i, value] of map.bands[0].values.entries())
      expect(Math.abs(values[i] / value - 1)).toBeLessThan(2 ** -16);
  });

  test('in overviews are means of the pixels that have data', async () => {
    const map = mapOf(
      gridOf(600, 2),
      1,
      (column, row) => [1, 2, Number.NaN, 8 + row, Number.NaN, Number.NaN][column % 6],
    );
    expect([...(await readBack(map, 1)).subarray(0, 3)]).toEqual([1.5, 8.5, -9999]);
  });

  test('in overviews of codes are codes', async () => {
    const map = mapOf(gridOf(600, 2), 1, (column) => (column % 3 ? 1 : 7));
    expect(new Set(await readBack(map, 1, { categorical: true }))).toEqual(new Set([1, 7]));
  });

  test('are not written once the run is cancelled', async () => {
    const signal = AbortSignal.abort(new Error('Stopped'));
    await expect(encodeGeoTiff(mapOf(gridOf(9, 9), 1, wave), { deflate, signal })).rejects.toThrow('Stopped');
  });

  test('need a code that a geokey can hold', async () => {
    const map = mapOf(gridOf(9, 9, { epsg: 102100 }), 1, wave);
    await expect(encodeGeoTiff(map, { deflate })).rejects.toMatchObject({ name: 'InputError', key: 'crs' });
  });
});
