import { compiled } from '../../base/loops/compiled.js';
import { groundImpedance, groundOfImpedance, type Impedance } from '../../physics/impedance.js';
import type { CellGround, Surface } from '../../propagation/radials.js';
import type { CellMeans } from '../sampling/site.js';
import * as loops from './mix.loops.js';

const { hasOtherWater, joinWater, meanOverTrees, meanWithWater } = compiled(loops, {
  hasOtherWater: [],
  joinWater: ['fills', 'fills', 'changes'],
  meanOverTrees: ['fills', 'changes'],
  meanWithWater: ['fills'],
});

type Shares = Pick<Surface, 'forestShare' | 'waterShare' | 'seaShare'>;

/**
 * Joins the water of the forest layer's classes with that of the water layer. Water wins: a cell has as much as either
 * gives it, and forest takes no more than the land that is left. `coast` is asked only about water of no stated kind.
 */
export function mixWater(cover: CellMeans, water: CellMeans, coast: () => CellMeans): Shares {
  const [trees, lakeA, seaA, otherA] = cover.channels;
  const [, lakeB, seaB, otherB] = water.channels;
  const forestShare = trees.slice();
  const waterShare = new Float32Array(trees.length);
  const seaShare = new Float32Array(trees.length);
  const coastalSea = hasOtherWater(otherA, otherB) ? coast().channels[2] : seaB;
  joinWater(waterShare, seaShare, forestShare, lakeA, seaA, otherA, lakeB, seaB, otherB, coastalSea);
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
  meanOverTrees(values, forestShare, sums, treeless, missing, inGaps, unit);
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
  meanWithWater(mean, land, waterShare, seaShare, lake, sea);
  return mean;
}

/** The impedance of each cell's land, and the area-weighted mean of its land, lake and sea. */
export function mixGround(
  { channels: [re, im], missing, uniform }: CellMeans,
  shares: Shares,
  { lake, sea, gap }: Record<'lake' | 'sea' | 'gap', Impedance>,
): CellGround {
  const [groundRe, groundIm] = uniform ? [re, im] : [fillGaps(re, missing, gap.re), fillGaps(im, missing, gap.im)];
  return {
    groundRe,
    groundIm,
    bareRe: withWater(groundRe, shares, lake.re, sea.re),
    bareIm: withWater(groundIm, shares, lake.im, sea.im),
  };
}

/** The same cells, with the conductivity of their land multiplied. Mixed land counts as the uniform land like it. */
export function scaleGround(surface: Surface, scale: number, frequencyHz: number): Surface {
  if (scale === 1) return surface;
  const { waterShare, groundRe, groundIm } = surface;
  const scaled = {
    groundRe: groundRe.slice(),
    groundIm: groundIm.slice(),
    bareRe: surface.bareRe.slice(),
    bareIm: surface.bareIm.slice(),
  };
  let impedance: Impedance = { re: 0, im: 0 };
  for (let i = 0; i < groundRe.length; i++) {
    if (groundRe[i] !== groundRe[i - 1] || groundIm[i] !== groundIm[i - 1]) {
      const land = groundOfImpedance(frequencyHz, { re: groundRe[i], im: groundIm[i] });
      impedance = groundImpedance(frequencyHz, { ...land, conductivitySPerM: land.conductivitySPerM * scale });
    }
    scaled.bareRe[i] += (1 - waterShare[i]) * (impedance.re - groundRe[i]);
    scaled.bareIm[i] += (1 - waterShare[i]) * (impedance.im - groundIm[i]);
    scaled.groundRe[i] = impedance.re;
    scaled.groundIm[i] = impedance.im;
  }
  return { ...surface, ...scaled };
}
