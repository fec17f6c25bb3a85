import { loadAntenna } from '../../antenna/load.js';
import type { OutputFile } from '../../base/files.js';
import type { RunOptions } from '../../base/progress.js';
import { chooseRadiusKm } from '../../coverage/run/radius.js';
import type { Prediction, Profile } from '../../coverage/types.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { HostSession } from '../../host/session.js';
import type { KnownGroundKeys } from '../../layers/ground/known-area.js';
import type { Calibration } from '../../planning/calibration/types.js';
import type { Comparison } from '../../planning/compare/types.js';
import { type PlaceService, servePlaces } from '../../planning/reception.js';
import type { Plan } from '../../planning/types.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Transmitter } from '../../settings/transmitter.js';
import type { Outline } from '../ground/file-outlines.js';
import type { CompareRequest, ComparisonExport } from '../options/job.js';
import type { ProjectRequest } from '../work/project-job.js';
import type { ExportRequest } from './export-job.js';

interface RunRequest {
  scenario: Scenario;
  coarse: boolean;
}

export interface Probe extends PlaceService {
  profile: Profile;
}

/** The page asks for a plan just after its maps, and always asks for new maps once the files have changed. */
let awaitingPlan: { key: string; prediction: Prediction } | undefined;

/** What the page may ask of the worker. Each takes and gives plain data. */
export const JOBS = {
  async predict(session: HostSession, request: RunRequest, options: RunOptions): Promise<Prediction> {
    awaitingPlan = undefined;
    const prediction = await session.predictMaps(request.scenario, { ...options, coarse: request.coarse });
    if (!options.signal?.aborted) awaitingPlan = { key: JSON.stringify(request), prediction };
    return prediction;
  },

  async plan(session: HostSession, request: RunRequest, options: RunOptions): Promise<Plan> {
    const run = { ...options, coarse: request.coarse };
    const ready = awaitingPlan?.key === JSON.stringify(request) ? awaitingPlan.prediction : undefined;
    awaitingPlan = undefined;
    return session.planOf(ready ?? (await session.predictMaps(request.scenario, run)), run);
  },

  async radius(session: HostSession, scenario: Scenario, options: RunOptions): Promise<number> {
    return chooseRadiusKm(scenario, session.predictMaps, options);
  },

  async probe(
    session: HostSession,
    { scenario, place }: { scenario: Scenario; place: LatLon },
    options: RunOptions,
  ): Promise<Probe> {
    const [{ point, reception }] = await servePlaces(session, scenario, [place], options);
    const [profile] = await session.profiles(scenario, [point.azimuthDeg], options);
    return { profile, point, reception };
  },

  async antenna({ platform }: HostSession, transmitter: Transmitter): Promise<{ svg: string; description: string }> {
    const antenna = await loadAntenna(transmitter, platform.files);
    const { polarPlot } = await import('../../antenna/polar-plot.js');
    return { svg: polarPlot(antenna), description: antenna.description };
  },

  async outlines({ platform }: HostSession, keys: KnownGroundKeys, { signal }: RunOptions): Promise<Outline[]> {
    return (await import('../ground/file-outlines.js')).fileOutlines(keys, { ...platform, signal });
  },

  async calibrate(
    session: HostSession,
    { scenario, readingsPath }: { scenario: Scenario; readingsPath: string },
    options: RunOptions,
  ): Promise<Calibration> {
    return session.calibrate(scenario, readingsPath, options);
  },

  async project({ platform }: HostSession, request: ProjectRequest, options: RunOptions): Promise<OutputFile> {
    return (await import('../work/project-job.js')).projectFile(platform, request, options);
  },

  async compare(session: HostSession, request: CompareRequest, options: RunOptions): Promise<Comparison> {
    return (await import('../options/job.js')).compareOnScreen(session, request, options);
  },

  async exportComparison(session: HostSession, request: ComparisonExport, options: RunOptions): Promise<OutputFile> {
    return (await import('../options/job.js')).exportComparison(session, request, options);
  },

  async export(session: HostSession, request: ExportRequest, options: RunOptions): Promise<OutputFile> {
    return (await import('./export-job.js')).makeExport(session, request, options);
  },
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
