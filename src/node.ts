import { fieldWithWarnings } from './coverage/path-warnings.js';
import { impedanceOfForest } from './coverage/single-path.js';
import { nodeFiles } from './host/node-files.js';
import { nodePlatform } from './host/node-platform.js';
import { openSession, predictOnce } from './host/session.js';
import type * as Api from './index.js';

export { loadScenario, sampleScenario } from './host/load-scenario.js';
export { writeFiles } from './host/write-files.js';
export * from './index.js';

/** Maps a scenario's field strength. Its files are found from the working folder. */
export function predict(
  scenario: Api.ScenarioInput,
  options: Api.SessionOptions & Api.RunOptions = {},
): Promise<Api.Result> {
  return predictOnce(nodePlatform(), scenario, options);
}

/** For many predictions, and for everything else that reads files. */
export function createSession(options?: Api.SessionOptions): Api.Session {
  return openSession(nodePlatform(), options);
}

/** The field along one path of uniform sections. */
export function path(input: Api.PathInput, options?: Api.PathOptions): Promise<Api.PathField[]> {
  return fieldWithWarnings(input, nodeFiles, options);
}

/** The surface impedance of full forest. */
export function impedance(input: Api.ImpedanceInput): Promise<Api.ForestImpedance> {
  return impedanceOfForest(input, nodeFiles);
}

/** The night sky wave along one path. */
export async function skywave(input: Api.SkyWaveInput): Promise<Api.SkyWave> {
  return (await import('./coverage/sky-path.js')).skyWaveAlongPath(input, nodePlatform());
}
