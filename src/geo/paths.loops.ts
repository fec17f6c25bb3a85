import type { Doubles, Ints, int } from '../base/loops/portable.js';

/** Writes a point if there is room for it, and gives where the next goes. */
export function putPoint(points: Doubles, at: int, x: number, y: number): int {
  if (at < points.length) {
    points[at] = x;
    points[at + 1] = y;
  }
  return at + 2;
}

/** For each path, the least x and y, then the greatest. */
export function findExtents(extents: Doubles, points: Doubles, ends: Ints): void {
  for (let path = 0, start = 0; path < ends.length; start = ends[path++]) {
    for (let axis = 0; axis < 2; axis++) {
      let least: number = Infinity;
      let most: number = -Infinity;
      for (let i = start + axis; i < ends[path]; i += 2) {
        if (points[i] < least) least = points[i];
        if (points[i] > most) most = points[i];
      }
      extents[4 * path + axis] = least;
      extents[4 * path + 2 + axis] = most;
    }
  }
}
