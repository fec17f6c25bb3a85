// Reads the files of layers/earth, whose format layers/README.md describes.
import type { Bounds, LatLon } from '../../geo/geodesic.js';
import { type Cursor, readAll, readSigned, readSized, readUnsigned } from './varint.js';

type LineKind = 'borders' | 'states' | 'rivers';

export interface Cell {
  bounds: Bounds;
  unitsPerDeg: number;
  sections: Record<'sea' | 'lakes' | LineKind | 'towns', Uint8Array>;
}

export interface Town extends LatLon {
  name: string;
  population: number;
}

/** Parallels and meridians curve in most projections, so an edge along one has a point this often. */
const EDGE_STEP_DEG = 0.25;

/** Undefined unless the bytes are exactly that many cells. */
export function splitSections(bytes: Uint8Array, cellCount: number): Cell['sections'][] | undefined {
  const cursor = { bytes, at: 0 };
  const next = (): Uint8Array => readSized(cursor);
  const cells = Array.from({ length: cellCount }, () => ({
    sea: next(),
    lakes: next(),
    borders: next(),
    states: next(),
    rivers: next(),
    towns: next(),
  }));
  return cursor.at === bytes.length ? cells : undefined;
}

/** Adds the multiples of the step that lie between two ends, so that neighbouring cells get the same points. */
function fillEdge(path: number[], lon: number, lat: number): void {
  const alongParallel = lat === path[path.length - 1];
  const from = path[path.length - (alongParallel ? 2 : 1)] / EDGE_STEP_DEG;
  const to = (alongParallel ? lon : lat) / EDGE_STEP_DEG;
  const direction = Math.sign(to - from);
  for (let i = direction * (Math.floor(direction * from) + 1); direction * (to - i) > 0; i += direction) {
    if (alongParallel) path.push(i * EDGE_STEP_DEG, lat);
    else path.push(lon, i * EDGE_STEP_DEG);
  }
}

function readPath(cursor: Cursor, { bounds, unitsPerDeg }: Cell): Float64Array {
  const path: number[] = [];
  let x = bounds.west * unitsPerDeg;
  let y = bounds.south * unitsPerDeg;
  for (let left = readUnsigned(cursor); left > 0; left--) {
    const east = readSigned(cursor);
    const north = readSigned(cursor);
    x += east;
    y += north;
    if (path.length && !(east && north)) fillEdge(path, x / unitsPerDeg, y / unitsPerDeg);
    path.push(x / unitsPerDeg, y / unitsPerDeg);
  }
  return new Float64Array(path);
}

/** Each polygon is its outer ring and then its holes; each ring is closed, in lon, lat pairs. */
export function polygonsOf(cell: Cell, kind: 'sea' | 'lakes'): Float64Array[][] {
  return readAll(cell.sections[kind], (cursor) =>
    Array.from({ length: readUnsigned(cursor) }, () => readPath(cursor, cell)),
  );
}

export function linesOf(cell: Cell, kind: LineKind): Float64Array[] {
  return readAll(cell.sections[kind], (cursor) => readPath(cursor, cell));
}

/** The largest first. */
export function townsOf({ sections, bounds, unitsPerDeg }: Cell): Town[] {
  if (!sections.towns.length) return [];
  const cursor = { bytes: sections.towns, at: 0 };
  const names = new TextDecoder().decode(readSized(cursor)).split('\n');
  const populations = names.map(() => readUnsigned(cursor));
  for (let i = 1; i < names.length; i++) populations[i] = populations[i - 1] - populations[i];
  return names.map((name, i) => ({
    name,
    lon: (bounds.west * unitsPerDeg + readUnsigned(cursor)) / unitsPerDeg,
    lat: (bounds.south * unitsPerDeg + readUnsigned(cursor)) / unitsPerDeg,
    population: populations[i],
  }));
}
