import { LIMITS } from '../base/limits.js';
import type { PointField } from '../coverage/types.js';
import type { Row } from '../formats/text/table.js';
import { bearing, type LatLon, lonNear } from '../geo/geodesic.js';
import { layerName } from '../layers/all.js';

export const PLACE_COLUMNS = [
  { name: 'lat', aliases: ['latitude', 'lat_deg', 'latitude_deg', 'lat_deg_n'] },
  { name: 'lon', aliases: ['longitude', 'lon_deg', 'longitude_deg', 'lon_deg_e', 'long', 'lng'] },
  { name: 'name', aliases: ['site', 'site_name', 'place'], optional: true },
];

/** Closer than this, a receiver is at the mast itself, where the field has no finite value. */
const NEAREST_M = 10;

/** A row's position, which must lie within the ground wave's reach of the transmitter. */
export function placeOf(row: Row, transmitter: LatLon): LatLon {
  const lat = row.number('lat', { min: -90, max: 90 });
  const lon = row.number('lon', { min: -180, max: 360 });
  const place = { lat, lon: lon > 180 ? +lonNear(lon, 0).toFixed(9) : lon };
  const { distanceM } = bearing(transmitter, place);
  if (distanceM < NEAREST_M) throw row.error("this is the transmitter's own position. Remove the row, or correct it.");
  if (distanceM > 1000 * LIMITS.maxRadiusKm) {
    throw row.error(
      `this place is ${Math.round(distanceM / 1000)} km from the transmitter, beyond the limit of ${LIMITS.maxRadiusKm} km. Check the signs of lat and lon, and that they are not swapped.`,
    );
  }
  return place;
}

/** Says which layers have no data along the way to some of a file's places. */
export function gapWarnings(file: string, paths: readonly PointField[]): string[] {
  return [...new Set(paths.flatMap((path) => path.gaps))].map((key) => {
    const count = paths.filter((path) => path.gaps.includes(key)).length;
    return `The ${layerName(key)} layer has gaps on the paths to ${count} of the ${paths.length} places in ${file}, so their fields are less sure.`;
  });
}
