import { loadAntenna } from '../../antenna/load.js';
import { polarPlot } from '../../antenna/polar-plot.js';
import type { OutputFile } from '../../base/files.js';
import type { RunOptions } from '../../base/progress.js';
import type { PointField, Prediction, Predictor, Profile } from '../../coverage/types.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { Calibration } from '../../planning/calibration/types.js';
import { makePlan } from '../../planning/plan.js';
import type { Plan } from '../../planning/types.js';
import type { Scenario, Transmitter } from '../../scenario/schema.js';
import type { ExportRequest } from './export-job.js';

interface RunRequest {
  scenario: Scenario;
  coarse: boolean;
}

export interface Probe {
  profile: Profile;
  point: PointField;
}

/** What the page may ask of the worker. Each takes and gives plain data. */
export const JOBS = {
  predict(predictor: Predictor, { scenario, coarse }: RunRequest, options: RunOptions): Promise<Prediction> {
    return predictor.predict(scenario, { ...options, coarse });
  },

  async plan(predictor: Predictor, { scenario, coarse }: RunRequest, options: RunOptions): Promise<Plan> {
    const prediction = await predictor.predict(scenario, { ...options, coarse });
    return makePlan(predictor, prediction, { ...options, coarse });
  },

  async probe(
    predictor: Predictor,
    { scenario, place }: { scenario: Scenario; place: LatLon },
    options: RunOptions,
  ): Promise<Probe> {
    const [point] = await predictor.points(scenario, [place], options);
    const [profile] = await predictor.profiles(scenario, [point.azimuthDeg], options);
    return { profile, point };
  },

  async antenna({ platform }: Predictor, transmitter: Transmitter): Promise<{ svg: string; description: string }> {
    const antenna = await loadAntenna(transmitter, platform.files);
    return { svg: polarPlot(antenna), description: antenna.description };
  },

  async calibrate(
    predictor: Predictor,
    { scenario, readingsPath }: { scenario: Scenario; readingsPath: string },
    options: RunOptions,
  ): Promise<Calibration> {
    return (await import('../../planning/calibrate.js')).calibrate(predictor, scenario, readingsPath, options);
  },

  async export(predictor: Predictor, request: ExportRequest, options: RunOptions): Promise<OutputFile> {
    return (await import('./export-job.js')).makeExport(predictor, request, options);
  },
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
