import { dirname, resolve } from 'node:path';
import { isUrl } from '../base/files.js';
import { createPredictor } from '../coverage/predictor.js';
import { type Completed, completeScenario } from '../coverage/run/complete.js';
import { scenarioFileIn } from '../project/store.js';
import { readScenario } from '../scenario/file.js';
import { mapScenarioPaths } from '../scenario/paths.js';
import type { Scenario, ScenarioInput } from '../scenario/schema.js';
import { nodeFiles } from './node-files.js';
import { nodePlatform } from './node-platform.js';
import { packagePath } from './package-files.js';

export const SAMPLE_SCENARIO_PATH = packagePath('sample-data/scenario.json');
export const TERRAIN_SAMPLE_PATH = packagePath('sample-data/sangre-de-cristo/scenario.json');

/** The full path of something that a scenario file names. A scenario written on Windows works anywhere. */
export function besideScenario(scenarioPath: string, path: string): string {
  if (isUrl(path)) return path;
  const portable = path.replaceAll('\\', '/');
  return isUrl(scenarioPath) ? new URL(portable, scenarioPath).href : resolve(dirname(scenarioPath), portable);
}

/** Finds a scenario's places and chooses its radius, outside any session. */
export function completeAlone(input: ScenarioInput): Promise<Completed> {
  return completeScenario(input, createPredictor(nodePlatform(), { threads: 1 }));
}

/** A scenario file, with word of the towns and the radius that were chosen for it. */
export async function completeFile(path: string): Promise<Completed> {
  const written = await readScenario(await scenarioFileIn(await nodeFiles.open(path)));
  return completeAlone(mapScenarioPaths(written, (named) => besideScenario(path, named)));
}

/** Reads, checks and completes a scenario file or a project. Its paths, which are relative to itself, come back absolute. */
export async function loadScenario(path: string): Promise<Scenario> {
  return (await completeFile(path)).scenario;
}

/** A hypothetical 252 kHz transmitter at Lahti, on real but coarse layers; or for `terrain`, one below the Rockies. */
export function sampleScenario(which?: 'terrain'): Promise<Scenario> {
  return loadScenario(which === 'terrain' ? TERRAIN_SAMPLE_PATH : SAMPLE_SCENARIO_PATH);
}
