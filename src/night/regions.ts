import { type LatLon, lonNear } from '../geo/geodesic.js';
import type { SkyWaveMethod } from '../settings/night.js';

type Border = [lat: number, lon: number][];

/** Region 2 lies between lines C and B of the Radio Regulations, here straight on the map, from south to north. */
const WEST_BORDER: Border = [
  [-90, -120],
  [10, -120],
  [10, -170],
  [50, -195],
  [65.5, -169],
  [90, -169],
];
const EAST_BORDER: Border = [
  [-90, -20],
  [-10, -20],
  [40, -50],
  [72, -10],
  [90, -10],
];

/** Below this the FCC has no broadcasting, and its formulas no evidence. */
export const LOWEST_FCC_KHZ = 525;

function borderLon(border: Border, lat: number): number {
  const next = Math.max(
    1,
    border.findIndex(([cornerLat]) => cornerLat >= lat),
  );
  const [southLat, southLon] = border[next - 1];
  const [northLat, northLon] = border[next];
  return southLon + ((northLon - southLon) * (lat - southLat)) / (northLat - southLat);
}

function inRegion2({ lat, lon }: LatLon): boolean {
  const westernLon = lonNear(lon, -100);
  return westernLon >= borderLon(WEST_BORDER, lat) && westernLon <= borderLon(EAST_BORDER, lat);
}

/** Region 3 south of 11°S, which runs from 60°E to 120°W. */
export function inSouthernRegion3({ lat, lon }: LatLon): boolean {
  return lat < -11 && Math.abs(lonNear(lon, 150) - 150) <= 90;
}

/** From Iceland to the Urals, and north of Africa. */
export function inEurope({ lat, lon }: LatLon): boolean {
  return lat >= 35 && lat <= 72 && lon >= -25 && lon <= 60;
}

export function defaultMethod(site: LatLon, frequencyKHz: number): SkyWaveMethod {
  return frequencyKHz >= LOWEST_FCC_KHZ && inRegion2(site) ? 'fcc' : 'itu';
}
