import sample from '../../../sample-data/sangre-de-cristo/scenario.json';
import { parseScenario } from '../../scenario/parse.js';
import { mapScenarioPaths, scenarioPaths } from '../../scenario/paths.js';
import type { Scenario } from '../../scenario/schema.js';
import { isSamePlace } from './stations.js';

/** Its paths are from the folder of all the samples. */
export const TERRAIN_SAMPLE: Scenario = mapScenarioPaths(
  parseScenario({ ...sample, $schema: undefined }),
  (path) => `sangre-de-cristo/${path}`,
);
export const TERRAIN_SAMPLE_PATHS: readonly string[] = scenarioPaths(TERRAIN_SAMPLE);

const ELEVATION_BOUNDS = { west: -106, south: 37, east: -104, north: 38 };

/** Its names and its elevation must not outlive their truth. */
export function shedTerrainSample(before: Scenario, draft: Scenario): void {
  if (!scenarioPaths({ elevation: draft.elevation }).some((path) => TERRAIN_SAMPLE_PATHS.includes(path))) return;
  const { name, transmitter } = TERRAIN_SAMPLE;
  const now = draft.transmitter;
  const moved = !isSamePlace(before.transmitter, now);
  if (moved && now.name === transmitter.name) delete now.name;
  if (draft.name === name && (moved || now.frequencyKHz !== transmitter.frequencyKHz)) delete draft.name;
  const { west, south, east, north } = ELEVATION_BOUNDS;
  if (now.lon < west || now.lon > east || now.lat < south || now.lat > north) draft.elevation = 'builtin';
}
