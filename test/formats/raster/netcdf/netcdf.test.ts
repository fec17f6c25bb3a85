import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expectAsGdal, FIXTURES, fixtureReadings, open, readAll, refusal } from '../../../support/rasters.js';

const openFixture = (name: string, variable?: string) => open(join(FIXTURES, name), { variable });

describe('NetCDF', () => {
  it.each(fixtureReadings('.nc'))('reads $name as GDAL does', async (reading) => {
    await expectAsGdal(await openFixture(reading.name), reading);
  });

  it.each(['records.nc', 'chunked.nc'])('labels the steps of %s with their time and unit', async (name) => {
    const days = ['02-28', '02-29', '03-01'];
    expect((await openFixture(name)).bands).toEqual(
      days.map((day) => ({ time: `2020-${day}T00:00:00Z`, unit: 'kelvin' })),
    );
  });

  it("takes GDAL's Band1, Band2 and so on as the bands of one raster", async () => {
    expect((await openFixture('gdal-bands.nc')).bands).toHaveLength(9);
  });

  it('chooses among values that differ only in the eighth digit', async () => {
    const raster = await openFixture('dates.nc', 't[date=20200102]');
    expect(raster.bands[0].time).toBe('2020-01-02T00:00:00Z');
    expect((await readAll(raster))[0]).toBe(30);
    expect(await refusal(openFixture('dates.nc', 't[date=20200104]'))).toMatch(/20200101, 20200102, 20200103/);
  });

  it('takes 64-bit integers that were never written for no data', async () => {
    const raster = await openFixture('unwritten-longs.nc');
    expect((await readAll(raster, 0))[0]).toBe(1);
    expect((await readAll(raster, 1))[0]).toBeNaN();
  });

  it('keeps a single-precision value that equals a limit given in double precision', async () => {
    expect((await readAll(await openFixture('double-limit.nc')))[0]).toBe(Math.fround(0.3));
  });
});
