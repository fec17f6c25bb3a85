import { compiled } from '../../base/loops/compiled.js';
import type { Room } from '../../base/room.js';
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
export function mixWater(cover: CellMeans, water: CellMeans, coast: () => CellMeans, room: Room): Shares {
  const [trees, lakeA, seaA, otherA] = cover.channels;
  const [, lakeB, seaB, otherB] = water.channels;
  const forestShare = room(trees.length);
  const waterShare = room(trees.length);
  const seaShare = room(trees.length);
  forestShare.set(trees);
  const coastalSea = hasOtherWater(otherA, otherB) ? coast().channels[2] : seaB;
  joinWater(waterShare, seaShare, forestShare, lakeA, seaA, otherA, lakeB, seaB, otherB, coastalSea);
  return { forestShare, waterShare, seaShare };
}

/** A uniform layer's values, which all the sectors of one size share. */
const uniformStands = new WeakMap<CellMeans, Float32Array>();

/** The mean over a cell's trees, in units of `unit`. Lowers `forestShare` to the share that has any. */
export function mixStand(
  means: CellMeans,
  inGaps: number,
  unit: number,
  forestShare: Float32Array,
  room: Room,
): Float32Array {
  const { missing, uniform } = means;
  const [sums, treeless] = means.channels;
  const known = uniformStands.get(means);
  if (known) return known;
  const isShared = uniform && treeless[0] === 0;
  const values = isShared ? new Float32Array(sums.length) : room(sums.length);
  meanOverTrees(values, forestShare, sums, treeless, missing, inGaps, unit);
  if (isShared) uniformStands.set(means, values);
  return values;
}

function fillGaps(filled: Float32Array, land: Float32Array, missing: Float32Array, inGaps: number): Float32Array {
  for (let i = 0; i < land.length; i++) filled[i] = land[i] + missing[i] * inGaps;
  return filled;
}

/** The impedance of each cell's land, and the area-weighted mean of its land, lake and sea. */
export function mixGround(
  { channels: [re, im], missing, uniform }: CellMeans,
  { waterShare, seaShare }: Shares,
  { lake, sea, gap }: Record<'lake' | 'sea' | 'gap', Impedance>,
  room: Room,
): CellGround {
  const groundRe = uniform ? re : fillGaps(room(re.length), re, missing, gap.re);
  const groundIm = uniform ? im : fillGaps(room(re.length), im, missing, gap.im);
  const bareRe = room(re.length);
  const bareIm = room(re.length);
  meanWithWater(bareRe, groundRe, waterShare, seaShare, lake.re, sea.re);
  meanWithWater(bareIm, groundIm, waterShare, seaShare, lake.im, sea.im);
  return { groundRe, groundIm, bareRe, bareIm };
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
