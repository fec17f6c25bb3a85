import type { Floats, Ints, int } from '../base/loops/portable.js';

/** Lists the pixels at which a row enters or leaves the area at or above a level, and gives their number. */
export function findTurns(turns: Ints, rows: Floats, width: int, level: number): int {
  let count = 0;
  for (let start = 0; start < rows.length; start += width) {
    const end = start + width;
    for (let at = start; at < end; ) {
      while (at < end && !(rows[at] >= level)) at++;
      if (at < end) turns[count++] = at;
      while (at < end && rows[at] >= level) at++;
      if (at < end) turns[count++] = at;
    }
  }
  return count;
}
