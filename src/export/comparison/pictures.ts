import type { Platform } from '../../base/platform.js';
import { ownStations } from '../../planning/compare/stations.js';
import type { Comparison } from '../../planning/compare/types.js';
import { mapStyle } from '../map-style.js';
import type { MapSite } from '../png/landmarks.js';
import { mapPng } from '../png/map.js';

/** Each option's serving masts. One that both have is drawn once. */
function mastsOf({ a, b }: Comparison): MapSite[] {
  const masts = new Map<string, MapSite>();
  for (const [letter, scenario] of [
    ['A', a.scenario],
    ['B', b.scenario],
  ] as const) {
    for (const { lat, lon } of ownStations(scenario)) {
      const place = `${lat} ${lon}`;
      masts.set(place, { lat, lon, name: masts.has(place) ? 'A, B' : letter });
    }
  }
  return [...masts.values()];
}

/** @param periods Only these, and with no title, for a page that has its own. */
export function differencePng(comparison: Comparison, platform: Platform, periods?: number[]): Promise<Uint8Array> {
  const { a, b, difference } = comparison;
  const bands = periods?.map((period) => difference.bands[period]) ?? difference.bands;
  return mapPng({ ...difference, bands }, platform, {
    style: mapStyle('difference', difference.bands),
    ...(!periods && { title: 'Difference in field strength', subtitle: `B (${b.name}) less A (${a.name})` }),
    transmitters: mastsOf(comparison),
  });
}

/** Both options' fields in one period, side by side on one scale. */
export function sideBySidePng(comparison: Comparison, platform: Platform, period: number): Promise<Uint8Array> {
  const { a, b, service } = comparison;
  const bands = [a, b].map(({ field }, i) => ({ name: 'AB'[i], values: field.bands[period].values }));
  return mapPng({ ...a.field, bands }, platform, {
    style: mapStyle('field', bands),
    transmitters: mastsOf(comparison),
    levels: service,
    captions: [a.name, b.name],
  });
}
