import geographiclib from 'geographiclib-geodesic';

const { Geodesic } = geographiclib;

export const RADIANS_PER_DEGREE = Math.PI / 180;
export const WGS84_RADIUS_M = 6_378_137;
const FLATTENING = 1 / 298.257223563;

/** Degrees on WGS 84. */
export interface LatLon {
  lat: number;
  lon: number;
}

export interface Circle {
  centre: LatLon;
  radiusM: number;
}

/** Degrees. Across 180° the longitudes run on past ±180, so `west` is always less than `east`. */
export interface Bounds {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** The longitude of the same meridian that lies within 180° of `nearLon`. */
export function lonNear(lon: number, nearLon: number): number {
  return lon - 360 * Math.round((lon - nearLon) / 360);
}

/** The end of a geodesic. Its longitude runs on from the start's, past ±180 if need be. */
export function destination(from: LatLon, azimuthDeg: number, distanceM: number): LatLon {
  const end = Geodesic.WGS84.Direct(from.lat, from.lon, azimuthDeg, distanceM);
  return { lat: end.lat2 as number, lon: lonNear(end.lon2 as number, from.lon) };
}

/** The geodesic between two points. The azimuth is at `from`, clockwise from true north, from 0 to 360. */
export function bearing(from: LatLon, to: LatLon): { azimuthDeg: number; distanceM: number } {
  const line = Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { azimuthDeg: ((line.azi1 as number) + 360) % 360, distanceM: line.s12 as number };
}

/** A point's metres east and north in the azimuthal equidistant plane of `centre`, where radials are straight. */
export function toPlane(centre: LatLon, point: LatLon): [number, number] {
  const { azimuthDeg, distanceM } = bearing(centre, point);
  const azimuthRad = azimuthDeg * RADIANS_PER_DEGREE;
  return [distanceM * Math.sin(azimuthRad), distanceM * Math.cos(azimuthRad)];
}

export function fromPlane(centre: LatLon, eastM: number, northM: number): LatLon {
  return destination(centre, Math.atan2(eastM, northM) / RADIANS_PER_DEGREE, Math.hypot(eastM, northM));
}

/** Points around a circle, clockwise from north. */
export function circlePoints(centre: LatLon, radiusM: number, count: number): LatLon[] {
  return Array.from({ length: count }, (_, i) => destination(centre, (360 * i) / count, radiusM));
}

/** The whole degree of azimuth towards which a circle that holds no pole reaches furthest east. */
function eastmostDeg(centre: LatLon, radiusM: number): number {
  let low = 0;
  let high = 180;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (destination(centre, middle, radiusM).lon < destination(centre, middle + 1, radiusM).lon) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The box around a circle; every longitude where the circle holds a pole. */
export function circleBounds(centre: LatLon, radiusM: number): Bounds {
  const lats = [0, 180].map((azimuthDeg) => destination(centre, azimuthDeg, radiusM).lat);
  const holds = (lat: number): boolean => bearing(centre, { lat, lon: 0 }).distanceM <= radiusM;
  const polar = holds(90) || holds(-90);
  const eastDeg = eastmostDeg(centre, radiusM);
  return {
    west: polar ? centre.lon - 180 : destination(centre, 360 - eastDeg, radiusM).lon,
    east: polar ? centre.lon + 180 : destination(centre, eastDeg, radiusM).lon,
    south: holds(-90) ? -90 : Math.min(...lats),
    north: holds(90) ? 90 : Math.max(...lats),
  };
}

/** The length of a degree of longitude and of latitude, from the ellipsoid's radii of curvature. */
export function degreeLengthsM(lat: number): { eastM: number; northM: number } {
  const latRad = lat * RADIANS_PER_DEGREE;
  const eccentricitySquared = FLATTENING * (2 - FLATTENING);
  const w = 1 - eccentricitySquared * Math.sin(latRad) ** 2;
  return {
    eastM: (RADIANS_PER_DEGREE * WGS84_RADIUS_M * Math.cos(latRad)) / Math.sqrt(w),
    northM: (RADIANS_PER_DEGREE * WGS84_RADIUS_M * (1 - eccentricitySquared)) / w ** 1.5,
  };
}
