import type { Segment } from './segments.js';

/** Where a boundary crosses a row or column of pixels, and the values that lie before and after it. */
export interface Crossing {
  /** In pixels, from the left or the top. */
  at: number;
  before: number;
  after: number;
}

/** Pixels in longitude and latitude. */
export interface Lattice {
  west: number;
  north: number;
  pixelDeg: number;
  width: number;
  height: number;
}

/** Each row's crossings from west to east, and each column's from north to south. */
export interface ScanLines {
  rows: Crossing[][];
  columns: Crossing[][];
}

/** An end of a segment, in pixels across the lines and along them. */
type End = [across: number, along: number];

function addCrossings(lines: Crossing[][], from: End, to: End, before: number, after: number): void {
  const slope = (to[1] - from[1]) / (to[0] - from[0]);
  const last = Math.max(from[0], to[0]);
  for (let line = Math.round(Math.min(from[0], to[0])); line + 0.5 < last; line++) {
    lines[line].push({ at: from[1] + slope * (line + 0.5 - from[0]), before, after });
  }
}

export function scanLines(segments: readonly Segment[], lattice: Lattice): ScanLines {
  const rows = Array.from({ length: lattice.height }, (): Crossing[] => []);
  const columns = Array.from({ length: lattice.width }, (): Crossing[] => []);
  const xOf = (lon: number): number => (lon - lattice.west) / lattice.pixelDeg;
  const yOf = (lat: number): number => (lattice.north - lat) / lattice.pixelDeg;
  for (const { lat1, lon1, lat2, lon2, east, west } of segments) {
    addCrossings(rows, [yOf(lat1), xOf(lon1)], [yOf(lat2), xOf(lon2)], west, east);
    const risesEastward = (lat2 - lat1) * (lon2 - lon1) > 0;
    const north = risesEastward ? west : east;
    const south = risesEastward ? east : west;
    addCrossings(columns, [xOf(lon1), yOf(lat1)], [xOf(lon2), yOf(lat2)], north, south);
  }
  for (const line of [...rows, ...columns]) line.sort((a, b) => a.at - b.at);
  return { rows, columns };
}
