import { expect, it } from 'vitest';
import { resolveCrs } from '../../src/geo/resolve-crs.js';
import { commonGrid } from '../../src/planning/circles.js';

const circle = (lat, lon) => ({ centre: { lat, lon }, radiusM: 200_000 });

it('goes the whole way round a pole that only the second circle holds', async () => {
  const { grid } = commonGrid([circle(85, 0), circle(89, 90)], await resolveCrs('EPSG:4326'), 10_000, 1e6);
  expect(grid.width * grid.pixelWidth).toBeCloseTo(360, 6);
  expect(grid.top).toBe(90);
});

it('has larger pixels where the wanted ones would be too many', async () => {
  const { grid, pixelM } = commonGrid([circle(50, 0), circle(50, 9)], await resolveCrs('EPSG:4326'), 1000, 1e5);
  expect(pixelM).toBeGreaterThan(1000);
  expect(grid.width * grid.height).toBeLessThanOrEqual(1e5);
});
