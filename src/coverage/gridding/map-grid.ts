import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import type { Crs } from '../../geo/crs.js';
import { bearing, type Circle, circleBounds, circlePoints, degreeLengthsM, lonNear } from '../../geo/geodesic.js';
import type { Grid } from '../../geo/grid.js';

/** Nearer the pole than this, a pixel's width in degrees stops growing. */
const WIDEST_LAT = 80;

function geographicExtent(circles: readonly Circle[], crs: Crs): [number, number][] {
  return circles.flatMap(({ centre, radiusM }) => {
    const near = { lat: centre.lat, lon: lonNear(centre.lon, circles[0].centre.lon) };
    const { west, south, east, north } = circleBounds(near, radiusM);
    return [crs.project({ lat: south, lon: west }), crs.project({ lat: north, lon: east })];
  });
}

function projectedExtent(circles: readonly Circle[], crs: Crs): [number, number][] {
  return circles.flatMap(({ centre, radiusM }) => {
    const rim = circlePoints(centre, radiusM, 360);
    const points = rim.map((point) => crs.project(point));
    const strides = points.map(([x, y], i) => Math.hypot(x - points[(i + 1) % 360][0], y - points[(i + 1) % 360][1]));
    const returns = points.every(([x, y], i) => bearing(rim[i], crs.unproject(x, y)).distanceM < 100);
    const unbroken = Math.max(...strides) < 20 * Math.min(...strides);
    if (returns && unbroken) return points;
    const cure = 'Choose a system made for this place, or EPSG:4326.';
    throw new InputError(`The circle does not fit on one map in ${crs.name}. ${cure}`, 'crs');
  });
}

/** The smallest grid that holds the circles. The first one's centre is a pixel's corner, so no pixel is on the mast. */
export function gridAround(circles: readonly Circle[], pixelM: number, crs: Crs): Grid {
  const { epsg, geographic, unitM = 1 } = crs;
  if (!epsg) throw new InputError(`${crs.name} has no EPSG code. Give one, such as EPSG:3067.`, 'crs');
  const { centre } = circles[0];
  const degree = degreeLengthsM(Math.min(WIDEST_LAT, Math.abs(centre.lat)));
  const points = geographic ? geographicExtent(circles, crs) : projectedExtent(circles, crs);
  const polar = geographic ? points.find(([, lat]) => Math.abs(lat) >= 90) : undefined;
  // A map around a pole goes the whole way round, and its last row ends on the pole.
  const [x, y] = polar ? [centre.lon, polar[1]] : crs.project(centre);
  const sideDeg = pixelM / degree.eastM;
  const pixelWidth = geographic ? (polar ? 180 / Math.ceil(180 / sideDeg) : sideDeg) : pixelM / unitM;
  const pixelHeight = pixelM / (geographic ? degree.northM : unitM);
  /** The pixels from the corner to the farthest point in one direction, but not past the world's edge. */
  const reach = (offset: (point: [number, number]) => number, side: number, edgeDeg: number): number => {
    const wanted = Math.ceil(Math.max(...points.map(offset)) / side - 1e-6);
    return geographic ? Math.min(wanted, Math.floor(edgeDeg / side + 1e-6)) : wanted;
  };
  // The circle that holds the pole need not be the first, so its own bounds may be off centre.
  const halfTurn = polar && Math.round(180 / pixelWidth);
  const west = halfTurn ?? reach((point) => x - point[0], pixelWidth, 180);
  const north = reach((point) => point[1] - y, pixelHeight, 90 - y);
  const width = west + (halfTurn ?? reach((point) => point[0] - x, pixelWidth, 180));
  const height = north + reach((point) => y - point[1], pixelHeight, 90 + y);
  if (width * height > LIMITS.maxPixels) {
    const cause = `Pixels of ${pixelM} m make a map of ${width} × ${height}, over the limit of ${LIMITS.maxPixels / 1e6} million.`;
    const leastM = Math.ceil(1.01 * pixelM * Math.sqrt((width * height) / LIMITS.maxPixels));
    throw new InputError(`${cause} Give pixels of at least ${leastM} m.`, 'pixelM');
  }
  if (pixelM > Math.max(...circles.map(({ radiusM }) => radiusM))) {
    throw new InputError(`A pixel of ${pixelM} m is larger than the radius. Give a smaller one.`, 'pixelM');
  }
  const left = x - west * pixelWidth;
  const top = y + north * pixelHeight;
  return { epsg, geographic, width, height, left, top, pixelWidth, pixelHeight };
}
