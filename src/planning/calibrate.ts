import { loadAntenna } from '../antenna/load.js';
import { mean } from '../base/numbers.js';
import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import type { Predictor } from '../coverage/types.js';
import { inspect } from '../layers/inspect.js';
import { openGround } from '../layers/reading/open.js';
import { parseScenario } from '../scenario/parse.js';
import type { Scenario, ScenarioInput } from '../scenario/schema.js';
import { type Choice, fitReadings } from './calibration/fit.js';
import { fittedScenario, significant } from './calibration/fitted-scenario.js';
import type { Problem, Range } from './calibration/least-squares.js';
import { readReadings } from './calibration/readings.js';
import { canopyRemark, fitWarnings, residualWarnings, rms } from './calibration/remarks.js';
import { openTrials, type Trials } from './calibration/trials.js';
import type { Calibration } from './calibration/types.js';
import { gapWarnings } from './places.js';

/** From cold ice to brackish water. */
const UNIFORM_RANGE_S_PER_M = [1e-5, 1];
const MAP_SCALE_RANGE = [1e-2, 1e2];
const CANOPY_SCALE_RANGE = [1 / 30, 30];
const FOLDS = 5;
const LEAST_FOREST_SHARE = 0.02;

/** The ground's conductivity at the transmitter, if its layer has one there, and any doubts about the inputs. */
async function examine(
  scenario: Scenario,
  platform: Platform,
): Promise<{ startSPerM: number | null; doubts: string[] }> {
  const { transmitter, conductivity, conductivityScale = 1, forest, canopyHeight, basalArea } = scenario;
  const found = await inspect({ conductivity, forest, canopyHeight, basalArea }, transmitter, platform);
  const antenna = await loadAntenna(transmitter, platform.files);
  return {
    startSPerM: found.conductivity ? found.conductivity * conductivityScale : null,
    doubts: [...found.warnings, ...antenna.warnings],
  };
}

/** Uniform ground is searched over all real conductivities, so that where the search starts does not matter. */
function rangeOf(uniformSPerM: number | null): Range {
  const ground = uniformSPerM ? UNIFORM_RANGE_S_PER_M.map((end) => end / uniformSPerM) : MAP_SCALE_RANGE;
  const [lower, upper] = [0, 1].map((end) => [Math.log(ground[end]), Math.log(CANOPY_SCALE_RANGE[end])] as const);
  return { lower, upper };
}

function problemOf(survey: Trials, range: Range, used: readonly number[]): Problem {
  return {
    ...range,
    async residualsDb(logs) {
      const all = await survey.residualsDb(logs);
      return used.map((i) => all[i]);
    },
  };
}

/**
 * Each reading's error under a fit that never saw it. Neighbours along a road share their errors, so a fold is a
 * sector of bearings; picked at random, its readings would flatter the fit. Each fold descends to its own minimum
 * from those of the whole fit, which spares it a scan.
 */
async function heldOutDb(survey: Trials, range: Range, forested: boolean, { starts }: Choice): Promise<number[]> {
  const { paths } = survey;
  const order = [...paths.keys()].sort((a, b) => paths[a].azimuthDeg - paths[b].azimuthDeg);
  const folds = Math.min(FOLDS, order.length);
  const errorsDb: number[] = [];
  for (let fold = 0; fold < folds; fold++) {
    const [from, to] = [fold, fold + 1].map((edge) => Math.round((edge * order.length) / folds));
    const used = order.toSpliced(from, to - from);
    const { fit } = await fitReadings(problemOf(survey, range, used), used.length, forested, starts);
    const residualsDb = await survey.residualsDb(fit.logs);
    for (const i of order.slice(from, to)) errorsDb[i] = residualsDb[i];
  }
  return errorsDb;
}

function valuesOf(
  { fit, canopyFitted }: Choice,
  { lower, upper }: Range,
  startSPerM: number | null,
): Pick<Calibration, 'fitted' | 'interval95'> {
  const value = (i: number, unit = 1): number => significant(unit * Math.exp(fit.logs[i]));
  const interval = (i: number, unit = 1): [number, number] => [
    significant(unit * Math.exp(Math.max(lower[i], fit.logs[i] - fit.halfWidths[i]))),
    significant(unit * Math.exp(Math.min(upper[i], fit.logs[i] + fit.halfWidths[i]))),
  ];
  return {
    fitted: {
      conductivity: startSPerM && value(0, startSPerM),
      conductivityScale: value(0),
      canopyScale: canopyFitted ? value(1) : null,
    },
    interval95: {
      conductivity: startSPerM ? interval(0, startSPerM) : null,
      conductivityScale: interval(0),
      canopyScale: canopyFitted ? interval(1) : null,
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
  const scenario = parseScenario(input);
  const { platform } = predictor;
  const source = await platform.files.open(readingsPath);
  const { readings, warnings } = await readReadings(source, scenario.transmitter);
  const survey = await openTrials(predictor, scenario, source.name, readings, options);
  const ground = await openGround(scenario.conductivity, { ...platform, signal: options.signal });
  const { startSPerM, doubts } = await examine(scenario, platform);
  const uniformSPerM = ground.conductivitySPerM.kind === 'constant' ? startSPerM : null;
  const range = rangeOf(uniformSPerM);
  const forested = !scenario.noForest && mean(survey.paths.map((path) => path.pathForestShare)) > LEAST_FOREST_SHARE;

  const choice = await fitReadings({ ...range, residualsDb: survey.residualsDb }, readings.length, forested);
  const before = await survey.residualsDb([0, 0]);
  const after = await survey.residualsDb(choice.fit.logs);
  const heldOut = await heldOutDb(survey, range, forested, choice);

  const residuals = readings.map((reading, i) => {
    const { distanceKm, azimuthDeg } = survey.paths[i];
    return { ...reading, distanceKm, azimuthDeg, beforeDb: before[i], afterDb: after[i], heldOutDb: heldOut[i] };
  });
  const groundText = (log: number): string =>
    `${+((uniformSPerM ?? 1e-3) * 1000 * Math.exp(log)).toPrecision(2)} ${uniformSPerM ? 'mS/m' : 'times the map'}`;
  const values = valuesOf(choice, range, startSPerM);
  return {
    ...values,
    canopy: canopyRemark(choice, forested),
    rmsErrorDb: { before: rms(before), after: rms(after), heldOut: rms(heldOut) },
    meanErrorDb: { before: mean(before), after: mean(after), heldOut: mean(heldOut) },
    warnings: [
      ...warnings,
      ...doubts,
      ...gapWarnings(source.name, survey.paths),
      ...fitWarnings(choice, range, groundText),
      ...residualWarnings(source.name, residuals),
    ],
    ...(await fittedScenario(scenario, ground, values.fitted, platform.files)),
    readings: residuals,
  };
}
