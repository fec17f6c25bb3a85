import type { ReadBuiltin } from '../../base/files.js';
import { loadCells } from '../../formats/builtin/cells.js';
import { type Cell, polygonsOf } from '../../formats/builtin/decode.js';
import type { Shape } from '../../formats/vector/shapes.js';
import type { Cover, PolygonLayer } from '../layer.js';

const LAND: Cover = { forest: 0, lake: 0, sea: 0, water: 0 };
const COVERS = { sea: { ...LAND, sea: 1 }, lakes: { ...LAND, lake: 1 } };

function shapesOf(cell: Cell): Shape<Cover>[] {
  return (['sea', 'lakes'] as const).flatMap((kind) =>
    polygonsOf(cell, kind).map((rings) => ({ rings, value: COVERS[kind] })),
  );
}

/** The world's sea and lakes, in pieces of at most 5° a side that do not overlap. The Caspian is sea. */
export function builtinWater(readBuiltin: ReadBuiltin): PolygonLayer<Cover> {
  return {
    kind: 'polygons',
    shapes: async (bounds) => (await loadCells(readBuiltin, bounds)).flatMap(shapesOf),
    outside: LAND,
    reading: { description: 'Built-in sea and lakes (Natural Earth 1:10m)', files: [], warnings: [] },
  };
}
