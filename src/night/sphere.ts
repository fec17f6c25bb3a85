import { type LatLon, RADIANS_PER_DEGREE } from '../geo/geodesic.js';

// Both sky-wave methods are stated on a sphere.

export const KM_PER_DEGREE = 111.18;
const RADIUS_KM = KM_PER_DEGREE / RADIANS_PER_DEGREE;

type Vector = readonly [x: number, y: number, z: number];

/** A place, as a unit vector too: a map asks for many paths from each. */
export interface Terminal extends LatLon {
  vector: Vector;
}

export function terminalAt({ lat, lon }: LatLon): Terminal {
  const latRad = lat * RADIANS_PER_DEGREE;
  const lonRad = lon * RADIANS_PER_DEGREE;
  const fromAxis = Math.cos(latRad);
  return { lat, lon, vector: [fromAxis * Math.cos(lonRad), fromAxis * Math.sin(lonRad), Math.sin(latRad)] };
}

export function cosineBetween({ vector: a }: Terminal, { vector: b }: Terminal): number {
  return Math.max(-1, Math.min(1, a[0] * b[0] + a[1] * b[1] + a[2] * b[2]));
}

export function distanceKmBetween(from: Terminal, to: Terminal): number {
  return RADIUS_KM * Math.acos(cosineBetween(from, to));
}

/** At `from`, clockwise from true north. */
export function azimuthDegBetween(from: Terminal, to: Terminal): number {
  const eastward = from.vector[0] * to.vector[1] - from.vector[1] * to.vector[0];
  const northward = to.vector[2] - from.vector[2] * cosineBetween(from, to);
  return (Math.atan2(eastward, northward) / RADIANS_PER_DEGREE + 360) % 360;
}

/** The place `alongKm` from one terminal on the great circle to another. */
export function pointTowards(from: Terminal, to: Terminal, alongKm: number): Terminal {
  const arcRad = Math.acos(cosineBetween(from, to));
  if (Math.sin(arcRad) < 1e-7) return from;
  const ofFrom = Math.sin(arcRad - alongKm / RADIUS_KM) / Math.sin(arcRad);
  const ofTo = Math.sin(alongKm / RADIUS_KM) / Math.sin(arcRad);
  const x = ofFrom * from.vector[0] + ofTo * to.vector[0];
  const y = ofFrom * from.vector[1] + ofTo * to.vector[1];
  const z = ofFrom * from.vector[2] + ofTo * to.vector[2];
  const lat = Math.atan2(z, Math.sqrt(x * x + y * y)) / RADIANS_PER_DEGREE;
  return { lat, lon: Math.atan2(y, x) / RADIANS_PER_DEGREE, vector: [x, y, z] };
}
