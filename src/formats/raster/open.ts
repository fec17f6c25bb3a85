import { InputError } from '../../base/errors.js';
import { type ByteSource, baseName, type FileStore } from '../../base/files.js';
import { asDamage, checkLimit, markingFailures } from './faults.js';
import type { PixelWindow, Raster, RasterOptions } from './raster.js';
import { type Sidecars, sidecarsOf } from './sidecars.js';
import { isRaster, sniff } from './sniff.js';

async function openFormat(source: ByteSource, sidecars: Sidecars, options: RasterOptions): Promise<Raster> {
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

/** Opens a GeoTIFF, a NetCDF file or an ESRI ASCII grid, whatever its name, with any sidecars beside it. */
export async function openRaster(path: string, files: FileStore, options: RasterOptions = {}): Promise<Raster> {
  const store = markingFailures(files);
  const source = await store.open(path);
  const fail = (error: unknown): never => {
    throw asDamage(source.name, error);
  };
  const raster = await openFormat(source, sidecarsOf(path, source, store), options).catch(fail);
  return {
    ...raster,
    async read(band, level, window, spare) {
      checkRequest(raster, band, level, window);
      return window.width && window.height ? raster.read(band, level, window, spare).catch(fail) : new Float32Array(0);
    },
  };
}

const RASTER_NAME = /\.(tiff?|gtiff?|geotiff?|nc[34]?|cdf|asc)$/i;
const OTHER_RASTER_NAME = /\.(hdf|jp2|gri?b[12]?|img)$/i;
/** Hidden files, sidecars that are themselves TIFFs, and unfinished downloads. */
const PASSED_OVER = /^\.|\.(ovr|msk|rrd|part|partial|crdownload|tmp|bak)$/i;

/** With numbers compared by value, so that `tas_2` comes before `tas_10`. */
function naturalOrder(a: string, b: string): number {
  const key = (path: string): string => path.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return key(a) < key(b) ? -1 : Number(key(a) > key(b));
}

async function rastersAmong(paths: string[], files: FileStore): Promise<string[]> {
  const rasters: string[] = [];
  for (const path of paths.filter((other) => !PASSED_OVER.test(baseName(other)))) {
    // A file named as a raster is kept whatever it holds, so that a bad tile is an error and not a hole.
    if (RASTER_NAME.test(path) || (await isRaster(await files.open(path)))) rasters.push(path);
  }
  return rasters.sort(naturalOrder);
}

/** Replaces each folder with the rasters in it. Files named outright keep their order. */
export async function rasterPaths(paths: readonly string[], files: FileStore): Promise<string[]> {
  const expanded: string[] = [];
  for (const path of paths) {
    const listed = await files.list(path);
    const rasters = listed ? await rastersAmong(listed, files) : [path];
    if (!rasters.length) {
      const other = listed?.find((file) => OTHER_RASTER_NAME.test(file));
      // Throws, saying what the file is.
      if (other) await sniff(await files.open(other));
      const cure = listed?.some((file) => /\.(zip|gz|7z|tar)$/i.test(file))
        ? 'Unpack the archives in it.'
        : 'Name the folder that holds the files themselves.';
      throw new InputError(`${path} holds no GeoTIFF, NetCDF file or ESRI ASCII grid. ${cure}`);
    }
    expanded.push(...rasters);
  }
  return expanded;
}
