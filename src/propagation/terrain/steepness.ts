import { compiled } from '../../base/loops/compiled.js';
import * as loops from './slopes.loops.js';

const { countSteeper, steepestOf } = compiled(loops, { countSteeper: [], steepestOf: [] });

/** How much of some ground is too steep for the parabolic equation, which leaves out what a slope sends back. */
export interface Steepness {
  /** The share that is steeper than 30°. */
  steepShare: number;
  steepest: number;
}

const STEEP_SLOPE = Math.tan(Math.PI / 6);
/** Less steep ground than this is not worth a word, unless some of it is a cliff. */
const NOTICEABLE_SHARE = 0.01;
const CLIFF_SLOPE = 1;

export function addSlope(steepness: Steepness, slope: number, share: number): void {
  const size = Math.abs(slope);
  if (size > STEEP_SLOPE) steepness.steepShare += share;
  if (size > steepness.steepest) steepness.steepest = size;
}

/** As `addSlope`, for many slopes that each have the same share. */
export function addSlopes(steepness: Steepness, slopes: Float32Array, share: number): void {
  steepness.steepShare += share * countSteeper(slopes, STEEP_SLOPE);
  steepness.steepest = Math.max(steepness.steepest, steepestOf(slopes));
}

/** @param whole What the share is of, such as `the path`. */
export function steepWarnings({ steepShare, steepest }: Steepness, whole: string): string[] {
  if (steepShare < NOTICEABLE_SHARE && steepest < CLIFF_SLOPE) return [];
  const share = steepShare < 0.001 ? 'Under 0.1' : Number((100 * steepShare).toFixed(1));
  const cliffs = steepest >= CLIFF_SLOPE ? ', and some of it steeper than 45°' : '';
  return [
    `${share}% of ${whole} is steeper than 30°${cliffs}. The terrain model is for gentler slopes: on and behind these, the field may be wrong by 2 dB or more.`,
  ];
}

export const MILLINGTON_IS_SMOOTH =
  "Millington's method knows only a smooth earth, so the terrain is left out. Use the full-wave method for it.";
