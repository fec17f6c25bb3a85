import { InputError } from '../../base/errors.js';
import { bearing, destination, type LatLon, lonNear } from '../../geo/geodesic.js';
import { type KnownArea, USUAL_WIDTH_DEG } from './known-area.js';

type Corner = [lon: number, lat: number];

/** Edges are straight in longitude and latitude. Pieces this short stray from the true line by a few metres. */
const SIDE_PIECE_KM = 5;
const ARC_PIECE_DEG = 0.5;

/** Even steps from one value towards another, which is left out. */
function stepsBetween(from: number, to: number, longest: number): number[] {
  const count = Math.ceil(Math.abs(to - from) / longest);
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / count);
}

/** Turf's sectors lie on a sphere, and would miss the ellipsoid's radials by up to 0.5% of the distance. */
function stretchCorners(area: Partial<KnownArea>): Corner[] {
  const { lat, lon, azimuthDeg = 0, widthDeg = USUAL_WIDTH_DEG, fromKm = 0, toKm = 0 } = area;
  if (lat === undefined || lon === undefined) {
    throw new InputError(
      'There is no transmitter for the known radials to start from. Give them lat and lon, or give a scenario file.',
    );
  }
  const origin: LatLon = { lat, lon };
  if (bearing(origin, { lat: lat < 0 ? -90 : 90, lon }).distanceM <= toKm * 1e3) {
    throw new InputError(`A known radial of ${toKm} km reaches as far as the pole. Shorten it, or give a polygon.`);
  }
  const leftDeg = azimuthDeg - widthDeg / 2;
  const rightDeg = azimuthDeg + widthDeg / 2;
  const at = (deg: number, km: number): Corner => {
    const place = destination(origin, deg, km * 1e3);
    return [place.lon, place.lat];
  };
  return [
    ...stepsBetween(fromKm, toKm, SIDE_PIECE_KM).map((km) => at(leftDeg, km)),
    ...stepsBetween(leftDeg, rightDeg, ARC_PIECE_DEG).map((deg) => at(deg, toKm)),
    ...stepsBetween(toKm, fromKm, SIDE_PIECE_KM).map((km) => at(rightDeg, km)),
    ...(fromKm ? stepsBetween(rightDeg, leftDeg, ARC_PIECE_DEG).map((deg) => at(deg, fromKm)) : []),
  ];
}

/** An area's closed outline. Longitudes run on past ±180, so that no edge jumps. */
export function outlineOf(area: Partial<KnownArea>): Corner[] {
  const corners: Corner[] = [];
  for (const [lon, lat] of area.polygon ?? stretchCorners(area)) {
    corners.push([lonNear(lon, corners.at(-1)?.[0] ?? lon), lat]);
  }
  return [...corners, corners[0]];
}

/** Where a stretch of a radial lies, in words. */
export function stretchText({ azimuthDeg, widthDeg = USUAL_WIDTH_DEG, fromKm = 0, toKm, lat, lon }: KnownArea): string {
  return `${azimuthDeg}° ± ${widthDeg / 2}°, ${fromKm} to ${toKm} km from ${lat}, ${lon}`;
}

export const areaName = ({ name, polygon, azimuthDeg }: Partial<KnownArea>, index: number): string =>
  name ?? (polygon ? `Area ${index + 1}` : `Radial ${azimuthDeg}°`);
