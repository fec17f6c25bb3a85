import { LIMITS } from '../../base/limits.js';
import { bearing } from '../../geo/geodesic.js';
import { scenarioPaths } from '../../scenario/paths.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Catalogue } from '../files/catalogue.js';
import { SAMPLE_PATHS } from '../state/sample.js';
import { type Area, areaOfName, DOWNLOADED_KEYS, type DownloadedKey } from './protocol.js';

/** A nudge of the mast leaves only a sliver of the rim without data, and the notes say so. */
const SLACK = 1.05;

const pathsOf = (scenario: Scenario, key: DownloadedKey): string[] => scenarioPaths({ [key]: scenario[key] });

/** How far from `centre` the circles of all the transmitters reach. */
function reachKm(scenario: Scenario, centre: Area | Scenario['transmitter']): number {
  const masts = [scenario.transmitter, ...(scenario.otherTransmitters ?? [])];
  return scenario.radiusKm + Math.max(...masts.map((mast) => bearing(centre, mast).distanceM)) / 1000;
}

/** What to download: the main transmitter's circle, widened to hold those of the others. */
export function areaOf(scenario: Scenario): Area {
  const { transmitter, radiusKm, otherTransmitters } = scenario;
  const wideKm = otherTransmitters?.length ? Math.ceil(reachKm(scenario, transmitter)) : radiusKm;
  return { lat: transmitter.lat, lon: transmitter.lon, radiusKm: Math.min(LIMITS.maxRadiusKm, wideKm) };
}

export function covers(area: Area, scenario: Scenario): boolean {
  return reachKm(scenario, area) <= SLACK * area.radiusKm;
}

/** The layers that a download would improve on. The user's own files and values are never among them. */
export function roughLayers(scenario: Scenario, files: Catalogue): DownloadedKey[] {
  const isRough = (path: string): boolean => SAMPLE_PATHS.includes(path) || (!!areaOfName(path) && !files.has(path));
  return DOWNLOADED_KEYS.filter((key) => {
    const spec = scenario[key];
    if (typeof spec === 'string' && /^(builtin|none)$/i.test(spec.trim())) return true;
    // Night and day temperatures stand in the place of the mean.
    return spec === undefined ? !scenario.temperatureMin : pathsOf(scenario, key).some(isRough);
  });
}

/** The downloaded layers that the scenario's circles have left, each with what it covers. */
export function outgrownLayers(scenario: Scenario): { key: DownloadedKey; area: Area }[] {
  return DOWNLOADED_KEYS.flatMap((key) => {
    const [area, ...others] = pathsOf(scenario, key).map(areaOfName);
    return area && !others.length && !covers(area, scenario) ? { key, area } : [];
  });
}
