import type { ReadBuiltin } from '../../base/files.js';
import type { Bounds } from '../../geo/geodesic.js';
import { type Cell, splitSections } from './decode.js';
import { builtinReader } from './reader.js';

const BLOCK_DEG = 10;
const CELL_DEG = 5;
const CELLS_PER_SIDE = BLOCK_DEG / CELL_DEG;
const CELLS_AROUND = 360 / CELL_DEG;
const UNITS_PER_DEG = 4000;
const WORLD_UNITS_PER_DEG = 100;

const readBlock = builtinReader((bytes) => splitSections(bytes, CELLS_PER_SIDE ** 2));
const readWorld = builtinReader((bytes) => splitSections(bytes, 1));

function blockPath(west: number, south: number): string {
  const digits = (degrees: number, count: number): string => String(Math.abs(degrees)).padStart(count, '0');
  return `earth/${south < 0 ? 's' : 'n'}${digits(south, 2)}${west < 0 ? 'w' : 'e'}${digits(west, 3)}.bin`;
}

/** Columns count east from 180°W, and may lie whole turns away; rows count north from the south pole. */
async function loadCell(readBuiltin: ReadBuiltin, column: number, row: number): Promise<Cell> {
  const home = ((column % CELLS_AROUND) + CELLS_AROUND) % CELLS_AROUND;
  const corner = (index: number): number => Math.floor(index / CELLS_PER_SIDE) * BLOCK_DEG;
  const block = await readBlock(readBuiltin, blockPath(corner(home) - 180, corner(row) - 90));
  const west = column * CELL_DEG - 180;
  const south = row * CELL_DEG - 90;
  return {
    bounds: { west, south, east: west + CELL_DEG, north: south + CELL_DEG },
    unitsPerDeg: UNITS_PER_DEG,
    sections: block[(row % CELLS_PER_SIDE) * CELLS_PER_SIDE + (home % CELLS_PER_SIDE)],
  };
}

/** The cells that touch `bounds`, in its own longitudes, and no place twice. */
export function loadCells(readBuiltin: ReadBuiltin, bounds: Bounds): Promise<Cell[]> {
  const first = Math.floor((bounds.west + 180) / CELL_DEG);
  const last = Math.min(Math.floor((bounds.east + 180) / CELL_DEG), first + CELLS_AROUND - 1);
  const rowOf = (lat: number): number => Math.max(0, Math.min(Math.floor((lat + 90) / CELL_DEG), 180 / CELL_DEG - 1));
  const cells: Promise<Cell>[] = [];
  for (let row = rowOf(bounds.south); row <= rowOf(bounds.north); row++) {
    for (let column = first; column <= last; column++) cells.push(loadCell(readBuiltin, column, row));
  }
  return Promise.all(cells);
}

/** The whole earth as one cell, in less detail. */
export async function loadWorldCell(readBuiltin: ReadBuiltin): Promise<Cell> {
  const [sections] = await readWorld(readBuiltin, 'earth/world.bin');
  return { bounds: { west: -180, south: -90, east: 180, north: 90 }, unitsPerDeg: WORLD_UNITS_PER_DEG, sections };
}
