import type { Bounds } from '../../geo/geodesic.js';
import { bordersOf, type Cell, polygonsOf } from './decode.js';

/** A basemap as flat arrays of lon, lat pairs. */
export interface Outlines {
  sea: Float64Array[][];
  lakes: Float64Array[][];
  coast: Float64Array[];
  lakeShores: Float64Array[];
  borders: Float64Array[];
}

/** The parts of a ring that are real shore, and not the cut along its cell's edge. */
function shoresOf(ring: Float64Array, { west, south, east, north }: Bounds): Float64Array[] {
  const shores: Float64Array[] = [];
  let start = 0;
  for (let i = 2; i <= ring.length; i += 2) {
    const lon = ring[i];
    const lat = ring[i + 1];
    const cut =
      (lon === ring[i - 2] && (lon === west || lon === east)) ||
      (lat === ring[i - 1] && (lat === south || lat === north));
    if (!cut && i < ring.length) continue;
    if (i - start > 2) shores.push(ring.subarray(start, i));
    start = i;
  }
  return shores;
}

export function outlinesOf(cells: Cell[]): Outlines {
  const outlines: Outlines = { sea: [], lakes: [], coast: [], lakeShores: [], borders: cells.flatMap(bordersOf) };
  for (const cell of cells) {
    const sea = polygonsOf(cell, 'sea');
    const lakes = polygonsOf(cell, 'lakes');
    outlines.sea.push(...sea);
    outlines.lakes.push(...lakes);
    for (const ring of sea.flat()) outlines.coast.push(...shoresOf(ring, cell.bounds));
    for (const ring of lakes.flat()) outlines.lakeShores.push(...shoresOf(ring, cell.bounds));
  }
  return outlines;
}
