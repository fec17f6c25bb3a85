// Reads the files of layers/earth, whose format layers/README.md describes.

import { compiled } from '../../base/loops/compiled.js';
import type { Bounds, LatLon } from '../../geo/geodesic.js';
import { madeBy, parted } from '../../geo/paths.js';
import * as loops from './decode.loops.js';
import { readSized, readUnsigned } from './varint.js';

const { readNumbers, tracePaths } = compiled(loops, { readNumbers: ['fills'], tracePaths: ['fills', 'fills'] });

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

/** A section's paths, in groups. If `isGrouped`, each group starts with its size. Otherwise each path is a group. */
function pathsOf({ bounds, unitsPerDeg }: Cell, section: Uint8Array, isGrouped: boolean): Float64Array[][] {
  const numbers = new Int32Array(section.length);
  const count = readNumbers(numbers, section);
  const starts: number[] = [];
  const groupEnds: number[] = [];
  for (let at = 0; at < count; groupEnds.push(starts.length)) {
    for (let left = isGrouped ? numbers[at++] : 1; left > 0; left--) {
      const end = at + 1 + 2 * numbers[at];
      // The compiled loop checks no index.
      if (!(end > at && end <= count))
        throw new Error('A built-in file in layers/earth is damaged. Reinstall Forestwave.');
      starts.push(at);
      at = end;
    }
  }
  const pathStarts = Int32Array.from(starts);
  const paths = parted(
    madeBy(starts.length, (points, ends) =>
      tracePaths(points, ends, numbers, pathStarts, bounds.west, bounds.south, unitsPerDeg),
    ),
  );
  return groupEnds.map((end, i) => paths.slice(i && groupEnds[i - 1], end));
}

/** Each polygon is its outer ring and then its holes; each ring is closed, in lon, lat pairs. */
export function polygonsOf(cell: Cell, kind: 'sea' | 'lakes'): Float64Array[][] {
  return pathsOf(cell, cell.sections[kind], true);
}

export function linesOf(cell: Cell, kind: LineKind): Float64Array[] {
  return pathsOf(cell, cell.sections[kind], false).flat();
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
