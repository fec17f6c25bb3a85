// A contour is a list of segments, each x, y, x, y in a panel's pixels.
import { type Doubles, type Floats, type Ints, type int, whole } from '../../base/loops/portable.js';

/** Notes where the level lies between the centres of a pixel and its neighbour, if it does. Gives the new end. */
function addCrossing(out: Doubles, end: int, from: number, to: number, x: int, y: int, across: int): int {
  if (!(from >= 0 ? to < 0 : from < 0 && to >= 0)) return end;
  const share = from / (from - to);
  out[end] = x + 0.5 + share * across;
  out[end + 1] = y + 0.5 + share * (1 - across);
  return end + 2;
}

/** How many of a pixel and the one below it are at the level or above. */
function reachedIn(values: Floats, at: int, width: int, level: number): int {
  return (values[at] >= level ? 1 : 0) + (values[at + width] >= level ? 1 : 0);
}

/**
 * Marching squares, in no order and not along the edge of the data. Gives how many numbers the segments take, or -1 if
 * `out` is too short. Pixels at the level or above that meet only at a corner stay apart, as in `outlinesAt`.
 */
export function findSegments(out: Doubles, values: Floats, width: int, height: int, level: number): int {
  let end = 0;
  for (let y = 0; y + 1 < height; y++) {
    let reachedBefore = reachedIn(values, y * width, width, level);
    for (let x = 0, at = y * width; x + 1 < width; x++, at++) {
      const reached = reachedIn(values, at + 1, width, level);
      const corners = reachedBefore + reached;
      reachedBefore = reached;
      if (corners === 0 || corners === 4) continue;
      const upperLeft = values[at] - level;
      const upperRight = values[at + 1] - level;
      const lowerLeft = values[at + width] - level;
      const lowerRight = values[at + width + 1] - level;
      if (end + 8 > out.length) return -1;
      const start = end;
      // Crossings pair off in order, so the top's partner is the side that shares a reached corner with it.
      end = addCrossing(out, end, upperLeft, upperRight, x, y, 1);
      if (upperLeft >= 0) end = addCrossing(out, end, upperLeft, lowerLeft, x, y, 0);
      end = addCrossing(out, end, upperRight, lowerRight, x + 1, y, 0);
      if (upperLeft < 0) end = addCrossing(out, end, upperLeft, lowerLeft, x, y, 0);
      end = addCrossing(out, end, lowerLeft, lowerRight, x, y + 1, 1);
      // Beside a pixel with no value, a crossing may be left alone.
      end -= (end - start) & 3;
    }
  }
  return end;
}

/** How nearly the start of every `stride`th segment lies in a direction from a centre: the angle's cosine. */
export function alignments(
  out: Doubles,
  segments: Doubles,
  stride: int,
  x: number,
  y: number,
  bearingRad: number,
): void {
  const right = Math.sin(bearingRad);
  const down = -Math.cos(bearingRad);
  for (let i = 0; i < out.length; i++) {
    const dx = segments[4 * stride * i] - x;
    const dy = segments[4 * stride * i + 1] - y;
    out[i] = (dx * right + dy * down) / Math.sqrt(dx * dx + dy * dy + 1e-9);
  }
}

/** What a square of a panel holds where several contours pass through it. */
const SEVERAL: int = -1;

/** Notes `owner` in each square that a segment starts or ends in. An empty square holds 0. */
export function claimSquares(squares: Ints, segments: Doubles, columns: int, sidePx: number, owner: int): void {
  for (let i = 0; i < segments.length; i += 2) {
    const at = whole(segments[i + 1] / sidePx) * columns + whole(segments[i] / sidePx);
    squares[at] = squares[at] === 0 || squares[at] === owner ? owner : SEVERAL;
  }
}
