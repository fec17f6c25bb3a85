import type { Doubles, Ints, int } from '../../base/loops/portable.js';

const RADIANS_PER_DEGREE: number = Math.PI / 180;

/**
 * Turns lon, lat pairs into x, y pairs, in a view whose middle is at (`x`, `y`). That lies at `centreLon`, and at the
 * latitude with this `sine` and `cosine`.
 */
export function projectPoints(
  points: Doubles,
  centreLon: number,
  sine: number,
  cosine: number,
  pixelsPerRadian: number,
  x: number,
  y: number,
): void {
  for (let i = 0; i < points.length; i += 2) {
    const turn = (points[i] - centreLon) * RADIANS_PER_DEGREE;
    const fromAxis = Math.cos(points[i + 1] * RADIANS_PER_DEGREE);
    const alongAxis = Math.sin(points[i + 1] * RADIANS_PER_DEGREE);
    const forward = fromAxis * Math.cos(turn);
    const east = fromAxis * Math.sin(turn);
    const north = cosine * alongAxis - sine * forward;
    const aside = Math.sqrt(east * east + north * north);
    const scale = (pixelsPerRadian * Math.atan2(aside, sine * alongAxis + cosine * forward)) / (aside > 0 ? aside : 1);
    points[i] = x + scale * east;
    points[i + 1] = y - scale * north;
  }
}

/**
 * Thins some `Paths` of lon, lat pairs in place, and gives their new length. A point within `detailDeg` of the last one
 * kept is dropped, unless it is an end or lies on a whole degree.
 */
export function thinPaths(points: Doubles, ends: Ints, detailDeg: number): int {
  let length = 0;
  for (let path = 0, start = 0; path < ends.length; path++) {
    const end = ends[path];
    for (let i = start; i < end; i += 2) {
      const lon = points[i];
      const lat = points[i + 1];
      // Whole degrees include the edges of cells, where neighbours must keep the same points to leave no seam.
      const isNeeded = i === start || i === end - 2 || lon === Math.floor(lon) || lat === Math.floor(lat);
      if (!isNeeded && apartDeg(lon, lat, points[length - 2], points[length - 1]) < detailDeg) continue;
      points[length++] = lon;
      points[length++] = lat;
    }
    ends[path] = length;
    start = end;
  }
  return length;
}

function apartDeg(lon: number, lat: number, otherLon: number, otherLat: number): number {
  return Math.abs(lon - otherLon) * Math.cos(lat * RADIANS_PER_DEGREE) + Math.abs(lat - otherLat);
}
