import type { LatLon } from '../../geo/geodesic.js';

export function positionText({ lat, lon }: LatLon, decimals = 6): string {
  const size = (degrees: number): number => Number(Math.abs(degrees).toFixed(decimals));
  return `${size(lat)}° ${lat < 0 ? 'S' : 'N'}, ${size(lon)}° ${lon < 0 ? 'W' : 'E'}`;
}
