import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { filesInMemory, fixtureBytes, open, refusal } from '../../support/rasters.js';

const RUNS = Number(process.env.FORESTWAVE_MUTATIONS ?? 60);

const openBytes = (bytes: Uint8Array, options = {}) => open('a', options, filesInMemory({ a: bytes }));

const SEEDS = [
  'plain.tif',
  'lzw.tif',
  'deflate.tif',
  'zstd.tif',
  'packbits.tif',
  'lerc.tif',
  'lerc-bytes.tif',
  'jpeg.tif',
  'classic.nc',
  'gdal-bands.nc',
  'chunked.nc',
  'grid.asc',
];

describe('damaged files', () => {
  const optionsOf = (name: string) => (name.endsWith('.asc') ? { crs: 'EPSG:2393' } : {});

  it.each(SEEDS)('%s, cut in half, is refused when opened', async (name) => {
    const bytes = fixtureBytes(name);
    expect(await refusal(openBytes(bytes.subarray(0, bytes.length / 2), optionsOf(name)))).toMatch(/truncated/);
  });

  it.each(SEEDS)('%s, with bytes changed, gives values or an input error', async (name) => {
    const original = fixtureBytes(name);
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
