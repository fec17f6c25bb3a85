import Complex from 'complex.js';
import type { Impedance } from '../../physics/impedance.js';
import type { Surface } from '../../propagation/radials.js';
import type { CellMeans } from '../sampling/site.js';

/** The cells of some radials. */
export interface Cells {
  surface: Surface;
  waterShare: Float32Array;
}

interface Shares {
  forestShare: Float32Array;
  waterShare: Float32Array;
  seaShare: Float32Array;
}

/**
 * Joins the water of the forest layer's classes with that of the water layer. Water wins: a cell has as much as either
 * gives it, and forest takes no more than the land that is left. `coast` is asked only about water of no stated kind.
 */
export function mixWater(cover: CellMeans, water: CellMeans, coast: () => CellMeans): Shares {
  const [trees, lakeA, seaA, otherA] = cover.channels;
  const [, lakeB, seaB, otherB] = water.channels;
  const forestShare = trees.slice();
  const [waterShare, seaShare] = [new Float32Array(trees.length), new Float32Array(trees.length)];
  let coastalSea: Float32Array | undefined;
  for (let i = 0; i < trees.length; i++) {
    const a = lakeA[i] + seaA[i] + otherA[i];
    const b = lakeB[i] + seaB[i] + otherB[i];
    if (a + b === 0) continue;
    const wet = Math.min(1, Math.max(a, b));
    let sea = Math.min(wet, Math.max(seaA[i], seaB[i]));
    if (otherA[i] + otherB[i] > 0) {
      coastalSea ??= coast().channels[2];
      if (coastalSea[i] > 0) sea = Math.max(sea, wet - Math.max(lakeA[i], lakeB[i]));
    }
    waterShare[i] = wet;
    seaShare[i] = sea;
    forestShare[i] = Math.min(trees[i], 1 - wet);
  }
  return { forestShare, waterShare, seaShare };
}

/** A uniform layer's values, which all the sectors of one size share. */
const uniformStands = new WeakMap<CellMeans, Float32Array>();

/** The mean over a cell's trees, in units of `unit`. Lowers `forestShare` to the share that has any. */
export function mixStand(means: CellMeans, inGaps: number, unit: number, forestShare: Float32Array): Float32Array {
  const { missing, uniform } = means;
  const [sums, treeless] = means.channels;
  const known = uniformStands.get(means);
  if (known) return known;
  const values = new Float32Array(sums.length);
  for (let i = 0; i < values.length; i++) {
    const wooded = 1 - treeless[i];
    if (wooded < 1e-4) forestShare[i] = 0;
    else {
      values[i] = (sums[i] + missing[i] * inGaps) / (wooded * unit);
      if (wooded < forestShare[i]) forestShare[i] = wooded;
    }
  }
  if (uniform && treeless[0] === 0) uniformStands.set(means, values);
  return values;
}

function fillGaps(land: Float32Array, missing: Float32Array, inGaps: number): Float32Array {
  const filled = new Float32Array(land.length);
  for (let i = 0; i < land.length; i++) filled[i] = land[i] + missing[i] * inGaps;
  return filled;
}

function withWater(land: Float32Array, { waterShare, seaShare }: Shares, lake: number, sea: number): Float32Array {
  const mean = new Float32Array(land.length);
  for (let i = 0; i < land.length; i++)
    mean[i] = land[i] + waterShare[i] * (lake - land[i]) + seaShare[i] * (sea - lake);
  return mean;
}

/** The impedance of each cell's land, and the area-weighted mean of its land, lake and sea. */
export function mixGround(
  { channels: [re, im], missing, uniform }: CellMeans,
  shares: Shares,
  { lake, sea, gap }: Record<'lake' | 'sea' | 'gap', Impedance>,
): Pick<Surface, 'groundRe' | 'groundIm' | 'bareRe' | 'bareIm'> {
  const [groundRe, groundIm] = uniform ? [re, im] : [fillGaps(re, missing, gap.re), fillGaps(im, missing, gap.im)];
  return {
    groundRe,
    groundIm,
    bareRe: withWater(groundRe, shares, lake.re, sea.re),
    bareIm: withWater(groundIm, shares, lake.im, sea.im),
  };
}

/** Finds ε′ from δ = √(ε′ − 1)/ε′, scales its conductivity, and gives the new δ. */
function scaledImpedance(re: number, im: number, scale: number): Impedance {
  const square = new Complex(re, im).mul(re, im);
  const permittivity = Complex.ONE.sub(square.mul(4)).sqrt().add(1).div(square.mul(2));
  const scaled = new Complex(permittivity.re, Math.abs(permittivity.im) * scale);
  return scaled.sub(1).sqrt().div(scaled);
}

/** The same cells, with the conductivity of their land multiplied. */
export function scaleGround(cells: Cells, scale: number): Cells {
  if (scale === 1) return cells;
  const { surface: old, waterShare } = cells;
  const [groundRe, groundIm, bareRe, bareIm] = [old.groundRe, old.groundIm, old.bareRe, old.bareIm].map((values) =>
    values.slice(),
  );
  let scaled: Impedance = { re: 0, im: 0 };
  for (let i = 0; i < groundRe.length; i++) {
    const changed = old.groundRe[i] !== old.groundRe[i - 1] || old.groundIm[i] !== old.groundIm[i - 1];
    if (changed) scaled = scaledImpedance(old.groundRe[i], old.groundIm[i], scale);
    bareRe[i] += (1 - waterShare[i]) * (scaled.re - groundRe[i]);
    bareIm[i] += (1 - waterShare[i]) * (scaled.im - groundIm[i]);
    groundRe[i] = scaled.re;
    groundIm[i] = scaled.im;
  }
  return { surface: { ...old, groundRe, groundIm, bareRe, bareIm }, waterShare };
}
