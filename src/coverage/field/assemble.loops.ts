import type { Floats } from '../../base/loops/portable.js';

const DB_PER_NEPER = 20 / Math.LN10;

/** Turns the antenna's relative field towards each place into the field there, which falls as 1/d. */
export function spreadField(values: Floats, distanceKm: Floats, atOneKmDb: number): void {
  for (let place = 0; place < values.length; place++) {
    values[place] = atOneKmDb + DB_PER_NEPER * Math.log(values[place] / distanceKm[place]);
  }
}
