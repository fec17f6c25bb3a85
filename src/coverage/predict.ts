import { loadAntenna } from '../antenna/load.js';
import { blaming, InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { grouped } from '../base/numbers.js';
import type { Grid } from '../geo/grid.js';
import { loadCrs, locateGrid } from '../geo/grid-locator.js';
import type { Scenario } from '../scenario/schema.js';
import { createFields } from './field/map-fields.js';
import { type MapRun, THREADED_SAMPLES } from './field/sweep.js';
import { gridAround } from './gridding/map-grid.js';
import { bandsPerPeriod, extraMaps, FIELD_UNIT, gridMap } from './gridding/outputs.js';
import { indexPixels } from './gridding/pixel-index.js';
import { type Engine, type Run, startRun } from './run/run.js';
import { summarise } from './summary/summary.js';
import type { Prediction, PredictOptions } from './types.js';

const millions = (count: number): string => `${grouped(Math.round(count / 1e6))} million`;

/** Refuses a run past the limits, before anything large is read or made. Gives its number of samples. */
function checkSize({ scenario, resolution, inputs }: Run, { width, height }: Grid): number {
  const periods = inputs.periodLabels.length;
  const { held, solved } = bandsPerPeriod(scenario);
  const samples = resolution.radials * resolution.steps * periods * solved;
  if (samples > LIMITS.maxSamples) {
    const cause = `The run would solve ${millions(samples)} samples, and the limit is ${millions(LIMITS.maxSamples)}.`;
    throw new InputError(`${cause} Give fewer radials or periods, or a longer step.`, 'radials');
  }
  const values = width * height * periods * held;
  if (values > LIMITS.maxMapValues) {
    const cause = `Maps of ${width} × ${height} pixels for ${periods} periods would hold ${millions(values)} values, and the limit is ${millions(LIMITS.maxMapValues)}.`;
    throw new InputError(`${cause} Give larger pixels, or fewer periods or outputs.`, 'pixelM');
  }
  return samples;
}

export async function predictMaps(engine: Engine, scenario: Scenario, options: PredictOptions): Promise<Prediction> {
  const tier = options.coarse ? 'coarse' : options.grid ? 'shared' : 'full';
  const base = await startRun(engine, scenario, tier, options);
  const { site, resolution } = base;
  const antenna = await loadAntenna(scenario.transmitter, engine.platform.files);
  const grid = options.grid ?? gridAround([site], resolution.pixelM, await blaming('crs', () => loadCrs(scenario.crs)));
  if (checkSize(base, grid) >= THREADED_SAMPLES) engine.pool.warmUp();

  const locator = await locateGrid(grid);
  const geometry = [grid, site.centre, site.radiusM, resolution];
  const index = await engine.memory.latest(`${tier} pixels`, geometry, () =>
    indexPixels(grid, locator, site, resolution),
  );
  const run: MapRun = { ...base, grid, locator, index };
  const fields = createFields(run, antenna);
  const field = await fields.strength(fields.usual);
  await run.pace('Measuring areas', 0);
  const summary = await summarise(run, field, antenna);
  const maps = await extraMaps({ run, fields, field });
  return { field: gridMap(run, 'Field strength', FIELD_UNIT, field), maps, summary };
}
