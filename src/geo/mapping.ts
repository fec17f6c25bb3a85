export type Mapping = (x: number, y: number) => readonly [number, number];

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/** Chebyshev's nodes a side. They follow a geodesic map 1,000 km wide to 10 cm at 61°, but not near a pole. */
const SIDE = 8;
const NODES = Array.from({ length: SIDE }, (_, i) => 0.5 - 0.5 * Math.cos((Math.PI * (i + 0.5)) / SIDE));
/** The error is largest at the edges. */
const CHECKS = [0, 0.31, 0.69, 1];

/** Lagrange's weights of the nodes, at a share of the way along a side. */
function weightsAt(share: number): number[] {
  return NODES.map((node) => {
    let weight = 1;
    for (const other of NODES) if (other !== node) weight *= (share - other) / (node - other);
    return weight;
  });
}

/**
 * One polynomial for a whole box, from 80 calls of the mapping, if that is within `tolerance` in the units of x and y.
 * Otherwise it gives the mapping itself. It is quick only where the same x and y recur, as on a lattice.
 */
export function standIn(exact: Mapping, { minX, minY, maxX, maxY }: Box, tolerance: number): Mapping {
  const width = maxX - minX;
  const height = maxY - minY;
  const rows = NODES.map((t) => NODES.map((s) => exact(minX + s * width, minY + t * height)));
  const weights = new Map<number, number[]>();
  const lines = new Map<number, (readonly [number, number])[]>();

  function mix(points: (readonly [number, number])[], share: number): [number, number] {
    const shares = weights.get(share) ?? weightsAt(share);
    weights.set(share, shares);
    let u = 0;
    let v = 0;
    for (let i = 0; i < SIDE; i++) {
      u += shares[i] * points[i][0];
      v += shares[i] * points[i][1];
    }
    return [u, v];
  }

  const polynomial: Mapping = (x, y) => {
    const line = lines.get(x) ?? rows.map((row) => mix(row, (x - minX) / width));
    lines.set(x, line);
    return mix(line, (y - minY) / height);
  };
  const [corner, across, up] = [rows[0][0], rows[0][SIDE - 1], rows[SIDE - 1][0]];
  const slopes = corner.map((at, k) => Math.abs(across[k] - at) / width + Math.abs(up[k] - at) / height);
  const holds = (x: number, y: number): boolean =>
    exact(x, y).every((value, k) => Math.abs(polynomial(x, y)[k] - value) <= tolerance * slopes[k]);
  return CHECKS.every((s) => CHECKS.every((t) => holds(minX + s * width, minY + t * height))) ? polynomial : exact;
}
