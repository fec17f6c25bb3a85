import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import { knotCount } from '../../propagation/radials.js';
import { type Lattice, latticeReader } from '../sampling/climate.js';
import type { Polar } from '../sampling/site.js';
import type { Sector } from './sectors.js';

/** Some radials, each perhaps with one temperature that stands for its whole length in every period. */
export interface Radials extends Sector {
  temperaturesC?: (number | undefined)[];
}

const KNOTS_PER_NODE = 3;

/** Interpolates lattices at the same places along some radials. */
interface Knots {
  knotSteps: number;
  perRadial: number;
  interpolate(values: Float32Array): Float32Array;
}

export function placeKnots(lattice: Lattice, { stepM, steps }: Polar, azimuthsDeg: readonly number[]): Knots {
  const knotSteps = Math.max(1, Math.min(steps, Math.round(lattice.spacingM / KNOTS_PER_NODE / stepM)));
  const count = knotCount(steps, knotSteps);
  const eastM = new Float32Array(azimuthsDeg.length * count);
  const northM = new Float32Array(eastM.length);
  for (const [radial, azimuthDeg] of azimuthsDeg.entries()) {
    const sin = Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
    const cos = Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
    for (let knot = 0; knot < count; knot++) {
      const distanceM = Math.min(lattice.radiusM, knot * knotSteps * stepM);
      eastM[radial * count + knot] = distanceM * sin;
      northM[radial * count + knot] = distanceM * cos;
    }
  }
  return { knotSteps, perRadial: count, interpolate: latticeReader(lattice, eastM, northM) };
}

/** Overwrites the knots of each radial that has a temperature of its own. */
export function fillStated(
  values: Float32Array,
  { perRadial }: Knots,
  stated: readonly (number | undefined)[],
  valueAt: (ownC: number) => number,
): void {
  for (const [radial, ownC] of stated.entries()) {
    if (ownC !== undefined) values.fill(valueAt(ownC), radial * perRadial, (radial + 1) * perRadial);
  }
}
