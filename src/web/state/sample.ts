import sample from '../../../sample-data/scenario.json';
import { circleBounds, type LatLon } from '../../geo/geodesic.js';
import type { LayerKey } from '../../layers/all.js';
import { firstLookLayers } from '../../layers/first-look.js';
import { isByTheBaltic } from '../../scenario/baltic.js';
import { parseScenario } from '../../scenario/parse.js';
import { scenarioPaths } from '../../scenario/paths.js';
import type { Scenario } from '../../scenario/schema.js';
import { isSamePlace } from './stations.js';
import { TERRAIN_SAMPLE_PATHS } from './terrain-sample.js';

// Its $schema is a path inside the package, which would lead nowhere from an exported copy.
export const SAMPLE_SCENARIO: Scenario = parseScenario({ ...sample, $schema: undefined });
export const SAMPLE_PATHS: readonly string[] = [...scenarioPaths(SAMPLE_SCENARIO), ...TERRAIN_SAMPLE_PATHS];

/** The layers that still come from the sample's files. */
export function sampleLayers(scenario: Scenario): LayerKey[] {
  return (['forest', 'temperature'] as const).filter((key) =>
    scenarioPaths({ [key]: scenario[key] }).some((path) => SAMPLE_PATHS.includes(path)),
  );
}

/** The sample's forest ends beyond this, or reads far too low, as in Russia. */
const GOOD_DATA = { west: -11, south: 39, east: 33, north: 71 };

function isOnGoodData({ transmitter, radiusKm }: Scenario): boolean {
  const { west, south, east, north } = circleBounds(transmitter, 1000 * radiusKm);
  return west >= GOOD_DATA.west && south >= GOOD_DATA.south && east <= GOOD_DATA.east && north <= GOOD_DATA.north;
}

/** Makes work that began as the sample a new plan, on the built-in layers. The user's own layers stay. */
export function leaveSample(draft: Scenario): void {
  const keys = sampleLayers(draft);
  for (const key of keys) Object.assign(draft, { [key]: 'builtin' });
  if (keys.length && draft.elevation === 'none') draft.elevation = 'builtin';
}

/** Most work starts from the sample. Its names, its layers, its caveat and its brackish sea must not outlive their truth. */
export function shedSample(before: Scenario, draft: Scenario): void {
  const { name, notes = [], seaType, transmitter } = SAMPLE_SCENARIO;
  const was = before.transmitter;
  const now = draft.transmitter;
  const leftLahti = isSamePlace(was, transmitter) && !isSamePlace(now, transmitter);
  if (leftLahti && now.name === transmitter.name && sampleLayers(before).length) delete now.name;
  if (draft.name === name && (leftLahti || now.frequencyKHz !== was.frequencyKHz)) delete draft.name;
  // Its temperature covers the world, and may be in use beside the user's own forest.
  if (!isSamePlace(was, now) && sampleLayers(draft).includes('forest') && !isOnGoodData(draft)) leaveSample(draft);
  if (!sampleLayers(before).length && !firstLookLayers(before).length) return;

  const seaOf = (place: LatLon): Scenario['seaType'] => (isByTheBaltic(place) ? seaType : 'sea');
  if (draft.seaType === seaOf(was)) draft.seaType = seaOf(now);
  if (sampleLayers(draft).length) return;
  const own = draft.notes?.filter((note) => !notes.includes(note));
  draft.notes = own?.length ? own : undefined;
}
