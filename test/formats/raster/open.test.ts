import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import type { FileStore } from '../../../src/base/files.js';
import { rasterPaths } from '../../../src/formats/raster/open.js';
import { pixelAt } from '../../../src/formats/raster/pixel.js';
import { filesInMemory, open, readAll, refusal } from '../../support/rasters.js';
import { ROOT } from '../../support/tools.js';

const MONTHS = new Uint8Array(readFileSync(join(ROOT, 'sample-data/mpi_esm_lr_tas_2005_monthly_degC.tif')));
const bytes = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** A store that calls `onRead` before each read. */
function watched(files: FileStore, onRead: () => void): FileStore {
  return {
    ...files,
    async open(path) {
      const source = await files.open(path);
      return {
        ...source,
        async read(offset, length) {
          onRead();
          return source.read(offset, length);
        },
      };
    },
  };
}

describe('opening a raster', () => {
  it('goes by the content, not the name', async () => {
    expect((await open('a.nc', {}, filesInMemory({ 'a.nc': MONTHS }))).format).toBe('GeoTIFF');
  });

  it.each([
    [zipSync({ 'a.tif': MONTHS.subarray(0, 99) }), /a zip archive.*Unpack/],
    [gzipSync(MONTHS.subarray(0, 99)), /a gzip archive.*Unpack/],
    [bytes('\x0e\x03\x13\x01\x00'), /HDF4.*GeoTIFF/],
    [bytes('GRIB\x00\x00\x00\x02'), /GRIB.*NetCDF/],
    [bytes('\x00\x00\x00\x0cjP  \r\n\x87\n'), /JPEG 2000.*gdal_translate/],
    ['\n<!DOCTYPE html>\n<title>Log in</title>', /HTML page.*download it again/],
    ['version https://git-lfs.github.com/spec/v1\noid sha256:00\n', /Git LFS pointer.*git lfs pull/],
    ['', /is empty/],
    ['lat,lon\n60,25\n', /not a GeoTIFF, a NetCDF file or an ESRI ASCII grid/],
  ])('says what other file %# is', async (content, message) => {
    expect(await refusal(open('a.tif', {}, filesInMemory({ 'a.tif': content })))).toMatch(message);
  });

  it('fetches the strips of twelve interleaved bands in one read', async () => {
    let reads = 0;
    const raster = await open(
      'a.tif',
      {},
      watched(filesInMemory({ 'a.tif': MONTHS }), () => reads++),
    );
    reads = 0;
    await Promise.all(raster.bands.map((_, band) => readAll(raster, band)));
    expect([raster.bands.length, reads]).toEqual([12, 1]);
  });

  it('does not blame the file for a failure of the store, and reads again afterwards', async () => {
    let failure: Error | undefined;
    const files = watched(filesInMemory({ 'a.tif': MONTHS }), () => {
      if (failure) throw failure;
    });
    const raster = await open('a.tif', {}, files);
    failure = new TypeError('fetch failed');
    await expect(readAll(raster)).rejects.toBe(failure);
    failure = undefined;
    expect(await readAll(raster)).toHaveLength(192 * 96);
  });

  it('gives the same values in the memory of an earlier result', async () => {
    const raster = await open('a.tif', {}, filesInMemory({ 'a.tif': MONTHS }));
    const window = { column: 3, row: 5, width: 100, height: 20 };
    const spare = await readAll(raster, 6);
    const values = await raster.read(0, 0, window, spare);
    expect(values.buffer).toBe(spare.buffer);
    expect(values).toEqual(await raster.read(0, 0, window));
  });

  it('finds the same pixel whichever way a longitude is written', async () => {
    const raster = await open('a.tif', {}, filesInMemory({ 'a.tif': MONTHS }));
    expect(pixelAt(raster, { lat: 40, lon: 270 })).toEqual(pixelAt(raster, { lat: 40, lon: -90 }));
    expect(pixelAt(raster, { lat: 40, lon: 270 })?.column).toBe(48);
  });
});

describe('a folder of rasters', () => {
  it('gives them in natural order, without sidecars and notes', async () => {
    const rasters = ['d/t_2.tif', 'd/T_9.TIFF', 'd/t_10.tif', 'd/unnamed'];
    const tiffs = ['d/t_10.tif.ovr', 'd/t_10.tif.msk', 'd/._t_2.tif', ...rasters.toReversed()];
    const files = filesInMemory({
      ...Object.fromEntries(tiffs.map((name) => [name, MONTHS])),
      'd/t_2.tfw': '1',
      'd/read me.txt': 'Hello',
      z: '',
    });
    expect(await rasterPaths(['z', 'd'], files)).toEqual(['z', ...rasters]);
  });

  it('keeps a damaged tile, so that it is refused and leaves no hole', async () => {
    expect(await rasterPaths(['d'], filesInMemory({ 'd/a.tif': '<html>' }))).toEqual(['d/a.tif']);
  });

  it('is refused with the format if it holds only rasters of another kind', async () => {
    expect(await refusal(rasterPaths(['d'], filesInMemory({ 'd/a.grb2': 'GRIB' })))).toMatch(/a GRIB file/);
  });

  it('is refused if it holds only archives that are not read', async () => {
    expect(await refusal(rasterPaths(['d'], filesInMemory({ 'd/a.7z': '7z' })))).toMatch(/holds no GeoTIFF.*Unpack/);
  });
});
