import { LIMITS } from '../base/limits.js';
import type { PointField } from '../coverage/types.js';
import { POSITION_COLUMNS, positionOf, RADIAL_COLUMNS } from '../formats/text/position-columns.js';
import type { Row } from '../formats/text/table.js';
import { bearing, type LatLon } from '../geo/geodesic.js';
import { layerName } from '../layers/all.js';

export const PLACE_COLUMNS = [
  ...POSITION_COLUMNS,
  ...RADIAL_COLUMNS,
  { name: 'name', aliases: ['site', 'site_name', 'place'], optional: true },
];

/** Closer than this, a receiver is at the mast itself, where the field has no finite value. */
const NEAREST_M = 10;

/** A row's position, which must lie within the ground wave's reach of the transmitter. */
export function placeOf(row: Row, transmitter: LatLon): LatLon {
  const place = positionOf(row, transmitter);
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
