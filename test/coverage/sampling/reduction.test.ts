import { expect, it } from 'vitest';
import { planReduction } from '../../../src/coverage/sampling/reduction.js';
import { WGS84 } from '../../../src/geo/crs.js';

it('starts a working pixel at the mast, as drawn above Axis', () => {
  const raster = { crs: WGS84, levels: [{ width: 40, height: 40 }] };
  const window = { column: 6, row: 10, width: 11, height: 6 };
  const placement = { window, toPixel: [0, 1, 0, 0, 0, 1], columnM: 100, rowM: 100 };
  const { grid, columns, rows } = planReduction(
    raster,
    placement,
    { centre: { lat: 10, lon: 10 }, radiusM: 1e3 },
    0,
    300,
  );
  expect([...columns.ends]).toEqual([1, 4, 7, 10, 11]);
  expect([...rows.ends]).toEqual([3, 6]);
  expect(grid).toMatchObject({ width: 5, height: 2, extent: { left: 2 / 3, right: 13 / 3, top: 0, bottom: 2 } });
});
