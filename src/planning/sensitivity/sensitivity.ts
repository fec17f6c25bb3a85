import { InputError } from '../../base/errors.js';
import type { RunOptions } from '../../base/progress.js';
import type { Prediction, Predictor, Summary } from '../../coverage/types.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { byDay } from '../../maps/night-service.js';
import type { Scenario } from '../../scenario/schema.js';
import { levelIndex } from '../../settings/chosen-level.js';
import type { LevelService } from '../types.js';
import { ASKERS, type Variant } from './doubts.js';
import { effectsOf } from './effects.js';
import { ranked } from './rank.js';
import { type Doubt, type DoubtName, type Sensitivity, type Trial, WEIGHING_STAGE } from './types.js';

/** docs/sensitivity.md compares these with full runs. */
const REDUCED = { radials: 120, steps: 300, pixelsPerRadius: 120 };
/** A trial that moves no level by this much is not worth a row. */
const LEAST_RMS_DB = 0.005;

function reducedResolution({ radiusKm, stepM = 0, pixelM = 0 }: Scenario): Sensitivity['resolution'] {
  return {
    radials: REDUCED.radials,
    stepM: Math.max(stepM, Math.round((radiusKm * 1e3) / REDUCED.steps)),
    pixelM: Math.max(pixelM, Math.round((radiusKm * 1e3) / REDUCED.pixelsPerRadius)),
  };
}

/** Runs a prediction's scenario again with each doubt decided another way. `resolution` is for checking the default. */
export async function weighDoubts(
  predictor: Predictor,
  summary: Summary,
  service: LevelService[],
  { signal, onProgress }: RunOptions = {},
  resolution = reducedResolution(summary.scenario),
): Promise<Sensitivity> {
  const asked = Object.entries(ASKERS).map(([name, ask]) => ({ name: name as DoubtName, question: ask(summary) }));
  const runCount = asked.flatMap(({ question }) => (typeof question === 'string' ? [] : question.variants)).length + 1;
  const scenario = { ...byDay(summary.scenario), ...resolution, crs: 'EPSG:4326', outputs: [] };
  const predictAside = predictor.aside();
  let runsDone = 0;

  async function predict({ changes, coverShift }: Omit<Variant, 'label'>): Promise<Prediction> {
    const report = (): void => onProgress?.({ stage: WEIGHING_STAGE, fraction: runsDone / runCount });
    const prediction = await predictAside({ ...scenario, ...changes }, { coverShift }, { signal, onProgress: report });
    runsDone++;
    return prediction;
  }

  const base = await predict({});
  const locator = await locateGrid(base.field.grid);

  async function tryOut(variant: Variant): Promise<Trial> {
    try {
      return { label: variant.label, effects: effectsOf(base, await predict(variant), locator, service) };
    } catch (error) {
      if (error instanceof InputError && variant.otherwise) return tryOut(variant.otherwise);
      throw error;
    }
  }

  const doubts: Doubt[] = [];
  const setAside: Sensitivity['setAside'] = [];
  for (const { name, question } of asked) {
    if (typeof question === 'string') {
      setAside.push({ name, reason: question });
      continue;
    }
    const { variants, ...words } = question;
    try {
      const trials: Trial[] = [];
      for (const variant of variants) trials.push(await tryOut(variant));
      const telling = trials.filter(({ effects }) => effects.some(({ rmsDb }) => rmsDb >= LEAST_RMS_DB));
      if (telling.length) doubts.push({ name, ...words, trials: telling });
      else setAside.push({ name, reason: `${words.title}: the trials change nothing in the area served.` });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setAside.push({ name, reason: `${words.title}: it could not be tried. ${error.message}` });
    }
  }
  const level = levelIndex(service, summary.level.thresholdDbuVPerM);
  return { level, doubts: ranked(doubts, level), setAside, resolution };
}
