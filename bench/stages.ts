import { areasAboveKm2 } from '../src/coverage/gridding/area.js';
import { createGridder } from '../src/coverage/gridding/gridder.js';
import { gridAround } from '../src/coverage/gridding/map-grid.js';
import { INDEX_PIXELS } from '../src/coverage/gridding/pixel-index.js';
import { createPredictor } from '../src/coverage/predictor.js';
import { seasonsUnder } from '../src/coverage/surface/seasons.js';
import { encodeGeoTiff } from '../src/export/geotiff/encode.js';
import { predictionPng } from '../src/export/png/prediction.js';
import { WGS84 } from '../src/geo/crs.js';
import { locateGrid } from '../src/geo/grid-locator.js';
import { makePlan } from '../src/planning/plan.js';
import { medianSeconds } from './measure.js';
import { jobsOf, referenceRun } from './solver.js';

/** Each stage of the reference job by itself, on one warm thread. In a real run they overlap the solver's threads. */
export async function stageSeconds(): Promise<Record<string, number>> {
  const run = await referenceRun();
  const { site, resolution, engine } = run;
  const jobs = await jobsOf(run);
  const solutions = await Promise.all(jobs.map(engine.pool.solveHere));
  const grid = gridAround([site], resolution.pixelM, WGS84);
  const locator = await locateGrid(grid);
  const predictor = createPredictor(engine.platform, { threads: 1 });
  const prediction = await predictor.predict(run.scenario);
  const thresholds = prediction.summary.levels.map((level) => level.thresholdDbuVPerM);

  async function sampleAll(): Promise<void> {
    const fresh = await referenceRun();
    const { along } = await seasonsUnder(fresh, fresh.usual);
    for (const sector of (await fresh.sectors()).sweep()) Array.from(along(sector));
  }

  async function gridAll(): Promise<void> {
    const index = await INDEX_PIXELS.here({ grid, circle: site, polar: resolution });
    const scratch = new Float32Array(index.pixels.length);
    for (const period of jobs[0].seasons.keys()) {
      const gridder = createGridder(index, resolution);
      for (const [i, { attenuationDb }] of solutions.entries()) {
        const cells = jobs[i].surface.forestShare.length;
        gridder.add(attenuationDb.subarray(period * cells, (period + 1) * cells));
      }
      gridder.finish(scratch);
    }
  }

  const stages: Record<string, () => unknown> = {
    'Opening, reading and sampling layers': sampleAll,
    Gridding: gridAll,
    'Service areas': () => prediction.field.bands.map(({ values }) => areasAboveKm2(values, grid, locator, thresholds)),
    'All-year service and towns': () => makePlan(predictor, prediction),
    'GeoTIFF, with compression': () => encodeGeoTiff(prediction.field, engine.platform),
    'PNG, with compression': () => predictionPng(prediction, engine.platform),
  };
  const seconds: Record<string, number> = {};
  for (const [name, work] of Object.entries(stages)) seconds[name] = await medianSeconds(work);
  return seconds;
}
