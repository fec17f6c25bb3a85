import { expect, test } from 'vitest';
import { loadCells } from '../../../src/formats/builtin/cells.js';
import { outlinesOf } from '../../../src/formats/builtin/outlines.js';
import { nodePlatform } from '../../../src/host/node-platform.js';

function clockwise(ring: Float64Array) {
  let area = 0;
  for (let i = 2; i < ring.length; i += 2) area += (ring[i] - ring[i - 2]) * (ring[i + 1] + ring[i - 1]);
  return area > 0;
}

test('every built-in water runs clockwise and its islands against it, as filling the backdrop needs', async () => {
  const cells = await loadCells(nodePlatform().readBuiltin, { west: -180, south: -90, east: 180, north: 90 });
  const { sea, lakes } = outlinesOf(cells);
  const polygons = [...sea, ...lakes];
  expect(polygons.length).toBeGreaterThan(1000);
  expect(polygons.filter(([outer, ...holes]) => !clockwise(outer) || holes.some(clockwise))).toHaveLength(0);
});
