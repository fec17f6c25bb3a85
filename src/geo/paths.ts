import { compiled } from '../base/loops/compiled.js';
import type { Box } from './mapping.js';
import * as loops from './paths.loops.js';

const { findExtents } = compiled(loops, { findExtents: ['fills'] });

/** A line or a ring, as x, y pairs. */
export type Path = ArrayLike<number>;

/** Some paths one after another, so that one compiled loop can take them all. */
export interface Paths {
  points: Float64Array;
  /** Where each ends among `points`. */
  ends: Int32Array;
}

export function joined(paths: readonly Path[]): Paths {
  const points = new Float64Array(paths.reduce((sum, path) => sum + path.length, 0));
  const ends = new Int32Array(paths.length);
  let end = 0;
  paths.forEach((path, i) => {
    points.set(path, end);
    end += path.length;
    ends[i] = end;
  });
  return { points, ends };
}

/** Runs a loop that makes `count` paths twice: with no room for their points, to find their ends, and then with room. */
export function madeBy(count: number, loop: (points: Float64Array, ends: Int32Array) => void): Paths {
  const ends = new Int32Array(count);
  loop(new Float64Array(), ends);
  const points = new Float64Array(ends.at(-1) ?? 0);
  loop(points, ends);
  return { points, ends };
}

/** The parts share the memory of the whole. */
export function parted({ points, ends }: Paths): Float64Array[] {
  return Array.from(ends, (end, i) => points.subarray(i && ends[i - 1], end));
}

/** The box around each path. That of an empty one runs from ∞ to −∞. */
export function extentsOf({ points, ends }: Paths): Box[] {
  const found = new Float64Array(4 * ends.length);
  findExtents(found, points, ends);
  return Array.from(ends, (_, i) => ({
    minX: found[4 * i],
    minY: found[4 * i + 1],
    maxX: found[4 * i + 2],
    maxY: found[4 * i + 3],
  }));
}
