import { destination, type LatLon, lonNear } from '../../geo/geodesic.js';
import type { Scenario } from '../../scenario/schema.js';

const FIRST_AZIMUTH_DEG = 40;
/** The golden angle: each new station falls in one of the widest gaps. */
const TURN_DEG = 137.5;
const SHARE_OF_RADIUS = 0.75;

export const othersCount = (scenario: Scenario): number => scenario.otherTransmitters?.length ?? 0;
export const isSamePlace = (a: LatLon, b: LatLon): boolean => a.lat === b.lat && a.lon === b.lon;

/** A twin of the main transmitter, well inside the circle and clear of the stations added before it. */
export function addStation(draft: Scenario): void {
  const others = draft.otherTransmitters ?? [];
  let number = others.length + 2;
  while (others.some(({ name }) => name === `Transmitter ${number}`)) number++;
  const azimuthDeg = FIRST_AZIMUTH_DEG + TURN_DEG * (number - 2);
  const { lat, lon } = destination(draft.transmitter, azimuthDeg, SHARE_OF_RADIUS * 1000 * draft.radiusKm);
  const position = { lat: Number(lat.toFixed(3)), lon: Number(lonNear(lon, 0).toFixed(3)) };
  const { frequencyKHz, powerKw, cmfV } = draft.transmitter;
  draft.otherTransmitters = [...others, { name: `Transmitter ${number}`, ...position, frequencyKHz, powerKw, cmfV }];
}

export function removeStation(draft: Scenario, index: number): void {
  const rest = draft.otherTransmitters?.toSpliced(index, 1);
  draft.otherTransmitters = rest?.length ? rest : undefined;
}
