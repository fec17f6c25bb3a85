import type { OutputFile } from '../../base/files.js';
import type { RunOptions } from '../../base/progress.js';
import { createPredictor } from '../../coverage/predictor.js';
import type { Predictor } from '../../coverage/types.js';
import type { HostSession } from '../../host/session.js';
import { compare, POPULATIONS_DIFFER } from '../../planning/compare/compare.js';
import type { Comparison } from '../../planning/compare/types.js';
import { mapScenarioPaths, scenarioPaths } from '../../scenario/paths.js';
import type { Scenario } from '../../scenario/schema.js';
import { type Access, catalogueStore } from '../engine/file-store.js';
import { onScreen } from '../engine/on-screen.js';
import { levelIndex } from '../views/selection.js';

export interface CompareRequest {
  pinned: Scenario;
  /** The pinned option's own files, and a number that stands for them: a blob is a new object after each crossing. */
  access: Access;
  filesId: number;
  /** The paths that lead to other files in the current plan. */
  replaced: string[];
  current: Scenario;
  names: [string, string];
  periodCount: number;
}

export interface ComparisonExport extends CompareRequest {
  kind: 'report' | 'files';
  levelDbuVPerM?: number;
}

/** It keeps the pinned option's layers and solutions, whatever the current plan does to the session's. */
interface Kept {
  key: string;
  predictor: Predictor;
  /** Settles once every comparison that uses it has ended. */
  idle: Promise<unknown>;
}

let kept: Kept | undefined;

function keptFor({ platform }: HostSession, { access, filesId }: CompareRequest): Kept {
  const key = JSON.stringify([filesId, access.allowedOrigins]);
  if (kept?.key === key) return kept;
  kept?.idle.then(kept.predictor.close);
  const files = { ...catalogueStore(() => access), gdal: platform.files.gdal };
  kept = { key, predictor: createPredictor({ ...platform, files }), idle: Promise.resolve() };
  return kept;
}

async function compareAs(
  session: HostSession,
  request: CompareRequest,
  options: RunOptions,
  fitted: (scenario: Scenario) => Scenario,
): Promise<Comparison> {
  const { pinned, current, names, replaced } = request;
  const ofPinned = keptFor(session, request);
  const ofCurrent = { platform: session.platform, predict: session.predictMaps };
  const running = compare(ofCurrent, fitted(pinned), fitted(current), { ...options, names }, ofPinned.predictor);
  ofPinned.idle = Promise.allSettled([ofPinned.idle, running]).then(() => undefined);
  const comparison = await running;
  const toldApart = mapScenarioPaths(pinned, (path) => (replaced.includes(path) ? `${path} (as pinned)` : path));
  const otherPeople = scenarioPaths({ population: pinned.population }).some((path) => replaced.includes(path));
  return {
    ...comparison,
    a: { ...comparison.a, scenario: toldApart },
    b: { ...comparison.b, scenario: current },
    warnings: [...comparison.warnings, ...(otherPeople ? [POPULATIONS_DIFFER] : [])],
  };
}

/** Without the pinned option's field, which the page does not draw. */
export async function compareOnScreen(
  session: HostSession,
  request: CompareRequest,
  options: RunOptions,
): Promise<Comparison> {
  const comparison = await compareAs(session, request, options, (scenario) => onScreen(scenario, request.periodCount));
  const { a } = comparison;
  return { ...comparison, a: { ...a, field: { ...a.field, bands: [] } } };
}

/** What `forestwave compare` would write, with the report at the chosen level. */
export async function exportComparison(
  session: HostSession,
  request: ComparisonExport,
  options: RunOptions,
): Promise<OutputFile> {
  const { platform } = session;
  const comparison = await compareAs(session, request, options, (scenario) => scenario);
  const level = comparison.service[levelIndex(comparison.service, request.levelDbuVPerM)];
  if (request.kind === 'report') {
    const { comparisonHtml } = await import('../../export/comparison/report.js');
    return { name: 'comparison.html', content: await comparisonHtml(comparison, level, platform) };
  }
  const { comparisonFiles } = await import('../../export/comparison/files.js');
  const { zipped } = await import('../engine/export-job.js');
  return zipped('comparison.zip', await comparisonFiles(comparison, platform, options.signal, level));
}
