import { dirname, resolve } from 'node:path';
import { isUrl } from '../base/files.js';
import { readScenario } from '../scenario/file.js';
import { mapScenarioPaths } from '../scenario/paths.js';
import type { Scenario } from '../scenario/schema.js';
import { nodeFiles } from './node-files.js';
import { packagePath } from './package-files.js';

export const SAMPLE_SCENARIO_PATH = packagePath('sample-data/scenario.json');

/** The full path of something that a scenario file names. A scenario written on Windows works anywhere. */
export function besideScenario(scenarioPath: string, path: string): string {
  if (isUrl(path)) return path;
  const portable = path.replaceAll('\\', '/');
  return isUrl(scenarioPath) ? new URL(portable, scenarioPath).href : resolve(dirname(scenarioPath), portable);
}

/** Reads and checks a scenario file. Its paths, which are relative to itself, come back absolute. */
export async function loadScenario(path: string): Promise<Scenario> {
  return mapScenarioPaths(await readScenario(await nodeFiles.open(path)), (named) => besideScenario(path, named));
}

/** A hypothetical 252 kHz transmitter at Lahti, on real but coarse layers. */
export function sampleScenario(): Promise<Scenario> {
  return loadScenario(SAMPLE_SCENARIO_PATH);
}
