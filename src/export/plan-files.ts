import type { OutputFile } from '../base/files.js';
import { rounded } from '../base/numbers.js';
import type { RunOptions } from '../base/progress.js';
import type { Prediction, Predictor } from '../coverage/types.js';
import type { Plan } from '../planning/types.js';
import type { PlanOutput } from '../scenario/schema.js';

interface Subject extends RunOptions {
  predictor: Predictor;
  prediction: Prediction;
  plan: Plan;
}

const RADIAL_AZIMUTHS_DEG = Array.from({ length: 72 }, (_, i) => 5 * i);
/** Cells in radials.csv: about 30 MB, and far within a spreadsheet's million rows. */
const MOST_RADIAL_CELLS = 4e6;

/** Each loads its code when asked for, so that a run that wants none pays for none. */
export const DOCUMENTS: Record<PlanOutput, (subject: Subject) => Promise<OutputFile[]>> = {
  async contours({ prediction, plan: { network }, signal }) {
    const { contoursGeoJson, networkGeoJson } = await import('./contours-geojson.js');
    const files = [{ name: 'contours.geojson', content: await contoursGeoJson(prediction, signal) }];
    if (network)
      files.push({ name: 'network-contours.geojson', content: await networkGeoJson(prediction, network, signal) });
    return files;
  },
  async kmz({ predictor, prediction, plan, signal }) {
    const { coverageKmz } = await import('./kmz.js');
    return [{ name: 'coverage.kmz', content: await coverageKmz(prediction, plan, predictor.platform, signal) }];
  },
  async radials({ predictor, prediction: { summary }, signal }) {
    const { radialsCsv } = await import('./csv-tables.js');
    const profiles = await predictor.profiles(summary.scenario, RADIAL_AZIMUTHS_DEG, { signal });
    return [{ name: 'radials.csv', content: radialsCsv(profiles, summary.scenario.transmitter, MOST_RADIAL_CELLS) }];
  },
  async report({ predictor, prediction, plan, signal }) {
    const { reportHtml } = await import('./report/report.js');
    return [{ name: 'report.html', content: await reportHtml(prediction, plan, predictor.platform, signal) }];
  },
  async towns({ plan }) {
    return [{ name: 'towns.csv', content: (await import('./csv-tables.js')).townsCsv(plan) }];
  },
};

/** The documents that the scenario's `outputs` ask for, with sites.csv and the network's maps where it has those. */
export async function planFiles(subject: Subject): Promise<OutputFile[]> {
  const { predictor, prediction, plan, signal, onProgress } = subject;
  const asked: readonly string[] = prediction.summary.scenario.outputs;
  const makers = Object.entries(DOCUMENTS).filter(([name]) => asked.includes(name));
  const files: OutputFile[] = [];
  for (const [i, [name, make]] of makers.entries()) {
    signal?.throwIfAborted();
    onProgress?.({ stage: `Making the ${name}`, fraction: i / makers.length });
    files.push(...(await make(subject)));
  }
  if (plan.sites)
    files.push({ name: 'sites.csv', content: (await import('./csv-tables.js')).sitesCsv(plan.sites, plan) });
  if (plan.sensitivity) {
    const { sensitivityCsv } = await import('./sensitivity.js');
    files.push({ name: 'sensitivity.csv', content: sensitivityCsv(plan.sensitivity) });
  }
  if (plan.network) {
    const { networkFiles } = await import('./network-files.js');
    files.push(...(await networkFiles(plan.network, plan.sites, prediction.summary, predictor.platform, signal)));
  }
  return files;
}

/** The plan for summary.json, which has its warnings and level already. The towns would swell it, and have towns.csv. */
export function planSummary({ warnings, level, towns, ...plan }: Plan): object {
  return tidyFigures(plan);
}

/** A copy without maps, and with no more digits than mean anything. */
export function tidyFigures(figures: object): object {
  const kept = new Set(['lat', 'lon', 'thresholdDbuVPerM', 'frequencyKHz']);
  const text = JSON.stringify(figures, (key, value) => {
    if (key === 'maps') return undefined;
    if (typeof value !== 'number' || kept.has(key)) return value;
    return Math.abs(value) < 1 ? +value.toPrecision(4) : rounded(value, 3);
  });
  return JSON.parse(text);
}
