import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectAsGdal, type GdalReading, gdalReadings, open, refusal } from '../../support/rasters.js';
import { lacksGdal, lacksPublicData, PUBLIC_DATA } from '../../support/tools.js';

const REFUSED: Record<string, RegExp> = {
  'formats/be_bigtiff_strip_single_band.tif': /not georeferenced/,
  'formats/cog_gcps_ovr.tif': /ground control points/,
  'formats/float_nan.tif': /names no coordinate system/,
  'formats/rotated.tif': /names no coordinate system/,
};
const VARIABLES: Record<string, string[]> = {
  'CentralNorway.nc': ['2m_temperature'],
  'georgia/gfs.t12z.20220701.sfcf000.canopy.nc': ['canfrac', 'ch', 'tmp2m'],
};

const skipped = lacksPublicData() || lacksGdal();
const names = skipped ? [] : readdirSync(PUBLIC_DATA, { recursive: true, encoding: 'utf8' });
const cases = names
  .filter((name) => /\.(tiff?|nc)$/.test(name) && !REFUSED[name])
  .flatMap((name) => (VARIABLES[name] ?? ['']).map((variable) => ({ name, variable, path: join(PUBLIC_DATA, name) })));

describe.skipIf(skipped)("other people's rasters", () => {
  let readings: GdalReading[];
  beforeAll(() => {
    readings = gdalReadings(
      cases.map(({ path, variable }) => (variable ? `NETCDF:"${path}":${variable}` : path)),
      false,
    );
  });

  it.each(cases)("gives GDAL's values for $name $variable", async (each) => {
    await expectAsGdal(await open(each.path, { variable: each.variable || undefined }), readings[cases.indexOf(each)]);
  });

  it.each(Object.entries(REFUSED))('refuses %s', async (name, message) => {
    expect(await refusal(open(join(PUBLIC_DATA, name)))).toMatch(message);
  });
});
