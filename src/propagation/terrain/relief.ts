import { compiled } from '../../base/loops/compiled.js';
import * as loops from './slopes.loops.js';

const { widenRises } = compiled(loops, { widenRises: ['changes'] });

/** The most that the ground rises or falls over some distance. */
export interface Chord {
  runM: number;
  riseM: number;
}

/** How rough some ground is at every scale, from the shortest run to the longest. It decides the solver's mesh. */
export type Relief = Chord[];

/** The relief of some profiles, each with heights `spacingM` apart. */
export function reliefOf(profiles: readonly ArrayLike<number>[], spacingM: number): Relief {
  const lags: number[] = [];
  for (let lag = 1; lag < profiles[0].length; lag = Math.ceil(1.5 * lag)) lags.push(lag);
  const risesM = new Float64Array(lags.length);
  for (const heightsM of profiles) widenRises(risesM, Int32Array.from(lags), new Float64Array(heightsM));
  return lags.map((lag, i) => ({ runM: lag * spacingM, riseM: risesM[i] }));
}

/** Eases whatever is steeper than `steepest`, in place: the top of a cliff comes down as far as its foot goes up. */
export function easeCliffs(heightsM: Float64Array, runM: (interval: number) => number, steepest: number): void {
  const last = heightsM.length - 1;
  let anyCliff = false;
  for (let i = 0; i < last; i++) anyCliff ||= Math.abs(heightsM[i + 1] - heightsM[i]) > steepest * runM(i);
  if (!anyCliff) return;
  const cut = heightsM.slice();
  const filled = heightsM.slice();
  const limit = (to: number, from: number): void => {
    const mostM = steepest * runM(Math.min(to, from));
    cut[to] = Math.min(cut[to], cut[from] + mostM);
    filled[to] = Math.max(filled[to], filled[from] - mostM);
  };
  for (let i = 1; i <= last; i++) limit(i, i - 1);
  for (let i = last - 1; i >= 0; i--) limit(i, i + 1);
  for (let i = 0; i <= last; i++) heightsM[i] = (cut[i] + filled[i]) / 2;
}
