import type { LatLon } from '../geo/geodesic.js';

/** Whether the nearest sea is, roughly, the Baltic. */
export const isByTheBaltic = ({ lat, lon }: LatLon): boolean =>
  lat > 52 && lat < 67 && lon > (lat > 60 ? 15 : 11) && lon < 35;
