import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inspect } from '../../../src/layers/inspect.js';
import { context } from '../../support/layer-files.js';
import { forestwave, lacksGdal, lacksPublicData, PUBLIC_DATA, python } from '../../support/tools.js';

function inspected(...args: (string | number)[]) {
  const { status, stdout, stderr } = forestwave(['inspect', '--json', ...args]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe('the inspect command', () => {
  it('reports only the layers that are given', () => {
    const found = inspected('--lat', 0, '--lon', -93.5, '--temperature', '-5,15', '--conductivity', '8mS/m');
    expect(found).toMatchObject({ temperatureC: [-5, 15], conductivity: 0.008, permittivity: 15 });
    expect(found).not.toHaveProperty('forestPercent');
  });

  it("describes a scenario's layers at its transmitter", () => {
    const { stdout } = forestwave(['inspect', '--sample']);
    expect(stdout).toMatch(/^At 60\.98, 25\.64\n\nForest cover: \d+%\n {2}read as +GeoTIFF, 570 × 370, percent\n/);
    expect(stdout).toMatch(/Temperature: 12 periods[\s\S]*Dec +-?[\d.]+ °C/);
  });

  it('gives null, and says why, off the edge of a raster', () => {
    const found = inspected('--sample', '--lat', -30, '--lon', 25);
    expect(found).toMatchObject({ forestPercent: null, warnings: [expect.stringMatching(/does not cover -30, 25/)] });
  });

  it.each([
    [['--forest', 50], /--lat and --lon/],
    [['--lat', 91, '--lon', 2, '--forest', 50], /--lat is 91/],
    [['--lat', 1, '--lon', 2, '--conductivity', 8], /--conductivity: .*8mS\/m/],
    [['--lat', 1, '--lon', 2, '--forest', 'absent.tif'], /--forest: absent\.tif does not exist/],
  ])('refuses %j', (args, message) => {
    expect(forestwave(['inspect', ...args])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

/** Seeded pixel centres of each raster's first band, mostly with data, as latitude, longitude and GDAL's value. */
const SAMPLE_POINTS = `
import numpy as np
from osgeo import gdal, osr
gdal.UseExceptions(); gdal.PushErrorHandler('CPLQuietErrorHandler')
wgs84 = osr.SpatialReference(); wgs84.ImportFromEPSG(4326)
def points(path):
    d = gdal.Open(path); system = d.GetSpatialRef(); transform = d.GetGeoTransform(can_return_null=True)
    if not (system and transform and (system.IsGeographic() or system.IsProjected())): return None
    b = d.GetRasterBand(1); valid = b.GetMaskBand().ReadAsArray() > 0
    values = b.ReadAsArray().astype(float) * (b.GetScale() or 1) + (b.GetOffset() or 0)
    valid &= ~np.isnan(values); rng = np.random.default_rng(1); found = []
    pixels = [rng.choice(np.flatnonzero(mask), count) for mask, count in [(valid, 10), (~valid, 2)] if mask.any()]
    for row, column in zip(*np.unravel_index(np.concatenate(pixels), valid.shape)):
        place = gdal.ApplyGeoTransform(transform, column + 0.5, row + 0.5)
        lat, lon, _ = osr.CoordinateTransformation(system, wgs84).TransformPoint(*place)
        if abs(lat) < 90: found.append([lat, (lon + 180) % 360 - 180, values[row, column] if valid[row, column] else None])
    return found
print(json.dumps([points(path) for path in data]))
`;

describe.skipIf(lacksPublicData() || lacksGdal())("other people's files", () => {
  const file = (name: string) => join(PUBLIC_DATA, name);
  const near = (value: number | null) =>
    value === null ? null : expect.closeTo(value, 6 - Math.log10(Math.abs(value) || 1));

  it("give GDAL's values, or a refusal where GDAL cannot place them either", async () => {
    const paths = readdirSync(PUBLIC_DATA, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.tiff?$|Norway\.nc$/.test(name))
      .map(file);
    const expected: ([number, number, number | null][] | null)[] = python(SAMPLE_POINTS, paths);
    expect(expected.filter(Boolean).length).toBeGreaterThan(20);
    for (const [i, path] of paths.entries()) {
      const points = expected[i];
      if (!points) {
        const { status, stderr } = forestwave(['inspect', '--lat', 0, '--lon', 0, '--canopy-height', path]);
        expect
          .soft([status, stderr], path)
          .toEqual([2, expect.stringMatching(/georeferenc|coordinate system|control points/)]);
        continue;
      }
      const [[lat, lon, value]] = points;
      expect
        .soft(inspected('--lat', lat, '--lon', lon, '--canopy-height', path).canopyHeightM, path)
        .toEqual(near(value));
      for (const [lat, lon, value] of points.slice(1)) {
        const found = await inspect({ forest: { files: [path], legend: 'percent' } }, { lat, lon }, context);
        expect
          .soft([found.forestPercent, found.layers.forest?.pixels?.[0]?.value], `${path} at ${lat}, ${lon}`)
          .toEqual([near(value), near(value)]);
      }
    }
  });

  it.each([
    ['Hansen_GFC-2023-v1.11_treecover2000_20N_080W.tif', 'hansen'],
    ['W080N20_LC100_v3.0.1_2019.tif', 'lc100'],
    ['clc2018_v2020_20u1.tif', 'corine'],
    ['nlcd2011.tif', 'nlcd'],
    ['georgia/landcover_mcd12q1_umd_us-ga_2014-2022.tif', 'modis'],
  ])('%s is known as %s', async (name, legend) => {
    expect((await inspect({ forest: file(name) }, { lat: 0, lon: 0 }, context)).layers.forest?.legend).toBe(legend);
  });

  it("do not pass Finland's national codes for CORINE's or for percent", () => {
    const site = ['inspect', '--lat', 60.2, '--lon', 24.9, '--forest', file('corine_helsinki.tif')];
    expect(forestwave(site)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/national CORINE.*--forest-legend/),
    });
    expect(forestwave([...site, '--forest-legend', 'corine'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/national CORINE/),
    });
  });

  it('give each layer its own variable of a weather model, with no flag', () => {
    const gfs = file('georgia/gfs.t12z.20220701.sfcf000.canopy.nc');
    const [lat, lon, cover, kelvin, height] = python(
      `import netCDF4
d = netCDF4.Dataset(data)
print(json.dumps([float(d[name][..., 18, 55].item()) for name in ['lat', 'lon', 'canfrac', 'tmp2m', 'ch']]))`,
      gfs,
    );
    const found = inspected(
      '--lat',
      lat,
      '--lon',
      lon - 360,
      '--forest',
      gfs,
      '--temperature',
      gfs,
      '--canopy-height',
      gfs,
    );
    expect(found).toMatchObject({
      forestPercent: expect.closeTo(100 * cover, 3),
      temperatureC: [expect.closeTo(kelvin - 273.15, 3)],
      canopyHeightM: expect.closeTo(height, 3),
      layers: { temperature: { periods: ['2022-07-01 12:00'] } },
    });
  });
});
