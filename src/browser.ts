import { fieldWithWarnings } from './coverage/path-warnings.js';
import { impedanceOfForest } from './coverage/single-path.js';
import { type BrowserOptions, browserPlatform } from './host/browser-platform.js';
import { openSession, predictOnce } from './host/session.js';
import type * as Api from './index.js';

export * from './index.js';
export type { BrowserOptions };

/** Maps a scenario's field strength. The options say where its files are. */
export function predict(
  scenario: Api.ScenarioInput,
  options: BrowserOptions & Api.SessionOptions & Api.RunOptions = {},
): Promise<Api.Result> {
  return predictOnce(browserPlatform(options), scenario, options);
}

/** For many predictions, and for everything else that reads files. */
export function createSession(options?: BrowserOptions & Api.SessionOptions): Api.Session {
  return openSession(browserPlatform(options), options);
}

/** The field along one path of uniform sections. */
export function path(input: Api.PathInput, options?: BrowserOptions & Api.PathOptions): Promise<Api.PathField[]> {
  return fieldWithWarnings(input, browserPlatform(options).files, options);
}

/** The surface impedance of full forest. */
export function impedance(input: Api.ImpedanceInput, options?: BrowserOptions): Promise<Api.ForestImpedance> {
  return impedanceOfForest(input, browserPlatform(options).files);
}

/** The night sky wave along one path. */
export async function skywave(input: Api.SkyWaveInput, options?: BrowserOptions): Promise<Api.SkyWave> {
  return (await import('./coverage/sky-path.js')).skyWaveAlongPath(input, browserPlatform(options));
}
