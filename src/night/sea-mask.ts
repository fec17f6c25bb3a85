import type { ReadBuiltin } from '../base/files.js';
import { loadCells } from '../formats/builtin/cells.js';
import { type Cell, polygonsOf } from '../formats/builtin/decode.js';
import { type Circle, circleBounds, type LatLon, lonNear } from '../geo/geodesic.js';

const CELL_DEG = 5;
const EDGE_DEG = 1e-9;
/** Rows of about 550 m. */
const ROWS_PER_CELL = 1000;

/** For each row of a cell, how far east of its edge the row crosses a shore. Past an odd number of those lies sea. */
type Crossings = number[][];

const crossingsBySections = new WeakMap<object, Crossings>();

function findCrossings(cell: Cell): Crossings {
  const { west, south } = cell.bounds;
  const rows: Crossings = Array.from({ length: ROWS_PER_CELL }, () => []);
  const rowAt = (lat: number): number => ((lat - south) * ROWS_PER_CELL) / CELL_DEG - 0.5;
  for (const ring of polygonsOf(cell, 'sea').flat()) {
    for (let i = 2; i < ring.length; i += 2) {
      const fromRow = rowAt(ring[i - 1]);
      const toRow = rowAt(ring[i + 1]);
      const endRow = Math.min(ROWS_PER_CELL, Math.max(fromRow, toRow));
      for (let row = Math.max(0, Math.ceil(Math.min(fromRow, toRow))); row < endRow; row++) {
        rows[row].push(ring[i - 2] + ((ring[i] - ring[i - 2]) * (row - fromRow)) / (toRow - fromRow) - west);
      }
    }
  }
  return rows;
}

function crossingsOf(cell: Cell): Crossings {
  const crossings = crossingsBySections.get(cell.sections) ?? findCrossings(cell);
  crossingsBySections.set(cell.sections, crossings);
  return crossings;
}

function cellNumber(lat: number, lon: number): number {
  return 100 * Math.floor(lat / CELL_DEG) + (Math.floor((lonNear(lon, 0) + 180) / CELL_DEG) % (360 / CELL_DEG));
}

/** Says whether a place is salt water, by the built-in coast. It knows only the places within `circles`. */
export async function loadSeaMask(readBuiltin: ReadBuiltin, circles: Circle[]): Promise<(place: LatLon) => boolean> {
  const loaded = await Promise.all(
    circles.map(({ centre, radiusM }) => loadCells(readBuiltin, circleBounds(centre, radiusM))),
  );
  const cells = new Map(loaded.flat().map((cell) => [cellNumber(cell.bounds.south + 1, cell.bounds.west + 1), cell]));
  return ({ lat, lon }) => {
    const cell = cells.get(cellNumber(lat, lon));
    if (!cell) return false;
    const { west, south } = cell.bounds;
    // Rounding may put a place on a cell's edge just outside it.
    const eastDeg = Math.max(EDGE_DEG, Math.min(CELL_DEG - EDGE_DEG, lonNear(lon, west) - west));
    let isSea = false;
    for (const crossingDeg of crossingsOf(cell)[Math.floor(((lat - south) * ROWS_PER_CELL) / CELL_DEG)] ?? []) {
      if (crossingDeg <= eastDeg) isSea = !isSea;
    }
    return isSea;
  };
}
