import { join } from 'node:path';
import { zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { filesInMemory, fixtureBytes, open, readAll, refusal } from '../../../support/rasters.js';
import { ROOT } from '../../../support/tools.js';

/** Reads a fixture with `replacement` written `shift` bytes after the first `mark`. */
async function readEdited(name: string, mark: string | number[], replacement: ArrayLike<number>, shift = 0) {
  const bytes = fixtureBytes(name);
  const at = Buffer.from(bytes).indexOf(Buffer.from(mark));
  expect(at).toBeGreaterThan(0);
  bytes.set(replacement, at + shift);
  return readAll(await open(name, {}, filesInMemory({ [name]: bytes })));
}

const ZLIB_HEADER = [0x78, 0x5e];

describe('NetCDF 4', () => {
  it('reads the oldest HDF5 layout, with symbol tables and version 1 headers', async () => {
    // Written by the HDF5 library at its "earliest" setting, which is h5py's default.
    const raster = await open(join(ROOT, 'test/fixtures/oldest-hdf5-layout.nc'), { variable: 't1' });
    expect([raster.transform, raster.bands]).toEqual([[19.5, 1, 0, 62.5, 0, -1], [{ unit: 'K' }]]);
    expect([...(await readAll(raster))]).toEqual([1, 2, 3, 4, 5, 1]);
  });

  it.each([
    ['a header', 'checksummed.nc'],
    ['a heap', 'chunked.nc'],
  ])('refuses a changed attribute in %s', async (_, name) => {
    expect(await refusal(readEdited(name, 'kelvin', [0x4b]))).toMatch(/damaged.*header fails its checksum/);
  });

  it('refuses a changed value in a chunk with a checksum', async () => {
    const values = [0, 1, 0, 2, 0, 3, 0, 4, 0, 5];
    expect(await refusal(readEdited('checksummed.nc', values, [9]))).toMatch(/a chunk fails its checksum/);
  });

  // The next three are the faults that docs/rasters.md finds in the HDF5 library.
  it('refuses a chunk that expands past its size', async () => {
    const long = zlibSync(new Uint8Array(100_000));
    expect(await refusal(readEdited('one-chunk.nc', ZLIB_HEADER, long))).toMatch(/expands past its declared size/);
  });

  it('refuses a chunk that expands to less than its size', async () => {
    const short = zlibSync(new Uint8Array(16));
    expect(await refusal(readEdited('one-chunk.nc', ZLIB_HEADER, short))).toMatch(/not of its declared size/);
  });

  it('refuses a global heap whose first index is zero', async () => {
    expect(await refusal(readEdited('one-chunk.nc', 'GCOL', [0], 16))).toMatch(/missing from its heap/);
  });
});
