import type { RunOptions } from '../../base/progress.js';
import type { PointField, Predictor } from '../../coverage/types.js';
import { layerFiles } from '../../layers/all.js';
import type { Scenario } from '../../scenario/schema.js';
import { hasFrost } from '../../settings/frost.js';
import type { Logs } from './least-squares.js';
import { periodIndex } from './readings.js';
import type { Reading } from './types.js';

/** Readings set against a scenario. */
export interface Trials {
  paths: PointField[];
  /** Measured less predicted, for every reading. Remembers its results, which the folds share. */
  residualsDb(logs: Logs): Promise<number[]>;
}

/** The number of trials is not known beforehand, so progress nears its end on this scale. */
const USUAL_TRIALS = 100;

/** The scenario with only the periods that some reading was taken in, where its files let them be chosen. */
function withPeriods(scenario: Scenario, used: number[]): Scenario | undefined {
  const files = scenario.temperature === undefined ? undefined : layerFiles('temperature', scenario.temperature);
  if (!files || files.periods || scenario.temperatureMin !== undefined || hasFrost(scenario)) return undefined;
  return { ...scenario, temperature: { ...files, periods: used.map((period) => period + 1).join() } };
}

export async function openTrials(
  predictor: Predictor,
  scenario: Scenario,
  file: string,
  readings: readonly Reading[],
  options: RunOptions,
): Promise<Trials> {
  const receivers = readings.map(({ lat, lon, temperatureC }) => ({ lat, lon, temperatureC }));
  const paths = await predictor.points(scenario, receivers, options);
  const labelsOf = (path: PointField): string[] => path.periods.map((period) => period.label);
  // With no trees on a path and no frost, every period has the same field.
  const periods = readings.map((reading, i) =>
    (paths[i].pathForestShare && !scenario.noForest) || hasFrost(scenario)
      ? periodIndex(file, reading, labelsOf(paths[i]))
      : 0,
  );
  const residualsOf = (fields: PointField[], places: number[]): number[] =>
    readings.map((reading, i) => reading.fieldDbuVPerM - fields[i].periods[places[i]].fieldDbuVPerM);

  const used = [...new Set(periods)].sort((a, b) => a - b);
  const narrowed = withPeriods(scenario, used);
  const places = narrowed ? periods.map((period) => used.indexOf(period)) : periods;
  const known = new Map([['0,0', residualsOf(paths, periods)]]);
  return {
    paths,
    async residualsDb(logs) {
      options.signal?.throwIfAborted();
      options.onProgress?.({ stage: 'Fitting', fraction: 1 - Math.exp(-known.size / USUAL_TRIALS) });
      const key = `${logs.ground},${logs.canopy}`;
      const trial = { signal: options.signal, groundScale: Math.exp(logs.ground), canopyScale: Math.exp(logs.canopy) };
      const residuals =
        known.get(key) ?? residualsOf(await predictor.points(narrowed ?? scenario, receivers, trial), places);
      known.set(key, residuals);
      return residuals;
    },
  };
}
