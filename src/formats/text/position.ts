import { InputError } from '../../base/errors.js';
import type { LatLon } from '../../geo/geodesic.js';
import { type Angle, anglesIn, degreesOf } from './angles.js';

export type Axis = keyof LatLon;

export const AXES = {
  lat: { title: 'latitude', letters: 'NS', example: '60.98 or 60°58′48″N' },
  lon: { title: 'longitude', letters: 'EW', example: '-84.39 or 84d23m24sW' },
};

const isOf = (axis: Axis, { hemisphere }: Angle): boolean => !hemisphere || AXES[axis].letters.includes(hemisphere);

/** One latitude or longitude, as `-84.39`, `84°23′24″W`, `W 84 23.4` or `84d23mW`. Its range is left to the caller. */
export function parseAngle(typed: string, axis: Axis): number {
  const { title, letters, example } = AXES[axis];
  const [angle] = anglesIn(typed, 1) ?? [];
  if (!angle) throw new InputError(`Give a ${title}, such as ${example}.`);
  if (isOf(axis, angle)) return degreesOf(angle);
  throw new InputError(`A ${title} is ${letters[0]} or ${letters[1]}. Check that the two are not swapped.`);
}

/** Both angles, in decimal degrees or with minutes and seconds. Latitude comes first unless letters say otherwise. */
export function parsePosition(typed: string): LatLon {
  const angles = anglesIn(typed, 2) ?? [];
  const inOrder = [angles, angles.toReversed()].find(([lat, lon]) => lat && isOf('lat', lat) && isOf('lon', lon));
  if (!inOrder) {
    throw new InputError('Give a latitude and a longitude, such as 60.98, 25.64 or 60°58′48″N 25°38′24″E.');
  }
  const [lat, lon] = inOrder.map(degreesOf);
  if (Math.abs(lat) > 90) throw new InputError(`A latitude of ${lat}° is past the pole. Give the latitude first.`);
  if (Math.abs(lon) > 180) throw new InputError(`A longitude of ${lon}° is out of range. Give −180° to 180°.`);
  return { lat, lon };
}
