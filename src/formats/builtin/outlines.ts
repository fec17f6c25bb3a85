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
  const parts = cells.map((cell): Outlines => {
    const [sea, lakes] = [polygonsOf(cell, 'sea'), polygonsOf(cell, 'lakes')];
    const shores = (polygons: Float64Array[][]): Float64Array[] =>
      polygons.flat().flatMap((ring) => shoresOf(ring, cell.bounds));
    return { sea, lakes, coast: shores(sea), lakeShores: shores(lakes), borders: bordersOf(cell) };
  });
  return {
    sea: parts.flatMap((part) => part.sea),
    lakes: parts.flatMap((part) => part.lakes),
    coast: parts.flatMap((part) => part.coast),
    lakeShores: parts.flatMap((part) => part.lakeShores),
    borders: parts.flatMap((part) => part.borders),
  };
}
