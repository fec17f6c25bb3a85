import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodeGeoTiff } from '../../../src/export/geotiff/encode.js';
import { lacksGdal, python, run, scratchFolder } from '../../support/tools.js';
import { deflate, gridOf, mapOf, wave } from './maps.js';

const folder = scratchFolder();
let fileCount = 0;

async function save(map: Parameters<typeof encodeGeoTiff>[0], options = {}) {
  const path = join(folder, `${fileCount++}.tif`);
  writeFileSync(path, await encodeGeoTiff(map, { deflate, ...options }));
  return path;
}

function info(path: string) {
  const { stdout, stderr } = run('gdalinfo', ['-json', '-checksum', path]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

describe.skipIf(lacksGdal())('GDAL', () => {
  test('validates every size as cloud-optimised, and reads each value within 1/512 dB', async () => {
    const sizes = [
      [1, 1, 1],
      [1, 1, 2],
      [1, 700, 1],
      [2100, 1, 2],
      [16, 17, 3],
      [512, 512, 1],
      [513, 511, 2],
      [601, 603, 12],
      [1500, 1100, 1],
    ];
    const paths = await Promise.all(
      sizes.map(([width, height, bands]) => save(mapOf(gridOf(width, height), bands, wave))),
    );
    const results = python(
      `
import numpy as np
from osgeo import gdal
from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate
complaints = []
gdal.PushErrorHandler(lambda level, code, text: complaints.append(text))
def check(path):
    warnings, errors, _ = validate(path, full_check=True)
    source = gdal.Open(path)
    band, row, column = np.indices((source.RasterCount, source.RasterYSize, source.RasterXSize))
    expected = np.where((column + row) % 11 == 5, -9999, 90 * np.sin(column / 31 + band) + row / 17).astype('f4')
    worst = np.abs(source.ReadAsArray().reshape(band.shape) - expected).max()
    return {'faults': warnings + errors + complaints, 'close': bool(worst <= 1 / 512)}
print(json.dumps([check(path) for path in data]))`,
      paths,
    );
    expect(results).toEqual(sizes.map(() => ({ faults: [], close: true })));
  });

  test('reads names, units, nodata and metadata as they were given', async () => {
    const map = mapOf(gridOf(700, 600), 2, wave);
    map.bands[1].name = '−5 °C <b> & "co"';
    const metadata = { SCENARIO: '{"name":"Ä </Item> &amp; R&D\'s"}' };
    const { bands, metadata: found } = info(await save(map, { metadata }));
    expect(found['']).toMatchObject({ ...metadata, TIFFTAG_IMAGEDESCRIPTION: 'Field strength' });
    expect(found.IMAGE_STRUCTURE).toMatchObject({ LAYOUT: 'COG', COMPRESSION: 'DEFLATE' });
    expect(bands[1]).toMatchObject({
      description: map.bands[1].name,
      unit: 'dBµV/m',
      noDataValue: -9999,
      type: 'Float32',
    });
    expect(bands[1].overviews[0].size).toEqual([350, 300]);
  });

  test.each([
    ['a geographic grid across 180°', gridOf(300, 200, { left: 177, top: -16 })],
    [
      'a projected grid',
      gridOf(30, 20, { epsg: 3067, geographic: false, left: 3e5, top: 7e6, pixelWidth: 250, pixelHeight: 250 }),
    ],
    [
      'a grid in feet',
      gridOf(30, 20, { epsg: 2240, geographic: false, left: 2e6, top: 1e6, pixelWidth: 900, pixelHeight: 900 }),
    ],
    ['a geographic grid on another datum', gridOf(30, 20, { epsg: 4258 })],
  ])('places %s', async (_, grid) => {
    const { geoTransform, coordinateSystem } = info(await save(mapOf(grid, 1, wave)));
    expect(geoTransform).toEqual([grid.left, grid.pixelWidth, 0, grid.top, 0, -grid.pixelHeight]);
    expect(coordinateSystem.wkt.endsWith(`ID["EPSG",${grid.epsg}]]`)).toBe(true);
  });

  test('reads bytes with their nodata and colours', async () => {
    const values = new Uint8Array(700 * 530).map((_, i) => [0, 10, 80][i % 3]);
    const colourTable = { 10: [0, 100, 0], 80: [0, 100, 200] } as const;
    const bands = [{ name: 'Class', values }];
    const path = await save({ grid: gridOf(700, 530), title: 'Cover', unit: '', bands, nodata: 0, colourTable });
    const [band] = info(path).bands;
    expect(band).toMatchObject({ type: 'Byte', noDataValue: 0, colorInterpretation: 'Palette' });
    expect(band.colorTable.entries[80]).toEqual([0, 100, 200, 255]);
    expect(run('gdallocationinfo', ['-valonly', path], '1 0\n699 529\n698 529\n').stdout).toBe('10\n10\n0\n');
  });
});
