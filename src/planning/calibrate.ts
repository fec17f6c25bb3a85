import { loadAntenna } from '../antenna/load.js';
import { InputError } from '../base/errors.js';
import { mean } from '../base/numbers.js';
import type { RunOptions } from '../base/progress.js';
import { completeScenario } from '../coverage/run/complete.js';
import type { Predictor } from '../coverage/types.js';
import { openTable } from '../formats/text/open-table.js';
import { openLayer } from '../layers/all.js';
import { hasKnownGround } from '../layers/ground/known-area.js';
import { inspect } from '../layers/inspect.js';
import type { ScenarioInput } from '../scenario/schema.js';
import { type Choice, fitReadings } from './calibration/fit.js';
import { fittedScenario, significant } from './calibration/fitted-scenario.js';
import type { Logs, SearchRange } from './calibration/least-squares.js';
import { readReadings } from './calibration/readings.js';
import { withRecord } from './calibration/record.js';
import { canopyRemark, fitWarnings, residualWarnings, rms } from './calibration/remarks.js';
import { openTrials, type Trials } from './calibration/trials.js';
import type { Calibration } from './calibration/types.js';
import { gapWarnings } from './places.js';

/** From cold ice to brackish water. */
const UNIFORM_RANGE_S_PER_M = { least: 1e-5, most: 1 };
/** How far a conductivity map, and the canopy curve, may be scaled either way. */
const MOST_MAP_SCALE = 100;
const MOST_CANOPY_SCALE = 30;
const LEAST_EFFECT_DB = 0.01;
const FOLDS = 5;
const LEAST_FOREST_SHARE = 0.02;

/** Uniform ground is searched over all real conductivities, so that where the search starts does not matter. */
function rangeOf(uniformSPerM: number | null): SearchRange {
  const least = uniformSPerM ? UNIFORM_RANGE_S_PER_M.least / uniformSPerM : 1 / MOST_MAP_SCALE;
  const most = uniformSPerM ? UNIFORM_RANGE_S_PER_M.most / uniformSPerM : MOST_MAP_SCALE;
  return {
    lower: { ground: Math.log(least), canopy: Math.log(1 / MOST_CANOPY_SCALE) },
    upper: { ground: Math.log(most), canopy: Math.log(MOST_CANOPY_SCALE) },
  };
}

/**
 * Each reading's error under a fit that never saw it. Neighbours along a road share their errors, so a fold is a
 * sector of bearings; picked at random, its readings would flatter the fit. Each fold descends to its own minimum
 * from those of the whole fit, which spares it a scan.
 */
async function heldOutDb(trials: Trials, range: SearchRange, forested: boolean, choice: Choice): Promise<number[]> {
  const { paths } = trials;
  const order = [...paths.keys()].sort((a, b) => paths[a].azimuthDeg - paths[b].azimuthDeg);
  const folds = Math.min(FOLDS, order.length);
  const errorsDb: number[] = [];
  for (let fold = 0; fold < folds; fold++) {
    const from = Math.round((fold * order.length) / folds);
    const to = Math.round(((fold + 1) * order.length) / folds);
    const used = order.toSpliced(from, to - from);
    const usedDb = (logs: Logs): Promise<number[]> => trials.residualsDb(logs).then((all) => used.map((i) => all[i]));
    const problem = { ...range, readingCount: used.length, residualsDb: usedDb };
    const { fit } = await fitReadings(problem, forested, choice.starts);
    const residualsDb = await trials.residualsDb(fit.logs);
    for (const i of order.slice(from, to)) errorsDb[i] = residualsDb[i];
  }
  return errorsDb;
}

/** Known ground is never fitted, so some path has to leave it. */
async function checkGroundMatters(trials: Trials, file: string): Promise<void> {
  const before = await trials.residualsDb({ ground: 0, canopy: 0 });
  const scaled = await trials.residualsDb({ ground: 1, canopy: 0 });
  if (scaled.some((residualDb, i) => Math.abs(residualDb - before[i]) > LEAST_EFFECT_DB)) return;
  const cause = `The paths to the readings in ${file} cross only known ground and water, so nothing is left to fit.`;
  throw new InputError(`${cause} Add readings beyond the known areas, or remove those.`);
}

function valuesOf(
  { fit, canopyFitted }: Choice,
  { lower, upper }: SearchRange,
  startSPerM: number | null,
): Pick<Calibration, 'fitted' | 'interval95'> {
  const value = (key: keyof Logs, unit = 1): number => significant(unit * Math.exp(fit.logs[key]));
  const interval = (key: keyof Logs, unit = 1): [number, number] => [
    significant(unit * Math.exp(Math.max(lower[key], fit.logs[key] - fit.halfWidths[key]))),
    significant(unit * Math.exp(Math.min(upper[key], fit.logs[key] + fit.halfWidths[key]))),
  ];
  return {
    fitted: {
      conductivity: startSPerM && value('ground', startSPerM),
      conductivityScale: value('ground'),
      canopyScale: canopyFitted ? value('canopy') : null,
    },
    interval95: {
      conductivity: startSPerM ? interval('ground', startSPerM) : null,
      conductivityScale: interval('ground'),
      canopyScale: canopyFitted ? interval('canopy') : null,
    },
  };
}

/** Fits the ground's conductivity to measured fields, and the canopy's too where they can tell the two apart. */
export async function calibrate(
  predictor: Predictor,
  input: ScenarioInput,
  readingsPath: string,
  options: RunOptions = {},
): Promise<Calibration> {
  const { scenario, remarks } = await completeScenario(input, predictor, options);
  const { platform } = predictor;
  const source = await openTable(readingsPath, platform.files);
  const { readings, warnings } = await readReadings(source, scenario.transmitter);
  const trials = await openTrials(predictor, scenario, source.name, readings, options);
  const ground = await openLayer('conductivity', scenario.conductivity, { ...platform, signal: options.signal });
  const { transmitter, conductivity, conductivityScale = 1, forest, canopyHeight, basalArea } = scenario;
  const atMast = await inspect({ conductivity, forest, canopyHeight, basalArea }, transmitter, platform);
  const antenna = await loadAntenna(transmitter, platform.files);
  const startSPerM = atMast.conductivity ? atMast.conductivity * conductivityScale : null;
  const uniformSPerM = ground.kind === 'constant' ? startSPerM : null;
  const range = rangeOf(uniformSPerM);
  const forested = !scenario.noForest && mean(trials.paths.map((path) => path.pathForestShare)) > LEAST_FOREST_SHARE;

  if (hasKnownGround(scenario)) await checkGroundMatters(trials, source.name);
  const problem = { ...range, readingCount: readings.length, residualsDb: trials.residualsDb };
  const choice = await fitReadings(problem, forested);
  const before = await trials.residualsDb({ ground: 0, canopy: 0 });
  const after = await trials.residualsDb(choice.fit.logs);
  const heldOut = await heldOutDb(trials, range, forested, choice);

  const residuals = readings.map((reading, i) => {
    const { distanceKm, azimuthDeg } = trials.paths[i];
    return { ...reading, distanceKm, azimuthDeg, beforeDb: before[i], afterDb: after[i], heldOutDb: heldOut[i] };
  });
  const groundText = (log: number): string =>
    `${+((uniformSPerM ?? 1e-3) * 1000 * Math.exp(log)).toPrecision(2)} ${uniformSPerM ? 'mS/m' : 'times the map'}`;
  const values = valuesOf(choice, range, startSPerM);
  const calibration = {
    ...values,
    canopy: canopyRemark(choice, forested),
    rmsErrorDb: { before: rms(before), after: rms(after), heldOut: rms(heldOut) },
    meanErrorDb: { before: mean(before), after: mean(after), heldOut: mean(heldOut) },
    warnings: [
      ...remarks,
      ...warnings,
      ...atMast.warnings,
      ...antenna.warnings,
      ...gapWarnings(source.name, trials.paths),
      ...fitWarnings(choice, range, groundText),
      ...residualWarnings(source.name, residuals),
    ],
    ...(await fittedScenario(scenario, ground, values.fitted, platform.files)),
    readings: residuals,
  };
  return withRecord(calibration, source.name);
}
