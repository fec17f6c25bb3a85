import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makePlan } from '../../../src/planning/plan.js';
import type { ScenarioInput } from '../../../src/scenario/schema.js';
import { scratchWriter, testPredictor, uniformScenario } from '../../support/planning.js';
import { lacksGdal, python } from '../../support/tools.js';

const { folder } = scratchWriter();
const predictor = testPredictor();
const CIRCLE_KM2 = Math.PI * 100 ** 2;

/** Writes a raster with GDAL, of one `fill` or else of seeded villages, and gives its path and its sum. */
function raster(name: string, sheet: object): { path: string; total: number } {
  const path = join(folder, name);
  const total = python(
    `import numpy as np
from osgeo import gdal, osr
source, crs = osr.SpatialReference(), osr.SpatialReference()
source.SetFromUserInput('OGC:CRS84'); crs.SetFromUserInput(data['crs'])
crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
x, y = data['at'] if crs.IsGeographic() else osr.CoordinateTransformation(source, crs).TransformPoint(*data['at'])[:2]
(w, h), p = data['size'], data['pixel']
rng = np.random.default_rng(1)
people = np.full((h, w), data['fill']) if 'fill' in data else np.where(rng.random((h, w)) < 0.3, rng.lognormal(2, 1.5, (h, w)), -200)
out = gdal.GetDriverByName('GTiff').Create(data['path'], w, h, 1, gdal.GDT_Float32)
out.SetGeoTransform([x - w * p / 2, p, 0, y + h * p / 2, 0, -p]); out.SetSpatialRef(crs)
band = out.GetRasterBand(1)
band.SetNoDataValue(-200); band.WriteArray(people)
out = None
print(float(people[people > 0].sum()))`,
    { at: [10, 50], ...sheet, path },
  );
  return { path, total };
}

async function plan(population: ScenarioInput['population'], mast = {}, changes = {}) {
  return makePlan(predictor, await predictor.predict(uniformScenario({ population, pixelM: 1000, ...changes }, mast)));
}

describe.skipIf(lacksGdal())('a population raster in Mollweide', () => {
  test('that is coarser than the map keeps its total', async () => {
    const { path, total } = raster('counts.tif', { crs: 'ESRI:54009', pixel: 20_000, size: [6, 6] });
    const { audience, warnings } = await plan(path);
    expect(Math.abs(audience.people - total)).toBeLessThan(1);
    expect(warnings).toEqual([expect.stringMatching(/leaves out \d+% of the circle/)]);
  });

  test('of density, across 180°, is multiplied by true area', async () => {
    const { path } = raster('even.tif', { crs: 'ESRI:54009', at: [0, 0], pixel: 50_000, size: [722, 362], fill: 40 });
    const { audience } = await plan({ files: [path], unit: 'people/km²' }, { lon: -179.9 }, { pixelM: 2500 });
    expect(audience.people / (40 * CIRCLE_KM2)).toBeCloseTo(1, 2);
  });
});
