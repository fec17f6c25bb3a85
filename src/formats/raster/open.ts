import { InputError } from '../../base/errors.js';
import { type ByteSource, baseName, type FileStore } from '../../base/files.js';
import { pickWithin } from '../archive/store.js';
import { standIn } from '../stand-in.js';
import { asDamage, checkLimit, markingFailures } from './faults.js';
import type { PixelWindow, Raster, RasterOptions, ReadPixels } from './raster.js';
import { sidecarsOf } from './sidecars.js';
import { isForGdal, isRaster, sniff } from './sniff.js';

const RASTER_NAME = /\.(tiff?|gtiff?|geotiff?|nc[34]?|cdf|asc)(\.gz)?$/i;
const GDAL_RASTER_NAME = /(\.(img|bil|bip|bsq|flt|hgt|gri?b[12]?|dt[012]|dem|rst|sdat|envi)|^hdr\.adf)(\.gz)?$/i;
/** Beside their own tiles or other data, these are no part of a folder's mosaic. */
const LAST_RESORT_NAME = /\.(vrt|gpkg)$/i;
/** ENVI's files have many names. */
const RAW_NAME = /\.(dat|bin|raw|adf|xyz)$/i;

/** Whether a name is that of a raster that is read without GDAL. */
export const isOwnRasterName = (path: string): boolean => RASTER_NAME.test(baseName(path));
export const isRasterName = (path: string): boolean => isOwnRasterName(path) || GDAL_RASTER_NAME.test(baseName(path));

async function openFormat(path: string, source: ByteSource, files: FileStore, options: RasterOptions): Promise<Raster> {
  const name = baseName(path);
  if (files.gdal && (await isForGdal(source, GDAL_RASTER_NAME.test(name) || RAW_NAME.test(name)))) {
    const converted = await (await import('../gdal/raster.js')).openByGdal(path, files, options);
    if (converted) return converted;
  }
  const sidecars = sidecarsOf(path, source, files);
  const format = await sniff(source);
  if (format === 'tiff') return (await import('./tiff/geotiff.js')).openGeoTiff(source, sidecars, options);
  if (format === 'ascii') return (await import('./ascii-grid.js')).openAsciiGrid(source, sidecars, options);
  const dataset =
    format === 'hdf5'
      ? await (await import('./hdf5/netcdf4.js')).openNetCdf4(source)
      : await (await import('./netcdf/classic.js')).openClassic(source);
  return (await import('./netcdf/netcdf.js')).netCdfRaster(dataset, options);
}

function checkRequest(raster: Raster, band: number, level: number, window: PixelWindow): void {
  const { column, row, width, height } = window;
  const size = raster.levels[level];
  const whole = [column, row, width, height].every((value) => Number.isInteger(value) && value >= 0);
  if (!(raster.bands[band] && size && whole && column + width <= size.width && row + height <= size.height)) {
    throw new RangeError(`${raster.name} has no band ${band}, level ${level}, window ${JSON.stringify(window)}.`);
  }
  checkLimit(raster.name, 'pixels in one read', width * height, 'maxWindowPixels');
}

/** Opens a GeoTIFF, a NetCDF file, an ESRI ASCII grid or whatever GDAL converts, with any sidecars beside it. */
export async function openRaster(path: string, files: FileStore, options: RasterOptions = {}): Promise<Raster> {
  const stored = await standIn<Raster>(files, 'raster', path, options);
  if (stored) return stored;
  const store = markingFailures(files);
  const source = await store.open(path);
  const fail = (error: unknown): never => {
    throw asDamage(source.name, error);
  };
  const raster = await openFormat(path, source, store, options).catch(fail);
  const read: ReadPixels = async (band, level, window, spare) => {
    checkRequest(raster, band, level, window);
    return window.width && window.height ? raster.read(band, level, window, spare).catch(fail) : new Float32Array(0);
  };
  const { asBytes } = raster.read;
  if (asBytes) {
    read.asBytes = async (band, level, window, out) => {
      checkRequest(raster, band, level, window);
      return asBytes(band, level, window, out).catch(fail);
    };
  }
  // The overviews were made with the user's nodata values taken for data.
  return { ...raster, levels: options.nodata?.length ? raster.levels.slice(0, 1) : raster.levels, read };
}

const OTHER_RASTER_NAME = /\.(hdf|jp2|gri?b[12]?|img)$/i;
/** Hidden files, sidecars that are themselves TIFFs, and unfinished downloads. */
const PASSED_OVER = /^\.|\.(ovr|msk|rrd|part|partial|crdownload|tmp|bak)$/i;
/** A wildcard such as `PRISM*` brings these along. */
const HEADER_NAME = /\.(hdr|stx|blw|prj|bil\.aux\.xml)$/i;
const PAPERWORK = /\.(pdf|docx?|xlsx?|html?|xml)$/i;

/** With numbers compared by value, so that `tas_2` comes before `tas_10`. */
function naturalOrder(a: string, b: string): number {
  const key = (path: string): string => path.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return key(a) < key(b) ? -1 : Number(key(a) > key(b));
}

async function rastersAmong(paths: string[], files: FileStore): Promise<string[]> {
  const rasters: string[] = [];
  const shown = paths.filter((path) => !PASSED_OVER.test(baseName(path)));
  for (const path of shown.filter((other) => !PAPERWORK.test(other))) {
    // A file named as a raster is kept whatever it holds, so that a bad tile is an error and not a hole.
    if (RASTER_NAME.test(path) || (await isRaster(await files.open(path)))) rasters.push(path);
  }
  const named = (pattern: RegExp): string[] => shown.filter((path) => pattern.test(baseName(path)));
  // A download may hold the same map in two formats.
  const kinds = files.gdal ? [rasters, named(GDAL_RASTER_NAME), named(LAST_RESORT_NAME)] : [rasters];
  return (kinds.find((kind) => kind.length) ?? []).sort(naturalOrder);
}

/** Replaces each folder or archive with the rasters in it. Files named outright keep their order. */
export async function rasterPaths(paths: readonly string[], files: FileStore): Promise<string[]> {
  const expanded: string[] = [];
  for (const path of paths) {
    if (paths.length > 1 && HEADER_NAME.test(path)) continue;
    const stored = await standIn<string[]>(files, 'rasterPaths', path);
    if (stored) {
      expanded.push(...stored);
      continue;
    }
    const listed = await files.list(path);
    const rasters = listed ? await pickWithin(listed, files, (inside) => rastersAmong(inside, files)) : [path];
    if (!rasters.length) {
      const other = listed?.find((file) => OTHER_RASTER_NAME.test(file));
      // Throws, saying what the file is.
      if (other) await sniff(await files.open(other));
      const cure = listed?.some((file) => /\.(7z|rar|bz2|xz)$/i.test(file))
        ? 'Unpack the archives in it.'
        : 'Name the folder that holds the files themselves.';
      throw new InputError(`${path} holds no GeoTIFF, NetCDF file or ESRI ASCII grid. ${cure}`);
    }
    expanded.push(...rasters);
  }
  return expanded;
}
