import { expect, it } from 'vitest';
import { circleBounds, circlePoints } from '../../src/geo/geodesic.js';

it.each([
  [0, 0, 1],
  [60.98, 25.64, 300],
  [-45, 179.5, 2000],
  [87.3, -60, 300],
  [-72, 10, 2000],
])('bounds the rim of a circle at %d°, %d° of %d km, and no more', (lat, lon, radiusKm) => {
  const rim = circlePoints({ lat, lon }, 1e3 * radiusKm, 360);
  const [lons, lats] = [rim.map((point) => point.lon), rim.map((point) => point.lat)];
  expect(circleBounds({ lat, lon }, 1e3 * radiusKm)).toEqual({
    west: expect.closeTo(Math.min(...lons), 10),
    east: expect.closeTo(Math.max(...lons), 10),
    south: expect.closeTo(Math.min(...lats), 10),
    north: expect.closeTo(Math.max(...lats), 10),
  });
});

it.each([1, -1])('takes in every longitude round a pole, on the side %d of the equator', (side) => {
  const { west, east, south, north } = circleBounds({ lat: 89 * side, lon: 10 }, 300e3);
  expect([west, east, side > 0 ? north : south]).toEqual([-170, 190, 90 * side]);
  // A degree of latitude is 111.69 km there.
  expect(side > 0 ? south : -north).toBeCloseTo(89 - 300 / 111.69, 3);
});
