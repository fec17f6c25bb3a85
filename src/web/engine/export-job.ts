import { strToU8, zipSync } from 'fflate';
import type { OutputFile } from '../../base/files.js';
import type { RunOptions } from '../../base/progress.js';
import { encodeGeoTiff } from '../../export/geotiff/encode.js';
import { type MapPngOptions, mapPng } from '../../export/png/map.js';
import { runMetadata } from '../../export/prediction-files.js';
import type { GridMap } from '../../geo/grid.js';
import type { HostSession } from '../../host/session.js';
import { PLAN_OUTPUTS, type PlanOutput, type Scenario } from '../../scenario/schema.js';

export type ExportRequest =
  | { kind: 'png'; name: string; map: GridMap; options: MapPngOptions }
  | { kind: 'geotiff' | 'all' | PlanOutput; scenario: Scenario };

export function zipped(zipName: string, files: OutputFile[]): OutputFile {
  const entries = files.map(({ name, content }) =>
    // The binary files are already compressed.
    typeof content === 'string' ? [name, strToU8(content)] : [name, [content, { level: 0 }]],
  );
  return { name: zipName, content: zipSync(Object.fromEntries(entries)) };
}

/** What `forestwave predict` would write, with every planning document. */
async function everything(session: HostSession, scenario: Scenario, options: RunOptions): Promise<OutputFile> {
  const outputs = [...new Set([...scenario.outputs, ...PLAN_OUTPUTS])];
  const result = await session.predict({ ...scenario, outputs }, options);
  return zipped('forestwave.zip', await result.files(options));
}

/** All but the PNG come from a full run of the scenario itself, with its own projection and pixels. */
export async function makeExport(
  session: HostSession,
  request: ExportRequest,
  options: RunOptions,
): Promise<OutputFile> {
  const { platform } = session;
  if (request.kind === 'png')
    return { name: request.name, content: await mapPng(request.map, platform, request.options) };
  if (request.kind === 'all') return everything(session, request.scenario, options);
  // Only the report shows the scenario's further maps.
  const scenario = request.kind === 'report' ? request.scenario : { ...request.scenario, outputs: [] };
  if (request.kind !== 'geotiff') return session.document(scenario, request.kind, options);
  const { field, summary } = await session.predictMaps(scenario, options);
  const settings = { deflate: platform.deflate, metadata: runMetadata(summary), signal: options.signal };
  return { name: 'field-strength.tif', content: await encodeGeoTiff(field, settings) };
}
