// Areas are in units of the cell that would be centred one step from the mast.
import type { Floats, int } from '../../base/loops/portable.js';

/** The area by which the cells' `shares` exceed their `allowed` shares. */
export function areaBeyond(shares: Floats, allowed: Floats, steps: int): number {
  let area: number = 0;
  for (let start = 0; start < shares.length; start += steps) {
    for (let step = 0; step < steps; step++) {
      const excess = shares[start + step] - allowed[start + step];
      if (excess > 0) area += excess * (0.5 + step);
    }
  }
  return area;
}

export function areaOf(shares: Floats, steps: int): number {
  let area: number = 0;
  for (let start = 0; start < shares.length; start += steps) {
    for (let step = 0; step < steps; step++) area += shares[start + step] * (0.5 + step);
  }
  return area;
}

/** The area of the shares in those cells whose value is outside a range. */
export function areaOutside(shares: Floats, values: Floats, least: number, most: number, steps: int): number {
  let area: number = 0;
  for (let start = 0; start < shares.length; start += steps) {
    for (let step = 0; step < steps; step++) {
      const value = values[start + step];
      if (value < least || value > most) area += shares[start + step] * (0.5 + step);
    }
  }
  return area;
}
