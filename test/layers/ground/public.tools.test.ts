import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inspect } from '../../../src/layers/inspect.js';
import { context } from '../../support/layer-files.js';
import { lacksGdal, lacksPublicData, PUBLIC_DATA, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();

describe.skipIf(lacksPublicData() || lacksGdal())('published maps of conductivity', () => {
  it.each([
    [28.5, -108.2, 0.002],
    [28.5, -106, 0.004],
    [28.2, -111.7, 5],
  ])('the excerpt of the M3 map at %d, %d', async (lat, lon, conductivity) => {
    const found = await inspect({ conductivity: join(PUBLIC_DATA, 'm3-excerpt.seq') }, { lat, lon }, context);
    expect(found).toMatchObject({ conductivity, warnings: [] });
  });

  it('a world map that is mostly sea is in S/m, even with no unit in its name or tags', async () => {
    const named = join(PUBLIC_DATA, 'lwpc_sigma_S_per_m.tif');
    const bare = join(folder, 'world.asc');
    execFileSync('gdal_translate', ['-q', '-of', 'AAIGrid', '--config', 'GDAL_PAM_ENABLED', 'NO', named, bare]);
    for (const [lat, lon] of [
      [40, -100],
      [30, -40],
    ]) {
      const expected = Number(execFileSync('gdallocationinfo', ['-valonly', '-wgs84', named, `${lon}`, `${lat}`]));
      for (const conductivity of [named, bare]) {
        const found = await inspect({ conductivity }, { lat, lon }, context);
        expect(found).toMatchObject({ conductivity: expect.closeTo(expected, 8), warnings: [] });
      }
    }
  });
});
