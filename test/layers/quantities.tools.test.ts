import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { openLayer } from '../../src/layers/all.js';
import { inspect } from '../../src/layers/inspect.js';
import { context, pixel, refusal, writeRasters } from '../support/layer-files.js';
import { lacksGdal, scratchFolder } from '../support/tools.js';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);

describe.skipIf(lacksGdal())('rasters', () => {
  beforeAll(() =>
    writeRasters(folder, {
      'glad.tif': { values: [23, 101, 102, 103], type: 'Byte' },
      'feet.tif': { values: [102], unit: 'ft' },
      'dm.tif': { values: [215, 102] },
      'lidar.tif': { values: [-0.25, 20] },
      'basal.tif': { values: [100], unit: 'ft2/acre' },
      'fcc.tif': { values: [2, 4, 1] },
      'poor.tif': { values: [0.1, 0.3, 1, 3] },
      'fcc_mS_m.tif': { values: [2, 4, 1] },
      'tagged.tif': { values: [2], unit: 'mS m-1' },
      'sigma.tif': { values: [0.002, 5] },
    }),
  );

  const heights = (canopyHeight: Parameters<typeof inspect>[0]['canopyHeight'], count: number) =>
    Promise.all(
      Array.from({ length: count }, async (_, i) => (await inspect({ canopyHeight }, pixel(i), context)).canopyHeightM),
    );

  it("takes GLAD's codes as no data", async () => {
    expect(await heights(at('glad.tif'), 4)).toEqual([23, null, null, null]);
  });

  it('converts feet, decimetres and square feet an acre', async () => {
    expect(await heights(at('feet.tif'), 1)).toEqual([31.0896]);
    expect(await heights({ files: [at('dm.tif')], unit: 'dm' }, 2)).toEqual([21.5, 10.2]);
    expect((await inspect({ basalArea: at('basal.tif') }, pixel(0), context)).basalAreaM2PerHa).toBeCloseTo(22.957, 3);
  });

  it('refuses to decode an impossible height, which inspect reports as read', async () => {
    const layer = await openLayer('canopyHeight', at('dm.tif'), context);
    expect(() => layer.kind === 'raster' && layer.parts[0].decode(215)).toThrow(/--canopy-height-unit/);
    const found = await inspect({ canopyHeight: at('dm.tif') }, pixel(0), context);
    expect(found.canopyHeightM).toBe(215);
    expect(found.warnings).toContainEqual(expect.stringMatching(/^predict would refuse/));
  });

  it('raises a slightly negative height to 0', async () => {
    expect(await inspect({ canopyHeight: at('lidar.tif') }, pixel(0), context)).toMatchObject({
      canopyHeightM: -0.25,
      warnings: [expect.stringMatching(/predict takes it as 0/)],
    });
  });

  it.each(['fcc_mS_m.tif', 'tagged.tif', 'sigma.tif'])('finds the unit of %s', async (name) => {
    expect(await inspect({ conductivity: at(name) }, pixel(0), context)).toMatchObject({
      conductivity: 0.002,
      warnings: [],
    });
  });

  it.each(['fcc.tif', 'poor.tif'])('does not take the millisiemens of %s for sea water', async (name) => {
    expect((await refusal(openLayer('conductivity', at(name), context))).message).toMatch(/--conductivity-unit mS\/m/);
  });
});
