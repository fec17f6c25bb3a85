import type { HeightLattice } from './lattice.js';

/** No dry land is nearly so low, whatever the water layer says. */
const SURELY_SEA_M = -1000;
const SMOOTHING_PASSES = 4;

/**
 * Drops every hollow below sea level that holds some sea. Hollows inland, such as the Dead Sea's, are kept.
 * @param seaNodes Nodes that are known to be sea.
 */
function dropSeaBeds({ belowM, side }: HeightLattice, seaNodes: readonly number[]): void {
  const open: number[] = [];
  const drop = (node: number): void => {
    if (!belowM[node]) return;
    belowM[node] = 0;
    open.push(node);
  };
  const flood = (seed: number): void => {
    drop(seed);
    for (let node = open.pop(); node !== undefined; node = open.pop()) {
      drop(node - 1);
      drop(node + 1);
      drop(node - side);
      drop(node + side);
    }
  };
  seaNodes.forEach(flood);
  for (let node = 0; node < belowM.length; node++) if (belowM[node] < SURELY_SEA_M) flood(node);
}

/** The means of two nodes by two, leaving out NaN. */
function halved(values: Float32Array, side: number, halfSide: number): Float32Array {
  const sums = new Float32Array(halfSide * halfSide);
  const counts = new Uint8Array(sums.length);
  for (let node = 0; node < values.length; node++) {
    if (Number.isNaN(values[node])) continue;
    const parent = (Math.floor(node / side) >> 1) * halfSide + ((node % side) >> 1);
    sums[parent] += values[node];
    counts[parent]++;
  }
  return sums.map((sum, parent) => sum / counts[parent]);
}

/** Stretches a smooth sheet over each patch of NaN: first on a lattice half as fine, and then on this one. */
function fillVoids(values: Float32Array, side: number): void {
  const isVoid = new Uint8Array(values.length).map((_, node) => Number(Number.isNaN(values[node])));
  if (side === 1 || !isVoid.includes(1)) return;
  const halfSide = Math.ceil(side / 2);
  const coarse = halved(values, side, halfSide);
  fillVoids(coarse, halfSide);
  const setVoids = (valueAt: (node: number, row: number, column: number) => number): void => {
    for (let row = 0, node = 0; row < side; row++) {
      for (let column = 0; column < side; column++, node++) if (isVoid[node]) values[node] = valueAt(node, row, column);
    }
  };
  setVoids((_, row, column) => coarse[(row >> 1) * halfSide + (column >> 1)]);
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    setVoids((node, row, column) => {
      const beside = values[column ? node - 1 : node] + values[column < side - 1 ? node + 1 : node];
      return (beside + values[row ? node - side : node] + values[row < side - 1 ? node + side : node]) / 4;
    });
  }
}

/** The height at each node, with no sea bed and no voids. It takes over the lattice's arrays. */
export function mendHeights(lattice: HeightLattice, seaNodes: readonly number[]): Float32Array {
  const { aboveM: heightsM, belowM } = lattice;
  dropSeaBeds(lattice, seaNodes);
  for (let node = 0; node < heightsM.length; node++) heightsM[node] += belowM[node];
  if (lattice.voids) fillVoids(heightsM, lattice.side);
  return heightsM;
}
