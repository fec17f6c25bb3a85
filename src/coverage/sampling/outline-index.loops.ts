// `points` and `ends` are `Paths`. `corners` and `cornerEnds` are too, and each of their rings ends on its first corner.
import { type Doubles, type Ints, whole } from '../../base/loops/portable.js';
import { putPoint } from '../../geo/paths.loops.js';

/** Edges are straight in longitude and latitude, so long ones are cut into pieces before they are projected. */
const LONGEST_EDGE_DEG: number = 0.05;
/** Of a bin. An edge that ends this near another bin is filed there too. */
const MARGIN: number = 1e-6;

/** Cuts each ring's long edges into pieces, and closes it. With no room for `corners`, it only finds their ends. */
export function cutEdges(corners: Doubles, cornerEnds: Ints, points: Doubles, ends: Ints): void {
  let at = 0;
  for (let ring = 0, start = 0; ring < ends.length; start = ends[ring++]) {
    for (let i = start; i < ends[ring]; i += 2) {
      const next = i + 2 < ends[ring] ? i + 2 : start;
      const east = points[next] - points[i];
      const north = points[next + 1] - points[i + 1];
      const pieces = Math.ceil(Math.max(Math.abs(east), Math.abs(north)) / LONGEST_EDGE_DEG);
      for (let k: number = 0; k < pieces; k++) {
        at = putPoint(corners, at, points[i] + (east * k) / pieces, points[i + 1] + (north * k) / pieces);
      }
    }
    at = putPoint(corners, at, points[start], points[start + 1]);
    cornerEnds[ring] = at;
  }
}

/** An azimuth, where `bins` make a whole turn. It is negative to the west. */
export function binOf(eastM: number, northM: number, bins: number): number {
  return (Math.atan2(eastM, northM) / (2 * Math.PI)) * bins;
}

/**
 * Files each edge in every bin that it spans, as the index of its second corner. `places` says where each bin's next
 * edge goes, and moves on. With no room for `edges`, it only counts them.
 */
export function fileEdges(edges: Ints, places: Ints, corners: Doubles, cornerEnds: Ints): void {
  const bins = places.length;
  for (let ring = 0, start = 0; ring < cornerEnds.length; start = cornerEnds[ring++]) {
    let from = binOf(corners[start], corners[start + 1], bins);
    for (let at = start + 2; at < cornerEnds[ring]; at += 2) {
      const to = binOf(corners[at], corners[at + 1], bins);
      const near = from - bins * Math.round((from - to) / bins);
      for (let bin = Math.floor(Math.min(near, to) - MARGIN); bin <= Math.max(near, to) + MARGIN; bin++) {
        const wrapped = (whole(bin) + 2 * bins) % bins;
        if (edges.length) edges[places[wrapped]] = at;
        places[wrapped] += 1;
      }
      from = to;
    }
  }
}
