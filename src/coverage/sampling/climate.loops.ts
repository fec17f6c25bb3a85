import type { Floats, Ints, int } from '../../base/loops/portable.js';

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
