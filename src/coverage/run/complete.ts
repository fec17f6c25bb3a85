import { LIMITS } from '../../base/limits.js';
import type { RunOptions } from '../../base/progress.js';
import { FIRST_RADIUS_KM, locateTransmitters } from '../../scenario/locate.js';
import { parseScenario, parseUnfinishedScenario } from '../../scenario/parse.js';
import type { Scenario, ScenarioInput } from '../../scenario/schema.js';
import { serviceLevels } from '../../settings/levels.js';
import type { Predictor } from '../types.js';
import { chooseRadiusKm } from './radius.js';

export interface Completed {
  scenario: Scenario;
  /** What was chosen for the user, in sentences. */
  remarks: string[];
}

function radiusRemark({ radiusKm, levels }: Scenario): string {
  const [{ label }] = serviceLevels(levels);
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
  if (located.seaType === undefined && scenario.seaType === 'brackish-sea') {
    remarks.push(
      'The sea is taken to be brackish, as the Baltic is. With your own forest and temperature, say so with --sea-type.',
    );
  }
  if (located.radiusKm === undefined) {
    scenario.radiusKm = await chooseRadiusKm(scenario, predict, options);
    remarks.push(radiusRemark(scenario));
  }
  return { scenario, remarks };
}
