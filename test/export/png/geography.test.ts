import { expect, test } from 'vitest';
import { blankCanvas, WHITE } from '../../../src/export/png/canvas.js';
import { linePainter } from '../../../src/export/png/geography.js';
import { fitView } from '../../../src/export/png/view.js';
import { loadCells } from '../../../src/formats/builtin/cells.js';
import { outlinesOf } from '../../../src/formats/builtin/outlines.js';
import { locateGrid } from '../../../src/geo/grid-locator.js';
import { parted } from '../../../src/geo/paths.js';
import { nodePlatform } from '../../../src/host/node-platform.js';
import { drawnPrediction } from '../../support/drawn-prediction.js';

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

const drawn = await drawnPrediction({ lat: 60.5, lon: 25 }, { side: 16 });
const { grid, bands } = drawn.field;
const view = fitView([bands[0].values], grid, await locateGrid(grid), 100);

test("a path loses the points too close to see, but for its ends and those on a cell's edge", () => {
  const lons = [24.5, 24.5001, 24.9999, 25, 25.0001, 25.0002];
  const [, line] = parted(view.projectPaths([[24, 60], lons.flatMap((lon) => [lon, 60.5])]));
  const kept = [24.5, 24.9999, 25, 25.0002].flatMap((lon) => view.project(lon, 60.5));
  expect([...line]).toEqual(kept.map((value) => expect.closeTo(value, 9)));
});

test.each([
  [1.5, false],
  [8, true],
])('an island %d pixels wide has its shore drawn: %s', (widthPx, isDrawn) => {
  const corner = (x: number, y: number) => view.unproject(50.2 + x * widthPx, 50.2 + y * widthPx);
  const ring = [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 0)].flatMap(({ lon, lat }) => [lon, lat]);
  const panel = blankCanvas(view.width, view.height, WHITE);
  linePainter(view, { ...outlinesOf([]), coast: [Float64Array.from(ring)] }, [])(panel);
  expect(panel.pixels.some((pixel) => pixel !== WHITE)).toBe(isDrawn);
});
