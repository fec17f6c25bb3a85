import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expectAsGdal, FIXTURES, fixtureReadings, open, readAll } from '../../../support/rasters.js';

describe('GeoTIFF', () => {
  const readings = fixtureReadings('.tif');

  it.each(readings.filter(({ name }) => name !== 'jpeg.tif'))('reads $name as GDAL does', async (reading) => {
    await expectAsGdal(await open(join(FIXTURES, reading.name)), reading);
  });

  it("reads grey JPEG to within a level of GDAL's decoder", async () => {
    const values = await readAll(await open(join(FIXTURES, 'jpeg.tif')));
    const expected = fixtureReadings('jpeg.tif')[0].levels?.[0].bands[0] ?? [];
    expect(values).toHaveLength(expected.length);
    expect(Math.max(...expected.map((value, i) => Math.abs(values[i] - Number(value))))).toBeLessThanOrEqual(1);
  });
});
