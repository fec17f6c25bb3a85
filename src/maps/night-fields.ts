import type { GridMap } from '../geo/grid.js';
import type { NightFields } from '../night/zones.js';

type Maps = Partial<Record<'night-ground-wave' | 'sky-wave' | 'night-limit', GridMap>>;

/** One period of a prediction's night maps, where it has them. */
export function nightFieldsOf(maps: Maps, period: number): NightFields | undefined {
  const [ground, sky, limit] = [maps['night-ground-wave'], maps['sky-wave'], maps['night-limit']].map(
    (map) => (map?.bands[period] ?? map?.bands[0])?.values,
  );
  return ground && sky && { ground, sky, limit };
}
