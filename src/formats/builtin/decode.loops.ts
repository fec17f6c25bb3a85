import type { Bytes, Doubles, Ints, int } from '../../base/loops/portable.js';
import { putPoint } from '../../geo/paths.loops.js';

/** Parallels and meridians curve in most projections, so an edge along one has a point this often. */
const EDGE_STEP_DEG: number = 0.25;

/** Reads all of a section as `readUnsigned` would. Gives how many numbers it holds. */
export function readNumbers(numbers: Ints, bytes: Bytes): int {
  let count = 0;
  for (let at = 0, value = 0, shift = 0; at < bytes.length; at++) {
    value |= (bytes[at] & 127) << shift;
    shift += 7;
    if (bytes[at] & 128) continue;
    numbers[count++] = value;
    value = 0;
    shift = 0;
  }
  return count;
}

/** The built-in files store 0, −1, 1, −2… as 0, 1, 2, 3… */
export function signed(value: int): int {
  return (value >>> 1) ^ -(value & 1);
}

/** Adds the multiples of the step that lie between two ends, so that neighbouring cells get the same points. */
function fillEdge(
  points: Doubles,
  first: int,
  fromDeg: number,
  toDeg: number,
  fixedDeg: number,
  alongParallel: boolean,
): int {
  const from = fromDeg / EDGE_STEP_DEG;
  const to = toDeg / EDGE_STEP_DEG;
  const direction = Math.sign(to - from);
  let at = first;
  for (let i = direction * (Math.floor(direction * from) + 1); direction * (to - i) > 0; i += direction) {
    const degrees = i * EDGE_STEP_DEG;
    at = alongParallel ? putPoint(points, at, degrees, fixedDeg) : putPoint(points, at, fixedDeg, degrees);
  }
  return at;
}

/**
 * Makes `Paths` of lon, lat pairs. Each begins at one of `starts` among `numbers`, with its count of points and then its
 * steps east and north. With no room for `points`, it only finds their ends.
 */
export function tracePaths(
  points: Doubles,
  ends: Ints,
  numbers: Ints,
  starts: Ints,
  westDeg: number,
  southDeg: number,
  unitsPerDeg: number,
): void {
  let at = 0;
  for (let path = 0; path < starts.length; path++) {
    const first = starts[path] + 1;
    let x = westDeg * unitsPerDeg;
    let y = southDeg * unitsPerDeg;
    for (let i = first; i < first + 2 * numbers[first - 1]; i += 2) {
      const fromLon = x / unitsPerDeg;
      const fromLat = y / unitsPerDeg;
      x += signed(numbers[i]);
      y += signed(numbers[i + 1]);
      const lon = x / unitsPerDeg;
      const lat = y / unitsPerDeg;
      if (i > first && lat === fromLat) at = fillEdge(points, at, fromLon, lon, lat, true);
      else if (i > first && lon === fromLon) at = fillEdge(points, at, fromLat, lat, lon, false);
      at = putPoint(points, at, lon, lat);
    }
    ends[path] = at;
  }
}
