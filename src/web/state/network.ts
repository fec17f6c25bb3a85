import { servingNetwork, severalServe } from '../../planning/served.js';
import type { Network, Plan } from '../../planning/types.js';
import type { Computed } from './computed.js';

/**
 * The network whose figures stand for the prediction on show. It comes with the plan, a moment after the prediction.
 * A first look has no plan, and shows the main transmitter alone.
 */
export function networkOnShow({
  result,
  plan,
}: {
  result?: Computed;
  plan?: Plan & Partial<Computed>;
}): Network | undefined {
  if (!result || !plan || !severalServe(result.scenario)) return undefined;
  return result.coarse && plan.scenario !== result.scenario ? undefined : servingNetwork(plan);
}
