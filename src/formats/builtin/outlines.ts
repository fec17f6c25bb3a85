import type { Bounds } from '../../geo/geodesic.js';
import { type Cell, linesOf, polygonsOf } from './decode.js';

/** A basemap as flat arrays of lon, lat pairs. */
export interface Outlines {
  sea: Float64Array[][];
  lakes: Float64Array[][];
  coast: Float64Array[];
  lakeShores: Float64Array[];
  /** Where a cell's edge cuts through water. */
  cuts: Float64Array[];
  borders: Float64Array[];
  states: Float64Array[];
  rivers: Float64Array[];
}

/** Sorts the stretches of a ring into real shore, and cuts along its cell's edge. */
function splitRing(ring: Float64Array, bounds: Bounds, shores: Float64Array[], cuts: Float64Array[]): void {
  const { west, south, east, north } = bounds;
  /** Of the segment that ends at `i`. */
  const isCut = (i: number): boolean =>
    (ring[i] === ring[i - 2] && (ring[i] === west || ring[i] === east)) ||
    (ring[i + 1] === ring[i - 1] && (ring[i + 1] === south || ring[i + 1] === north));
  let start = 0;
  for (let i = 2; i < ring.length; i += 2) {
    const goesOn = i + 2 < ring.length && isCut(i + 2) === isCut(i);
    if (goesOn) continue;
    (isCut(i) ? cuts : shores).push(ring.subarray(start, i + 2));
    start = i;
  }
}

export function outlinesOf(cells: Cell[]): Outlines {
  const outlines: Outlines = {
    sea: [],
    lakes: [],
    coast: [],
    lakeShores: [],
    cuts: [],
    borders: cells.flatMap((cell) => linesOf(cell, 'borders')),
    states: cells.flatMap((cell) => linesOf(cell, 'states')),
    rivers: cells.flatMap((cell) => linesOf(cell, 'rivers')),
  };
  for (const cell of cells) {
    const sea = polygonsOf(cell, 'sea');
    const lakes = polygonsOf(cell, 'lakes');
    outlines.sea.push(...sea);
    outlines.lakes.push(...lakes);
    for (const ring of sea.flat()) splitRing(ring, cell.bounds, outlines.coast, outlines.cuts);
    for (const ring of lakes.flat()) splitRing(ring, cell.bounds, outlines.lakeShores, outlines.cuts);
  }
  return outlines;
}
