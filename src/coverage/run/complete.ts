import { LIMITS } from '../../base/limits.js';
import type { RunOptions } from '../../base/progress.js';
import { isByTheBaltic } from '../../scenario/baltic.js';
import { FIRST_RADIUS_KM, locateTransmitters } from '../../scenario/locate.js';
import { parseScenario, parseUnfinishedScenario } from '../../scenario/parse.js';
import type { Scenario, ScenarioInput } from '../../scenario/schema.js';
import { levelsOf } from '../../settings/chosen-level.js';
import type { Predictor } from '../types.js';
import { chooseRadiusKm } from './radius.js';

export interface Completed {
  scenario: Scenario;
  /** What was chosen for the user, in sentences. */
  remarks: string[];
}

/** For a scenario that did not state its sea. */
function seaRemarks({ seaType, noForest, water, transmitter }: Scenario): string[] {
  if (seaType === 'brackish-sea') {
    return [
      'The sea is taken to be brackish, as the Baltic is. With your own forest and temperature, say so with --sea-type.',
    ];
  }
  // Bare ground is run to be set against a first look, whose Baltic is brackish.
  if (noForest && water !== 'none' && isByTheBaltic(transmitter)) {
    return ['The sea is taken to be ocean. For the Baltic, as in a first look, give --sea-type brackish-sea.'];
  }
  return [];
}

function radiusRemark(scenario: Scenario): string {
  const { radiusKm } = scenario;
  const [{ label }] = levelsOf(scenario);
  return radiusKm < LIMITS.maxRadiusKm
    ? `No radius was given, so ${radiusKm} km was chosen, to hold the service at ${label}.`
    : `No radius was given, so the largest, ${radiusKm} km, was chosen. The service at ${label} may go further.`;
}

/** Checks a scenario, finds its places, and chooses its radius if it has none. */
export async function completeScenario(
  input: ScenarioInput,
  { platform, predict }: Pick<Predictor, 'platform' | 'predict'>,
  options: RunOptions = {},
): Promise<Completed> {
  const remarks: string[] = [];
  const located = await locateTransmitters(parseUnfinishedScenario(input), platform.readBuiltin, remarks);
  const scenario = parseScenario({ ...located, radiusKm: located.radiusKm ?? FIRST_RADIUS_KM });
  if (located.seaType === undefined) remarks.push(...seaRemarks(scenario));
  if (located.radiusKm === undefined) {
    scenario.radiusKm = await chooseRadiusKm(scenario, predict, options);
    remarks.push(radiusRemark(scenario));
  }
  return { scenario, remarks };
}
