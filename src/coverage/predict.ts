import { blaming, InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { grouped } from '../base/numbers.js';
import type { Grid, GridMap } from '../geo/grid.js';
import { locateGrid } from '../geo/grid-locator.js';
import { resolveCrs } from '../geo/resolve-crs.js';
import { MAP_OUTPUTS, type MapName, OUTPUTS } from '../maps/all.js';
import type { Bands } from '../maps/bands.js';
import { type Conditions, FIELD_UNIT, type OutputDefinition } from '../maps/definition.js';
import type { Scenario } from '../scenario/schema.js';
import { mapSource } from './field/map-source.js';
import { type MapRun, THREADED_SAMPLES } from './field/sweep.js';
import { gridAround } from './gridding/map-grid.js';
import { INDEX_PIXELS, type PixelIndex } from './gridding/pixel-index.js';
import { type Engine, type Run, startRun } from './run/run.js';
import { summarise } from './summary/summary.js';
import type { Prediction, PredictOptions } from './types.js';

const millions = (count: number): string => `${grouped(Math.round(count / 1e6))} million`;

/** Refuses a run past the limits, before anything large is read or made. Gives its number of samples. */
function checkSize({ resolution, inputs }: Run, { width, height }: Grid, outputs: OutputDefinition[]): number {
  const periods = inputs.periodLabels.length;
  // The field itself is solved once, and held as W and as decibels.
  const solved = outputs.reduce((sum, output) => sum + output.solved, 1);
  const held = outputs.reduce((sum, output) => sum + output.held, 2);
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

function wantedOutputs(scenario: Scenario): OutputDefinition[] {
  const names = MAP_OUTPUTS.filter((name) => scenario.outputs.includes(name) || OUTPUTS[name].isImplied?.(scenario));
  return names.map((name) => OUTPUTS[name]);
}

function gridMap(run: MapRun, { title, unit }: Pick<GridMap, 'title' | 'unit'>, bands: Bands | Float32Array): GridMap {
  const named = Array.isArray(bands)
    ? bands.map((values, period) => ({ name: run.inputs.periodLabels[period], values }))
    : [{ name: title, values: bands }];
  return { grid: run.grid, title, unit, bands: named };
}

/** A `trial` changes the conditions, and makes no map but the field. */
export async function predictMaps(
  engine: Engine,
  scenario: Scenario,
  options: PredictOptions,
  trial?: Partial<Conditions>,
): Promise<Prediction> {
  const tier = options.coarse ? 'coarse' : options.grid ? 'shared' : 'full';
  const base = await startRun(engine, scenario, tier, options);
  const { site, resolution } = base;
  const outputs = trial ? [] : wantedOutputs(scenario);
  const grid =
    options.grid ?? gridAround([site], resolution.pixelM, await blaming('crs', () => resolveCrs(scenario.crs)));
  if (checkSize(base, grid, outputs) >= THREADED_SAMPLES) engine.pool.warmUp();

  const locator = await locateGrid(grid);
  const geometry = { grid, circle: { centre: site.centre, radiusM: site.radiusM }, polar: resolution };
  const indexOnce = (): Promise<PixelIndex> => engine.pool.delegate(INDEX_PIXELS, geometry);
  let indexed: Promise<PixelIndex> | undefined;
  const index = (): Promise<PixelIndex> => (indexed ??= engine.memory.latest(`${tier} pixels`, geometry, indexOnce));
  // Another thread can make it while this one reads the layers. A failure is met when the index is needed.
  if (engine.pool.canDelegate()) index().catch(() => {});
  const run: MapRun = { ...base, usual: { ...base.usual, ...trial }, grid, locator, index };
  const warnings: string[] = [];
  const withPhase = outputs.some((output) => output.needsPhase);
  // Other maps may be implied, and documents that are no maps may predict again.
  const isLastUse = engine.isSingleUse && !outputs.length && !scenario.outputs.length;
  const source = await mapSource(run, { withPhase, isLastUse }, warnings);
  await run.pace('Measuring areas', 0);
  const summary = await summarise(run, source.field);

  const maps: Prediction['maps'] = {};
  for (const output of outputs) {
    for (const [name, bands] of Object.entries(await output.make(source))) {
      maps[name as MapName] = gridMap(run, output.maps[name], bands);
    }
  }
  summary.warnings.push(...warnings);
  return { field: gridMap(run, { title: 'Field strength', unit: FIELD_UNIT }, source.field), maps, summary };
}
