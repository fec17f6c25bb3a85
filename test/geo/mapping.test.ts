import { describe, expect, it } from 'vitest';
import { fromPlane } from '../../src/geo/geodesic.js';
import { standIn } from '../../src/geo/mapping.js';

const BOX = { minX: -5e5, minY: -5e5, maxX: 5e5, maxY: 5e5 };
const geodesicMap = (centre) => (x, y) => {
  const { lon, lat } = fromPlane(centre, x, y);
  return [lon, lat];
};

describe('a stand-in', () => {
  it('follows a geodesic map 1,000 km wide at 61°N to 10 cm', () => {
    const exact = geodesicMap({ lat: 61, lon: 25 });
    const quick = standIn(exact, BOX, 0.1);
    const errorsM = Array.from({ length: 500 }, (_, i) => {
      const [x, y] = [5e5 * Math.sin(i), 5e5 * Math.cos(1.37 * i)];
      const [[lon, lat], [quickLon, quickLat]] = [exact(x, y), quick(x, y)];
      return 111_400 * Math.hypot((quickLon - lon) * Math.cos((lat * Math.PI) / 180), quickLat - lat);
    });
    expect(quick).not.toBe(exact);
    expect(Math.max(...errorsM)).toBeLessThan(0.1);
  });

  it.each([
    ['holds a pole', geodesicMap({ lat: 88, lon: 25 })],
    ['has a seam', (x, y) => [x > 4.9e5 ? x - 1e6 : x, y]],
    ['fails in a corner', (x, y) => [x + y > 9.9e5 ? Number.NaN : x, y]],
  ])('is the mapping itself where that %s', (_, exact) => {
    expect(standIn(exact, BOX, 0.1)).toBe(exact);
  });
});
