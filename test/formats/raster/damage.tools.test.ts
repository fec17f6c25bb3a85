import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zlibSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { filesInMemory, open, readAll, refusal, WRITE_TIFF } from '../../support/rasters.js';
import { lacksGdal, python, scratchFolder } from '../../support/tools.js';

const RUNS = Number(process.env.FORESTWAVE_MUTATIONS ?? 250);

const openBytes = (bytes: Uint8Array, options = {}) => open('a', options, filesInMemory({ a: bytes }));

/** A TIFF of one strip, whose tags are single LONGs unless given as [value, count]. */
function tinyTiff(tags: Record<number, number | [number, number]>, strip = new Uint8Array(4), next = 0) {
  const entries = Object.entries({ 256: 2, 257: 2, 258: 8, 273: 256, 279: strip.length, ...tags });
  const file = new Uint8Array(256 + strip.length);
  const view = new DataView(file.buffer);
  file.set([73, 73, 42, 0, 8, 0, 0, 0, entries.length]);
  for (const [i, [tag, given]] of entries.entries()) {
    const [value, count = 1] = [given].flat();
    for (const [j, word] of [Number(tag) + (4 << 16), count, value].entries())
      view.setUint32(10 + 12 * i + 4 * j, word, true);
  }
  view.setUint32(10 + 12 * entries.length, next, true);
  file.set(strip, 256);
  return filesInMemory({ 'a.tif': file, 'a.tfw': '1e-4 0 0 -1e-4 25 60' });
}

describe('limits on a TIFF', () => {
  const read = (files) => open('a.tif', { crs: 'EPSG:4326' }, files).then(readAll);

  it('pass a sound file', async () => {
    expect([...(await read(tinyTiff({ 259: 8 }, zlibSync(Uint8Array.of(1, 2, 3, 4)))))]).toEqual([1, 2, 3, 4]);
  });

  it.each([
    [
      'a block that expands a millionfold',
      tinyTiff({ 259: 8 }, zlibSync(new Uint8Array(4e6))),
      /expands past its declared size/,
    ],
    ['a block that is too short', tinyTiff({ 259: 8 }, zlibSync(new Uint8Array(3))), /too few pixels/],
    ['a block with a wrong checksum', tinyTiff({ 259: 8 }, zlibSync(new Uint8Array(4)).fill(7, -1)), /damaged/],
    [
      'a giant strip',
      tinyTiff({ 256: 1e5, 257: 1e5, 259: 5 }),
      /10,000,000,000 bytes in one tile or strip, and the limit is 536,870,912/,
    ],
    ['a giant side', tinyTiff({ 256: 4e9 }), /pixels on a side/],
    ['too many tiles', tinyTiff({ 256: 1e6, 257: 1e6, 322: 16, 323: 16 }), /tiles or strips, and the limit/],
    ['too many bands', tinyTiff({ 277: 4e9 }), /bands, and the limit/],
    ['a tag longer than the file', tinyTiff({ 273: [8, 1e9] }), /truncated/],
    ['images in a loop', tinyTiff({}, undefined, 8), /loop/],
  ])('refuse %s', async (_, files, message) => {
    expect(await refusal(read(files))).toMatch(message);
  });
});

const TILES = 'TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16';
const PROJECTED = { crs: '+proj=laea +lat_0=52 +lon_0=10 +ellps=GRS80', transform: [0, 100, 0, 0, 0, -100] };
const SEEDS: Record<string, object> = {
  'plain.tif': { ...PROJECTED, nodata: 0, scale: [2, 1] },
  'lzw.tif': { options: 'COMPRESS=LZW PREDICTOR=2 BLOCKYSIZE=4 BIGTIFF=YES ENDIANNESS=BIG', type: 'Int16' },
  'deflate.tif': {
    options: `COMPRESS=DEFLATE PREDICTOR=3 ${TILES}`,
    type: 'Float32',
    overviews: 'internal',
    mask: 'internal',
  },
  'zstd.tif': { options: 'COMPRESS=ZSTD', bands: 2 },
  'packbits.tif': { options: 'COMPRESS=PACKBITS NBITS=4', range_: [0, 16] },
  'lerc.tif': { options: 'COMPRESS=LERC', type: 'Float32', nodata: 'nan' },
  'lerc-bytes.tif': { options: 'COMPRESS=LERC', range_: [0, 5] },
  'jpeg.tif': { options: 'COMPRESS=JPEG' },
  'classic.nc': { driver: 'netCDF', ...PROJECTED },
  'hdf5.nc': { driver: 'netCDF', options: 'FORMAT=NC4 COMPRESS=DEFLATE', bands: 9, ...PROJECTED },
  'grid.asc': { driver: 'AAIGrid', nodata: 0 },
};

describe.skipIf(lacksGdal())('damaged files', () => {
  const folder = scratchFolder();
  const bytesOf = (name: string) => new Uint8Array(readFileSync(join(folder, name)));
  const optionsOf = (name: string) => (name.endsWith('.asc') ? { crs: 'EPSG:4326' } : {});

  beforeAll(() => {
    const forms = Object.entries(SEEDS).map(([name, form]) => ({ path: join(folder, name), size: [24, 32], ...form }));
    python(`${WRITE_TIFF}\nfor form in data: tiff(**form)`, forms);
  });

  it.each(Object.keys(SEEDS))('%s, cut in half, is refused when opened', async (name) => {
    const bytes = bytesOf(name);
    expect(await refusal(openBytes(bytes.subarray(0, bytes.length / 2), optionsOf(name)))).toMatch(/truncated/);
  });

  it.each(Object.keys(SEEDS))('%s, with bytes changed, gives values or an input error', async (name) => {
    const original = bytesOf(name);
    const place = fc.oneof(fc.nat(Math.min(500, original.length - 1)), fc.noBias(fc.nat(original.length - 1)));
    const edit = fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 255)), fc.constantFrom(1, 1, 4));
    const outcomes = new Set<string>();
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        const bytes = original.slice();
        for (const [at, value, length] of edits) bytes.fill(value, at, at + length);
        try {
          const raster = await openBytes(bytes, optionsOf(name));
          for (const [level, size] of raster.levels.entries()) {
            const window = { column: 0, row: 0, width: Math.min(size.width, 64), height: Math.min(size.height, 64) };
            await raster.read(raster.bands.length - 1, level, window);
          }
          outcomes.add('values');
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          outcomes.add('refusal');
        }
      }),
      { seed: 4, numRuns: RUNS },
    );
    expect([...outcomes].sort()).toEqual(['refusal', 'values']);
  });
});
