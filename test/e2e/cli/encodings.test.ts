import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { predict } from '../../../src/node.js';
import { differences, largest, percentile95, uniformScenario } from '../../support/scenes.js';
import { forestwave, lacksGdal, lacksPublicData, PUBLIC_DATA, python, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();

const WRITE = `
import os, numpy as np
from osgeo import gdal, osr
from scipy.ndimage import gaussian_filter
gdal.UseExceptions(); os.chdir(data)
noise = gaussian_filter(np.random.default_rng(4).normal(size=(400, 800)), 6)
cover = np.clip(50 + 45 * noise / noise.std(), 0, 100).round()
WEST, NORTH, SIDE = -101.0, 51.0, 0.0025
def make(values, kind=gdal.GDT_Byte, transform=[WEST, SIDE, 0, NORTH, 0, -SIDE]):
    d = gdal.GetDriverByName('MEM').Create('', values.shape[1], values.shape[0], 1, kind)
    s = osr.SpatialReference(); s.ImportFromEPSG(4326)
    d.SetSpatialRef(s); d.SetGeoTransform(transform); d.GetRasterBand(1).WriteArray(values)
    return d
def save(name, source, options=''): gdal.Translate(name, source, options=options)
plain = make(cover)
save('plain.tif', plain)
save('lzw.tif', plain, '-co COMPRESS=LZW -co PREDICTOR=2 -co TILED=YES')
save('zstd.tif', plain, '-ot Float32 -co COMPRESS=ZSTD -co PREDICTOR=3')
save('big.tif', plain, '-ot Int16 -co BIGTIFF=YES -co ENDIANNESS=BIG -co COMPRESS=DEFLATE')
save('cog.tif', plain, '-of COG -co BLOCKSIZE=128 -co RESAMPLING=AVERAGE')
save('point.tif', plain, '-mo AREA_OR_POINT=Point')
save('scaled.tif', make(cover * 20 - 300, gdal.GDT_Int16), '-a_scale 0.05 -a_offset 15')
save('fraction.tif', make(cover / 100, gdal.GDT_Float64))
save('south-up.tif', make(cover[::-1], transform=[WEST, SIDE, 0, NORTH - 1, 0, SIDE]))
save('turned.tif', make(cover.T, transform=[WEST, 0, SIDE, NORTH, -SIDE, 0]))
save('east.tif', make(cover, transform=[WEST + 360, SIDE, 0, NORTH, 0, -SIDE]))
save('grid.asc', plain, '-of AAIGrid')
save('classic.nc', plain, '-of netCDF -ot Int16')
save('modern.nc', plain, '-of netCDF -co FORMAT=NC4 -co COMPRESS=DEFLATE')
os.mkdir('tiles')
for i, window in enumerate(['0 0 400 200', '400 0 400 200', '0 200 400 200', '400 200 400 200']): save('tiles/%d.tif' % i, plain, '-srcwin ' + window)
for name, crs in dict(utm='EPSG:32614', albers='EPSG:5070', feet='EPSG:2265', sinusoidal='ESRI:54008').items():
    gdal.Warp(name + '.tif', 'plain.tif', dstSRS=crs, resampleAlg='bilinear', dstNodata=255)`;

describe.skipIf(lacksGdal())('one scene in many encodings', () => {
  // The step is long enough for the rasters to be averaged down first.
  const mapOf = async (name) => {
    const scenario = uniformScenario(
      { forest: join(folder, name), pixelM: 500, radials: 180, stepM: 600 },
      { lat: 50.5, lon: -100, frequencyKHz: 750 },
    );
    const { field, summary } = await predict(scenario, { threads: 1 });
    expect(summary.layers.forest.coveredPercent).toBe(100);
    return field.bands[0].values;
  };
  let plain: Float32Array;
  beforeAll(async () => {
    python(WRITE, folder);
    plain = await mapOf('plain.tif');
  });

  it.each(
    'lzw.tif zstd.tif big.tif cog.tif point.tif scaled.tif fraction.tif south-up.tif turned.tif east.tif grid.asc classic.nc modern.nc tiles'.split(
      ' ',
    ),
  )('gives the same map within 0.05 dB from %s', async (name) => {
    expect(largest(differences(plain, await mapOf(name)))).toBeLessThan(0.05);
  });

  it.each(['utm', 'albers', 'feet', 'sinusoidal'])(
    'gives 19 pixels in 20 within 0.2 dB when reprojected to %s',
    async (name) => {
      expect(percentile95(differences(plain, await mapOf(`${name}.tif`)))).toBeLessThan(0.2);
    },
  );
});

describe.skipIf(lacksPublicData())('the Georgia files, as downloaded', () => {
  it('give a prediction for twelve months', () => {
    const layers = {
      '--forest': 'georgia/landcover_mcd12q1_umd_us-ga_2014-2022.tif',
      '--canopy-height': 'georgia/seus_gfs_ch.tif',
      '--temperature': 'itu_p1510_monthly_K.tif',
      '--conductivity': 'lwpc_sigma_S_per_m.tif',
    };
    const { status, stdout, stderr } = forestwave([
      ...'predict --lat 32.8 --lon -83.6 --frequency-khz 750 --power-kw 50 --radius-km 200 --json --out'.split(' '),
      join(folder, 'georgia'),
      ...Object.entries(layers).flatMap(([flag, file]) => [flag, join(PUBLIC_DATA, file)]),
    ]);
    expect(status, stderr).toBe(0);
    const { periods, layers: read } = JSON.parse(stdout);
    expect(periods).toHaveLength(12);
    expect(read.forest.legend).toMatch(/modis/i);
    // Macon's normals are about 8 °C in January and 27 °C in July, and cooler forest lets more through.
    expect(periods[0].meanTemperatureC).toBeLessThan(11);
    expect(periods[6].meanTemperatureC).toBeGreaterThan(24);
    expect(periods[0].coverage.at(-1).areaKm2).not.toBe(periods[6].coverage.at(-1).areaKm2);
  });
});
