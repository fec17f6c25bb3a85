import type { Profile } from '../../coverage/types.js';
import { bearing, destination, type LatLon, lonNear } from '../../geo/geodesic.js';
import { dbuVPerMOf } from '../../physics/field.js';

/** A contour is traced to this angle on either side of the other station, since lobes and coasts meet off the line. */
const HALF_WIDTH_DEG = 80;
const STEP_DEG = 10;

/** The radials from one station that face another. */
export interface Fan {
  mast: LatLon;
  /** In the order of `fanAzimuthsDeg`. */
  profiles: Profile[];
  towardsDeg: number;
}

/** Clockwise: the bearing itself, and round bearings beside it, which other fans can share. */
export function fanAzimuthsDeg(towardsDeg: number): number[] {
  const first = Math.ceil((towardsDeg - HALF_WIDTH_DEG) / STEP_DEG);
  const round = Array.from({ length: (2 * HALF_WIDTH_DEG) / STEP_DEG }, (_, i) => ((first + i) * STEP_DEG + 360) % 360);
  return [...new Set([...round, towardsDeg])].sort((a, b) => lonNear(a, towardsDeg) - lonNear(b, towardsDeg));
}

/** The farthest that a field reaches a level along a radial. After a coast it may rise to it again. */
export function contourKm({ distanceKm, periods }: Profile, period: number, mvPerM: number): number {
  const field = periods[period].fieldDbuVPerM;
  const level = dbuVPerMOf(mvPerM);
  const last = field.findLastIndex((value) => value >= level);
  // Within the first step the field goes as 1/d.
  if (last < 0) return distanceKm[0] * 10 ** ((field[0] - level) / 20);
  if (last === field.length - 1) return distanceKm[last];
  const share = (field[last] - level) / (field[last] - field[last + 1]);
  return distanceKm[last] * (distanceKm[last + 1] / distanceKm[last]) ** share;
}

/** The part of a contour that lies within a fan. */
export interface Arc {
  fan: Fan;
  reachesKm: number[];
}

export function arcOf(fan: Fan, period: number, mvPerM: number): Arc {
  return { fan, reachesKm: fan.profiles.map((profile) => contourKm(profile, period, mvPerM)) };
}

/** Undefined outside the fan. */
export function reachTowardsKm({ fan, reachesKm }: Arc, azimuthDeg: number): number | undefined {
  const anglesDeg = fan.profiles.map((profile) => lonNear(profile.azimuthDeg, fan.towardsDeg));
  const wantedDeg = lonNear(azimuthDeg, fan.towardsDeg);
  const next = anglesDeg.findIndex((angleDeg) => angleDeg >= wantedDeg);
  if (next < 1) return undefined;
  const share = (wantedDeg - anglesDeg[next - 1]) / (anglesDeg[next] - anglesDeg[next - 1]);
  return reachesKm[next - 1] + share * (reachesKm[next] - reachesKm[next - 1]);
}

/** How far outside `other` the nearest corner of `arc` lies; negative if it is inside. */
export function gapKm({ fan, reachesKm }: Arc, other: Arc): number {
  const gaps = fan.profiles.map(({ azimuthDeg }, i) => {
    const corner = bearing(other.fan.mast, destination(fan.mast, azimuthDeg, 1000 * reachesKm[i]));
    return corner.distanceM / 1000 - (reachTowardsKm(other, corner.azimuthDeg) ?? -Infinity);
  });
  return Math.min(...gaps);
}
