import { expect } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { type FileStore, memorySource } from '../../src/base/files.js';
import { openRaster } from '../../src/formats/raster/open.js';
import { pixelAt } from '../../src/formats/raster/pixel.js';
import type { Raster, RasterOptions } from '../../src/formats/raster/raster.js';
import { nodeFiles } from '../../src/host/node-files.js';
import { python } from './tools.js';

export const PRELUDE = `
import os, numpy as np
from osgeo import gdal, osr
gdal.UseExceptions()
gdal.SetConfigOption('GDAL_PAM_ENABLED', 'YES')
def system(text):
    s = osr.SpatialReference()
    s.SetFromUserInput(text)
    s.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return s
`;

/** Python's `tiff(path, …)`: seeded noise with long runs in it, so that every codec has both to work on. */
export const WRITE_TIFF = `${PRELUDE}
def tiff(path, type='Byte', options='', bands=1, size=(83, 61), range_=(0, 200), nodata=None, scale=None, crs='EPSG:4326',
         transform=(24, 0.01, 0, 61, 0, -0.01), point=False, overviews=None, mask=None, after=None, driver='GTiff', rows=None):
    rng = np.random.default_rng(1)
    final, direct = options.split(), driver == 'GTiff'
    out = gdal.GetDriverByName('GTiff' if direct else 'MEM').Create(path, *size, bands, gdal.GetDataTypeByName(type), final if direct else [])
    if transform: out.SetGeoTransform(transform)
    if crs: out.SetSpatialRef(system(crs))
    if point: out.SetMetadataItem('AREA_OR_POINT', 'Point')
    for i in range(bands):
        band = out.GetRasterBand(i + 1)
        values = rng.uniform(*range_, size[::-1])
        values[20:30] = values[20, 0]
        if nodata is not None:
            band.SetNoDataValue(float(nodata))
            values[rng.random(values.shape) < 0.2] = float(nodata)
        if scale: band.SetScale(scale[0] * (i + 1)), band.SetOffset(scale[1])
        band.WriteArray((values if 'Float' in type else np.floor(values))[:rows])
    if mask:
        gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'YES' if mask == 'internal' else 'NO')
        out.CreateMaskBand(gdal.GMF_PER_DATASET)
        out.GetRasterBand(1).GetMaskBand().WriteArray(255 * (rng.random(size[::-1]) < 0.7))
    if not direct: gdal.GetDriverByName(driver).CreateCopy(path, out, options=final)
    band = out = None
    if overviews:
        gdal.Open(path, gdal.GA_Update if overviews == 'internal' else gdal.GA_ReadOnly).BuildOverviews('NEAREST', [2, 4])
    if after: exec(after)
`;

export interface GdalReading {
  /** Level, then band: every value, with null for none. */
  levels?: { width: number; height: number; bands: (number | null)[][] }[];
  points: { lon: number; lat: number; values: (number | null)[] }[];
}

/** What GDAL finds in each file: at seeded points, and with `whole`, in every pixel of every level. */
export function gdalReadings(paths: string[], whole = true): GdalReading[] {
  const code = `${PRELUDE}
def values(band, like):
    scaled = band.ReadAsArray().astype(float)
    if like.GetMetadataItem('PIXELTYPE', 'IMAGE_STRUCTURE') == 'SIGNEDBYTE': scaled = (scaled + 128) % 256 - 128
    hidden = (band.GetMaskBand().ReadAsArray() == 0) | (scaled == like.GetNoDataValue())
    return np.where(hidden, np.nan, scaled * (like.GetScale() or 1) + (like.GetOffset() or 0))
listed = lambda array: [None if v != v else v for v in np.ravel(array).tolist()]
def reading(path):
    file = gdal.Open(path)
    bands = [file.GetRasterBand(i + 1) for i in range(file.RasterCount)]
    bands = [b for b in bands if not (b.GetColorInterpretation() == gdal.GCI_AlphaBand and bands[0].GetMaskFlags() & gdal.GMF_ALPHA)]
    levels = [np.array([values(b.GetOverview(i) if i >= 0 else b, b) for b in bands]) for i in range(-1, bands[0].GetOverviewCount() * data['whole'])]
    prj = os.path.splitext(path)[0] + '.prj'
    own = file.GetSpatialRef() or system(prj if os.path.exists(prj) else 'EPSG:4326')
    to_wgs84 = osr.CoordinateTransformation(own, system('EPSG:4326'))
    rng, points = np.random.default_rng(2), []
    filled = np.argwhere(~np.isnan(levels[0][0]))
    for i in range(40):
        row, column = filled[rng.integers(len(filled))] if i % 2 and len(filled) else rng.integers(levels[0].shape[1:])
        x, y = gdal.ApplyGeoTransform(file.GetGeoTransform(), column + rng.uniform(0.1, 0.9), row + rng.uniform(0.1, 0.9))
        lon, lat = to_wgs84.TransformPoint(x, y)[:2]
        if abs(lat) < 90 and abs(x) != float('inf'): points.append(dict(lon=lon, lat=lat, values=listed(levels[0][:, row, column])))
    whole = [dict(width=a.shape[2], height=a.shape[1], bands=[listed(b) for b in a]) for a in levels] if data['whole'] else None
    return dict(points=points, levels=whole)
print(json.dumps([reading(path) for path in data['paths']]))`;
  return python(code, { paths, whole });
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
