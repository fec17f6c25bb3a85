import { strToU8, zipSync } from 'fflate';
import type { OutputFile } from '../../base/files.js';
import type { RunOptions } from '../../base/progress.js';
import type { Predictor } from '../../coverage/types.js';
import { encodeGeoTiff } from '../../export/geotiff/encode.js';
import { planFiles, planSummary } from '../../export/plan-files.js';
import { type MapPngOptions, mapPng } from '../../export/png/map.js';
import { predictionFiles, runMetadata } from '../../export/prediction-files.js';
import type { GridMap } from '../../geo/grid.js';
import { makePlan } from '../../planning/plan.js';
import { PLAN_OUTPUTS } from '../../scenario/keys.js';
import type { Scenario } from '../../scenario/schema.js';

export type ExportRequest =
  | { kind: 'png'; name: string; map: GridMap; options: MapPngOptions }
  | { kind: 'geotiff' | 'all' | (typeof PLAN_OUTPUTS)[number]; scenario: Scenario };

/** What `forestwave predict` would write, with every planning document. */
async function everything(predictor: Predictor, scenario: Scenario, options: RunOptions): Promise<OutputFile> {
  const outputs = [...new Set([...scenario.outputs, ...PLAN_OUTPUTS])];
  const prediction = await predictor.predict({ ...scenario, outputs }, options);
  const plan = await makePlan(predictor, prediction, options);
  const summary = { ...prediction.summary, plan: planSummary(plan) };
  const files = [
    ...(await predictionFiles(prediction, predictor.platform, summary, options.signal)),
    ...(await planFiles(predictor, prediction, plan, options)),
  ];
  const entries = files.map(({ name, content }) =>
    // The binary files are already compressed.
    typeof content === 'string' ? [name, strToU8(content)] : [name, [content, { level: 0 }]],
  );
  return { name: 'forestwave.zip', content: zipSync(Object.fromEntries(entries)) };
}

/** All but the PNG come from a full run of the scenario itself, with its own projection and pixels. */
export async function makeExport(
  predictor: Predictor,
  request: ExportRequest,
  options: RunOptions,
): Promise<OutputFile> {
  const { platform } = predictor;
  if (request.kind === 'png')
    return { name: request.name, content: await mapPng(request.map, platform, request.options) };
  const { kind, scenario } = request;
  if (kind === 'all') return everything(predictor, scenario, options);
  const prediction = await predictor.predict(kind === 'report' ? scenario : { ...scenario, outputs: [] }, options);
  if (kind === 'geotiff') {
    const settings = { deflate: platform.deflate, metadata: runMetadata(prediction.summary), signal: options.signal };
    return { name: 'field-strength.tif', content: await encodeGeoTiff(prediction.field, settings) };
  }
  const plan = await makePlan(predictor, prediction, options);
  const [file] = await planFiles(predictor, prediction, plan, { ...options, outputs: [kind] });
  return file;
}
