import { strongestOnRim } from '../../planning/served.js';
import { networkOnShow } from '../state/network.js';
import type { State } from '../state/state.js';
import { levelIndex, periodIndex } from './selection.js';

/** The area served by day at the level on show, period by period: the network's, or else the one station's. */
export function servedKm2(state: State): number[] {
  const { result, view } = state;
  if (!result) return [];
  const { levels, periods } = result.summary;
  const service = networkOnShow(state)?.service;
  const wholeKm2 = service?.[levelIndex(service, view.levelDbuVPerM)].areaKm2.byPeriod;
  // Until the plan catches up with a change, it may have other periods.
  if (wholeKm2?.length === periods.length) return wholeKm2;
  return periods.map(({ coverage }) => coverage[levelIndex(levels, view.levelDbuVPerM)].areaKm2);
}

/** Whether the service of the period on show goes on past the radius. */
export function passesRadius(state: State, thresholdDbuVPerM: number): boolean {
  const field = networkOnShow(state)?.maps['network-field'] ?? state.result?.field;
  if (!field) return false;
  const { values } = field.bands[periodIndex(field.bands.length, state.view.period)];
  return strongestOnRim(values, field.grid) >= thresholdDbuVPerM;
}
