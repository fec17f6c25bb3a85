import type { Doubles, Floats, Ints, int } from '../../base/loops/portable.js';

/** The most that a profile rises or falls between heights `lag` apart, tried at every `stride`th. */
export function largestRiseM(heightsM: Doubles, lag: int, stride: int): number {
  let riseM: number = 0;
  for (let i = lag; i < heightsM.length; i += stride)
    riseM = Math.max(riseM, Math.abs(heightsM[i] - heightsM[i - lag]));
  return riseM;
}

/** Raises each of `risesM` to the profile's largest over that lag. Longer lags are tried more sparsely. */
export function widenRises(risesM: Doubles, lags: Ints, heightsM: Doubles): void {
  for (let i = 0; i < lags.length; i++)
    risesM[i] = Math.max(risesM[i], largestRiseM(heightsM, lags[i], (lags[i] + 3) >> 2));
}

export function fillSlopes(slopes: Floats, heightsM: Doubles, stepM: number): void {
  for (let i = 0; i < slopes.length; i++) slopes[i] = (heightsM[i + 1] - heightsM[i]) / stepM;
}

export function countSteeper(slopes: Floats, limit: number): int {
  let count = 0;
  for (let i = 0; i < slopes.length; i++) if (Math.abs(slopes[i]) > limit) count++;
  return count;
}

export function steepestOf(slopes: Floats): number {
  let steepest: number = 0;
  for (let i = 0; i < slopes.length; i++) if (Math.abs(slopes[i]) > steepest) steepest = Math.abs(slopes[i]);
  return steepest;
}
