// Anti-aliased polygons and lines. A path is x, y pairs in pixels.

import { compiled } from '../../base/loops/compiled.js';
import type { Box } from '../../geo/mapping.js';
import { extentsOf, joined, type Path } from '../../geo/paths.js';
import { blankMask, type Mask, type Rect } from './canvas.js';
import * as loops from './shapes.loops.js';

const { fillRings, strokePaths } = compiled(loops, {
  fillRings: ['fills'],
  strokePaths: ['changes'],
});

/** The whole pixels around a box, with a margin. */
export function pixelsAround({ minX, minY, maxX, maxY }: Box, marginPx: number): Rect {
  if (minX > maxX) return { left: 0, top: 0, width: 0, height: 0 };
  const left = Math.floor(minX - marginPx);
  const top = Math.floor(minY - marginPx);
  return { left, top, width: Math.ceil(maxX + marginPx) - left, height: Math.ceil(maxY + marginPx) - top };
}

/** The same, around some paths. */
export function boxAround(paths: readonly Path[], marginPx: number): Rect {
  const { points } = joined(paths);
  const [extent] = extentsOf({ points, ends: Int32Array.of(points.length) });
  return pixelsAround(extent, marginPx);
}

/** Holes must run the other way round from the rings that hold them. Rings that share an edge leave no seam. */
export function filled(rings: readonly Path[], box: Rect = boxAround(rings, 0)): Mask {
  const mask = blankMask(box);
  const changes = new Float32Array((mask.width + 2) * mask.height);
  const { points, ends } = joined(rings);
  fillRings(mask.cover, changes, points, ends, mask.left, mask.top, mask.width, mask.height);
  return mask;
}

/** `stride` is how many numbers lie from the start of one segment to that of the next. */
function strokedBy(stride: number, paths: readonly Path[], widthPx: number, box: Rect): Mask {
  const mask = blankMask(box);
  const { points, ends } = joined(paths);
  strokePaths(mask.cover, points, ends, stride, box.left, box.top, mask.width, mask.height, widthPx);
  return mask;
}

export function stroked(paths: readonly Path[], widthPx: number, box: Rect = boxAround(paths, widthPx)): Mask {
  return strokedBy(2, paths, widthPx, box);
}

/** Each list holds separate segments, of four numbers each. */
export function strokedSegments(lists: readonly Path[], widthPx: number, box: Rect): Mask {
  return strokedBy(4, lists, widthPx, box);
}

/** Cuts a path into dashes, with gaps half as long. */
export function dashes(path: Path, dashPx: number): number[][] {
  const pieces: number[][] = [];
  for (let i = 2, travelled = 0; i < path.length; i += 2) {
    const dx = path[i] - path[i - 2];
    const dy = path[i + 1] - path[i - 1];
    const length = Math.hypot(dx, dy);
    for (let start = -(travelled % (1.5 * dashPx)); start < length; start += 1.5 * dashPx) {
      const from = Math.max(0, start) / length;
      const to = Math.min(length, start + dashPx) / length;
      if (to > from) pieces.push([from, to].flatMap((share) => [path[i - 2] + share * dx, path[i - 1] + share * dy]));
    }
    travelled += length;
  }
  return pieces;
}
