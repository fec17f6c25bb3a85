import { compiled } from '../base/loops/compiled.js';
import * as loops from './bands.loops.js';

const { combine } = compiled(loops, { combine: ['fills'] });

/** A value a place, for each period. Periods that do not differ may share one array. */
export type Bands = Float32Array[];

/** a + sign·b, place by place. `out` may be either, since each place is read before it is written. */
export function combined(
  a: Float32Array,
  sign: 1 | -1,
  b: Float32Array,
  out: Float32Array = new Float32Array(a.length),
): Float32Array {
  combine(out, a, sign, b);
  return out;
}

/** a − b, period by period. */
export function less(a: Bands, b: Bands): Bands {
  return a.map((band, period) => combined(band, -1, b[period]));
}

/** The least or greatest value that each place has in any of the bands. */
export function extreme(bands: Bands, pick: (a: number, b: number) => number): Float32Array {
  const out = bands[0].slice();
  for (const band of bands.slice(1)) for (let i = 0; i < out.length; i++) out[i] = pick(out[i], band[i]);
  return out;
}
