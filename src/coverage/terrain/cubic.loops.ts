import { type Doubles, type Floats, type int, whole } from '../../base/loops/portable.js';

/** Catmull and Rom's weights for four values in a row, at `t` of the way from the second to the third. */
export function cubicWeights(t: number, out: Doubles): void {
  out[0] = 0.5 * t * (t * (2 - t) - 1);
  out[1] = 1 + 0.5 * t * t * (3 * t - 5);
  out[2] = 0.5 * t * (1 + t * (4 - 3 * t));
  out[3] = 0.5 * t * t * (t - 1);
}

function cubic(values: Floats, at: int, weights: Doubles): number {
  return (
    weights[0] * values[at] + weights[1] * values[at + 1] + weights[2] * values[at + 2] + weights[3] * values[at + 3]
  );
}

/** The weighted sum of four rows of four values, of which the first is at `corner`. */
export function bicubic(values: Floats, corner: int, width: int, across: Doubles, down: Doubles): number {
  let sum: number = 0;
  for (let row = 0; row < 4; row++) sum += down[row] * cubic(values, corner + row * width, across);
  return sum;
}

/**
 * Fills a row of `heightsM` for each radial, from the middle of a square of nodes outwards. A radial goes so many nodes
 * `east` and `north` in a step. `across` and `down` are scratch space for four weights.
 */
export function heightsAlong(
  heightsM: Floats,
  east: Doubles,
  north: Doubles,
  steps: int,
  nodesM: Floats,
  side: int,
  across: Doubles,
  down: Doubles,
): void {
  const middle: number = (side - 1) >> 1;
  for (let radial = 0, at = 0; radial < east.length; radial++) {
    for (let step = 0; step <= steps; step++) {
      const x = middle + east[radial] * step;
      const y = middle + north[radial] * step;
      cubicWeights(x - whole(x), across);
      cubicWeights(y - whole(y), down);
      heightsM[at++] = bicubic(nodesM, (whole(y) - 1) * side + whole(x) - 1, side, across, down);
    }
  }
}
