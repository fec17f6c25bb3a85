import type { OutputFile } from '../base/files.js';
import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import { createPredictor, type PredictorOptions } from '../coverage/predictor.js';
import type { PointField, Prediction, Predictor, Profile, Receiver } from '../coverage/types.js';
import { DOCUMENTS, planFiles, planSummary } from '../export/plan-files.js';
import { openTable } from '../formats/text/open-table.js';
import type { LatLon } from '../geo/geodesic.js';
import type { CanopyMeasurement, MeasurementOptions } from '../layers/canopy/admittance.js';
import type { Inspection } from '../layers/inspect.js';
import type { Calibration } from '../planning/calibration/types.js';
import type { CompareOptions } from '../planning/compare/compare.js';
import type { Comparison } from '../planning/compare/types.js';
import { makePlan } from '../planning/plan.js';
import type { Plan } from '../planning/types.js';
import { parseScenarioDraft } from '../scenario/parse.js';
import type { PlanOutput, ScenarioInput } from '../scenario/schema.js';
import type { Validation } from '../validation/validate.js';

/** A scenario's maps and summary, and what they mean for a planner. */
export interface Result extends Prediction {
  plan: Plan;
  /** The GeoTIFFs, pictures, summary.json and documents that the command line would write. */
  files(options?: RunOptions): Promise<OutputFile[]>;
}

/** Two options side by side. */
export interface ComparisonResult extends Comparison {
  /** The map, report and tables that the `compare` command would write. */
  files(options?: RunOptions): Promise<OutputFile[]>;
}

/** Keeps layers, solutions and threads between calls, so that a changed scenario recomputes only what it must. */
export interface Session {
  /** `coarse` gives a quick first look, of lower accuracy. */
  predict(scenario: ScenarioInput, options?: RunOptions & { coarse?: boolean }): Promise<Result>;
  /** Sets option B against option A. */
  compare(a: ScenarioInput, b: ScenarioInput, options?: CompareOptions): Promise<ComparisonResult>;
  /** The field along single radials, with and without forest. */
  profiles(scenario: ScenarioInput, azimuthsDeg: number[], options?: RunOptions): Promise<Profile[]>;
  /** The field at single places, within the radius or beyond it. */
  points(scenario: ScenarioInput, receivers: Receiver[], options?: RunOptions): Promise<PointField[]>;
  /** What some layers hold at a point, and how their files were understood. */
  inspect(layers: Partial<ScenarioInput>, point: LatLon): Promise<Inspection>;
  /** Fits the ground's conductivity, and where it can the canopy's, to a table of measured fields. */
  calibrate(scenario: ScenarioInput, readingsFile: string, options?: RunOptions): Promise<Calibration>;
  /** The canopy's permittivity and conductivity curve, from a table of admittance readings. */
  measureCanopy(readingsFile: string, options?: MeasurementOptions): Promise<CanopyMeasurement>;
  /** Recomputes the published results that the model is checked against. */
  validate(): Promise<Validation>;
  /** Forgets everything read and computed. Call it when a file changes under the same name. */
  forget(): void;
  /** Stops the threads. Idle ones keep no process alive. */
  close(): void;
}

/** What the application needs beyond the library's session. */
export interface HostSession extends Session {
  platform: Platform;
  /** A result's maps, ahead of its plan. */
  predictMaps: Predictor['predict'];
  planOf(prediction: Prediction, options?: RunOptions): Promise<Plan>;
  /** One of the files that a result would write. */
  document(scenario: ScenarioInput, name: PlanOutput, options?: RunOptions): Promise<OutputFile>;
}

export function openSession(platform: Platform, options?: PredictorOptions, { isSingleUse = false } = {}): HostSession {
  const predictor = createPredictor(platform, options, { isSingleUse });
  return {
    platform,
    predictMaps: predictor.predict,
    planOf: (prediction, run) => makePlan(predictor, prediction, run),
    async predict(scenario, run) {
      const prediction = await predictor.predict(scenario, run);
      const plan = await makePlan(predictor, prediction, run);
      const warnings = [...prediction.summary.warnings, ...plan.warnings];
      const summary = { ...prediction.summary, plan: planSummary(plan), warnings };
      async function files(run: RunOptions = {}): Promise<OutputFile[]> {
        const { predictionFiles } = await import('../export/prediction-files.js');
        const documents = await planFiles({ ...run, predictor, prediction, plan });
        if (summary.scenario.outputs.includes('project')) {
          const { projectOutput } = await import('../project/make.js');
          documents.push(await projectOutput(predictor, scenario, { ...options, ...run }));
        }
        run.onProgress?.({ stage: 'Drawing maps', fraction: 0 });
        return predictionFiles(
          prediction,
          { ...platform, delegate: predictor.delegate },
          summary,
          run.signal,
          documents,
        );
      }
      return { ...prediction, summary, plan, files };
    },
    async document(scenario, name, run) {
      const prediction = await predictor.predict(scenario, run);
      const plan = await makePlan(predictor, prediction, run);
      const [file] = await DOCUMENTS[name]({ ...run, predictor, prediction, plan });
      return file;
    },
    async compare(a, b, run) {
      const { compare } = await import('../planning/compare/compare.js');
      const comparison = await compare(predictor, a, b, run);
      const files = async ({ signal }: RunOptions = {}): Promise<OutputFile[]> =>
        (await import('../export/comparison/files.js')).comparisonFiles(comparison, platform, signal);
      return { ...comparison, files };
    },
    profiles: predictor.profiles,
    points: predictor.points,
    inspect: async (layers, point) => {
      // The draft's defaults are dropped, so that only the layers asked about are opened.
      const checked = Object.entries(parseScenarioDraft(layers)).filter(([key]) => key in layers);
      return (await import('../layers/inspect.js')).inspect(Object.fromEntries(checked), point, platform);
    },
    calibrate: async (scenario, readingsFile, run) =>
      (await import('../planning/calibrate.js')).calibrate(predictor, scenario, readingsFile, run),
    measureCanopy: async (readingsFile, options) =>
      (await import('../layers/canopy/admittance.js')).measureCanopy(
        await openTable(readingsFile, platform.files),
        options,
      ),
    validate: async () => (await import('../validation/validate.js')).validate(platform),
    forget: predictor.forget,
    close: predictor.close,
  };
}

/** One prediction, in a session of its own. */
export async function predictOnce(
  platform: Platform,
  scenario: ScenarioInput,
  options: PredictorOptions & RunOptions,
): Promise<Result> {
  const session = openSession(platform, options, { isSingleUse: true });
  const { signal, onProgress } = options;
  return session.predict(scenario, { signal, onProgress }).finally(session.close);
}
