import sample from '../../../sample-data/scenario.json';
import type { LatLon } from '../../geo/geodesic.js';
import type { LayerKey } from '../../layers/all.js';
import { parseScenario } from '../../scenario/parse.js';
import { scenarioPaths } from '../../scenario/paths.js';
import type { Scenario } from '../../scenario/schema.js';
import { isSamePlace } from './stations.js';

// Its $schema is a path inside the package, which would lead nowhere from an exported copy.
export const SAMPLE_SCENARIO: Scenario = parseScenario({ ...sample, $schema: undefined });
export const SAMPLE_PATHS: readonly string[] = scenarioPaths(SAMPLE_SCENARIO);

/** The layers that still come from the sample's files. */
export function sampleLayers(scenario: Scenario): LayerKey[] {
  return (['forest', 'temperature'] as const).filter((key) =>
    scenarioPaths({ [key]: scenario[key] }).some((path) => SAMPLE_PATHS.includes(path)),
  );
}

const isByTheBaltic = ({ lat, lon }: LatLon): boolean => lat > 52 && lat < 67 && lon > (lat > 60 ? 15 : 11) && lon < 35;

/** Most work starts from the sample. Its names, its caveat and its brackish sea must not outlive their truth. */
export function shedSample(before: Scenario, draft: Scenario): void {
  const { name, notes = [], seaType, transmitter } = SAMPLE_SCENARIO;
  const was = before.transmitter;
  const now = draft.transmitter;
  const leftLahti = isSamePlace(was, transmitter) && !isSamePlace(now, transmitter);
  if (leftLahti && now.name === transmitter.name && sampleLayers(before).length) delete now.name;
  if (draft.name === name && (leftLahti || now.frequencyKHz !== was.frequencyKHz)) delete draft.name;
  if (!sampleLayers(before).length) return;

  const seaOf = (place: LatLon): Scenario['seaType'] => (isByTheBaltic(place) ? seaType : 'sea');
  if (draft.seaType === seaOf(was)) draft.seaType = seaOf(now);
  if (sampleLayers(draft).length) return;
  const own = draft.notes?.filter((note) => !notes.includes(note));
  draft.notes = own?.length ? own : undefined;
}
