import { bearing, type LatLon } from '../../src/geo/geodesic.js';
import type { Grid } from '../../src/geo/grid.js';
import { locateGrid } from '../../src/geo/grid-locator.js';
import { serviceContours } from '../../src/planning/contours.js';

const LEVEL = [{ thresholdDbuVPerM: 0, label: 'zero' }];
export const RADIUS_KM = 100;
export const discKm2 = (radiusKm: number) => Math.PI * radiusKm ** 2;

function gridAt({ lat, lon }: LatLon): Grid {
  return {
    epsg: 4326,
    geographic: true,
    width: 200,
    height: 200,
    left: lon - 2,
    top: lat + 1,
    pixelWidth: 0.02,
    pixelHeight: 0.01,
  };
}

export function gridRoundPole({ lat, lon }: LatLon): Grid {
  const top = lat > 0 ? 90 : -88.5;
  return {
    epsg: 4326,
    geographic: true,
    width: 360,
    height: 150,
    left: lon - 180,
    top,
    pixelWidth: 1,
    pixelHeight: 0.01,
  };
}

/** The contour at 0 of a function of distance and bearing, which has no value beyond the radius. */
export async function trace(centre: LatLon, field: (km: number, azimuthDeg: number) => number, grid = gridAt(centre)) {
  const locator = await locateGrid(grid);
  const values = new Float32Array(grid.width * grid.height).map((_, i) => {
    const { distanceM, azimuthDeg } = bearing(
      centre,
      locator.toLatLon((i % grid.width) + 0.5, Math.floor(i / grid.width) + 0.5),
    );
    return distanceM > 1000 * RADIUS_KM ? Number.NaN : field(distanceM / 1000, azimuthDeg);
  });
  const { areas, lines } = serviceContours(values, grid, locator, LEVEL, [{ centre, radiusM: 1000 * RADIUS_KM }]);
  return { area: areas.features[0], line: lines.features[0] };
}

/** Above 0 within 10 km, from 30 to 50 km and from 70 to 90 km. */
export const target = (km: number) => Math.cos((km * Math.PI) / 20);
export const TARGET_KM2 = discKm2(10) + discKm2(50) - discKm2(30) + discKm2(90) - discKm2(70);
export const anticlockwise = (ring: number[][]) =>
  ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x) * (ring[i][1] + y), 0) > 0;
