import type { Floats } from '../../base/loops/portable.js';

/** Whether any cell has water of no stated kind, in either layer. */
export function hasOtherWater(otherA: Floats, otherB: Floats): boolean {
  for (let i = 0; i < otherA.length; i++) if (otherA[i] + otherB[i] > 0) return true;
  return false;
}

/** `forest` begins as the trees' share. A and B are the two layers that tell of water. */
export function joinWater(
  water: Floats,
  sea: Floats,
  forest: Floats,
  lakeA: Floats,
  seaA: Floats,
  otherA: Floats,
  lakeB: Floats,
  seaB: Floats,
  otherB: Floats,
  coastalSea: Floats,
): void {
  for (let i = 0; i < water.length; i++) {
    const a = lakeA[i] + seaA[i] + otherA[i];
    const b = lakeB[i] + seaB[i] + otherB[i];
    water[i] = 0;
    sea[i] = 0;
    if (a + b === 0) continue;
    const wet = Math.min(1, Math.max(a, b));
    const stated = Math.min(wet, Math.max(seaA[i], seaB[i]));
    const otherIsSea = otherA[i] + otherB[i] > 0 && coastalSea[i] > 0;
    water[i] = wet;
    sea[i] = otherIsSea ? Math.max(stated, wet - Math.max(lakeA[i], lakeB[i])) : stated;
    forest[i] = Math.min(forest[i], 1 - wet);
  }
}

export function meanOverTrees(
  values: Floats,
  forest: Floats,
  sums: Floats,
  treeless: Floats,
  missing: Floats,
  inGaps: number,
  unit: number,
): void {
  for (let i = 0; i < values.length; i++) {
    const wooded = 1 - treeless[i];
    const hasTrees = wooded >= 1e-4;
    values[i] = hasTrees ? (sums[i] + missing[i] * inGaps) / (wooded * unit) : 0;
    forest[i] = hasTrees ? Math.min(forest[i], wooded) : 0;
  }
}

export function meanWithWater(
  mean: Floats,
  land: Floats,
  waters: Floats,
  seas: Floats,
  lake: number,
  sea: number,
): void {
  for (let i = 0; i < mean.length; i++) mean[i] = land[i] + waters[i] * (lake - land[i]) + seas[i] * (sea - lake);
}
