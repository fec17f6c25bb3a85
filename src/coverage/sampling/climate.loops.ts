import { type Doubles, type Floats, type Ints, type int, whole } from '../../base/loops/portable.js';

/** Each point lies in the square whose south-west corner is its node. */
export function interpolateNodes(
  out: Floats,
  values: Floats,
  side: int,
  nodes: Ints,
  across: Floats,
  up: Floats,
): void {
  for (let i = 0; i < out.length; i++) {
    const node = nodes[i];
    const south = values[node] + across[i] * (values[node + 1] - values[node]);
    const north = values[node + side] + across[i] * (values[node + side + 1] - values[node + side]);
    out[i] = south + up[i] * (north - south);
  }
}

export function meanInCircle(values: Floats, side: int): number {
  const middle = side >> 1;
  let sum: number = 0;
  let count: number = 0;
  for (let row = 0; row < side; row++) {
    const half = whole(Math.sqrt(middle * middle - (row - middle) * (row - middle)));
    const centre = row * side + middle;
    for (let node = centre - half; node <= centre + half; node++, count++) sum += values[node];
  }
  return sum / count;
}

/** 1 for each value outside a range, and 0 for the others. */
export function markOutside(marks: Floats, values: Floats, least: number, most: number): void {
  for (let i = 0; i < values.length; i++) marks[i] = values[i] < least || values[i] > most ? 1 : 0;
}

/**
 * Adds the bilinear weights of a grid's pixels to each node. Those of a neighbouring tile complete them across a seam.
 * `t` takes the nodes' `places` to pixels. `plane` and `gaps` are empty where they would be all 0.
 */
export function addPixelWeights(
  weighted: Doubles,
  weights: Doubles,
  covered: Floats,
  places: Doubles,
  t: Doubles,
  plane: Floats,
  gaps: Floats,
  width: int,
  height: int,
): void {
  for (let node = 0; node < weights.length; node++) {
    // Tiles come last first, and one that holds the node well inside itself has settled it.
    if (weights[node] > 0.999) continue;
    const u = t[0] + t[1] * places[2 * node] + t[2] * places[2 * node + 1];
    const v = t[3] + t[4] * places[2 * node] + t[5] * places[2 * node + 1];
    for (let corner = 0; corner < 4; corner++) {
      const column = Math.floor(u - 0.5) + (corner & 1);
      const row = Math.floor(v - 0.5) + (corner >> 1);
      if (!(column >= 0 && column < width && row >= 0 && row < height)) continue;
      const pixel = whole(row * width + column);
      const weight = (1 - Math.abs(u - 0.5 - column)) * (1 - Math.abs(v - 0.5 - row));
      const valid: number = gaps.length ? 1 - gaps[pixel] : 1;
      if (plane.length) weighted[node] += weight * plane[pixel];
      weights[node] += weight * valid;
      if (column === Math.floor(u) && row === Math.floor(v)) covered[node] = Math.max(covered[node], valid);
    }
  }
}

/** NaN where there is next to no weight. */
export function weightedMeans(means: Floats, weighted: Doubles, weights: Doubles): void {
  for (let i = 0; i < means.length; i++) means[i] = weights[i] > 1e-3 ? weighted[i] / weights[i] : Number.NaN;
}
