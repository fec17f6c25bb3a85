import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import { type CanopyCurve, canopyConductivitySPerM } from '../../physics/canopy.js';
import { displacementSPerM } from '../../physics/constants.js';
import {
  knotCount,
  type RadialSettings,
  type Season,
  type Surface,
  seasonConductivitySPerM,
} from '../../propagation/radials.js';
import { interpolateLattice, type Lattice } from '../sampling/climate.js';
import type { Polar } from '../sampling/site.js';

/** How the canopy answers to the air. */
export interface CanopyModel {
  curve: CanopyCurve;
  permittivity: number;
  /** Added to every temperature. */
  offsetC: number;
}

/** The curve is tabulated, since a power for each knot would cost as much as the march. */
const TABLE = { firstC: -160, perDegree: 16, size: 320 * 16 };
const KNOTS_PER_NODE = 3;

/** Interpolates lattices at the same places along some radials. */
export interface Knots {
  knotSteps: number;
  interpolate(values: Float32Array): Float32Array;
}

export function placeKnots(lattice: Lattice, { stepM, steps }: Polar, azimuthsDeg: readonly number[]): Knots {
  const knotSteps = Math.max(1, Math.min(steps, Math.round(lattice.spacingM / KNOTS_PER_NODE / stepM)));
  const count = knotCount(steps, knotSteps);
  const [eastM, northM] = [0, 1].map(() => new Float32Array(azimuthsDeg.length * count));
  for (const [radial, azimuthDeg] of azimuthsDeg.entries()) {
    const [sin, cos] = [Math.sin(azimuthDeg * RADIANS_PER_DEGREE), Math.cos(azimuthDeg * RADIANS_PER_DEGREE)];
    for (let knot = 0; knot < count; knot++) {
      const distanceM = Math.min(lattice.radiusM, knot * knotSteps * stepM);
      eastM[radial * count + knot] = distanceM * sin;
      northM[radial * count + knot] = distanceM * cos;
    }
  }
  return { knotSteps, interpolate: (values) => interpolateLattice(lattice, values, eastM, northM) };
}

/** Gives a function that turns temperatures at knots into a season. It takes over their array. */
export function seasonMaker({
  curve,
  permittivity,
  offsetC,
}: CanopyModel): (temperaturesC: Float32Array, knotSteps: number) => Season {
  const { firstC, perDegree, size } = TABLE;
  const table = new Float64Array(size + 1).map((_, i) => canopyConductivitySPerM(curve, firstC + i / perDegree));
  return (values, knotSteps) => {
    for (let i = 0; i < values.length; i++) {
      const position = (values[i] + offsetC - firstC) * perDegree;
      const below = position < 0 ? 0 : position < size ? position | 0 : size - 1;
      values[i] = table[below] + (position - below) * (table[below + 1] - table[below]);
    }
    return { permittivity, knotSteps, conductivitySPerM: values };
  };
}

/**
 * What a whip loses under the canopy of a cell, 20·log₁₀|ε′| (equations 15 and 19), averaged in decibels over the
 * cell's forest and its open ground.
 */
export function whipLossDb(
  { frequencyHz, steps }: RadialSettings,
  surface: Surface,
  season: Season,
  radial: number,
  step: number,
): number {
  const cell = radial * steps + step;
  const conductivitySPerM = seasonConductivitySPerM(season, steps, radial, step) * surface.standScale[cell];
  const imaginary = conductivitySPerM / displacementSPerM(frequencyHz);
  return surface.forestShare[cell] * 10 * Math.log10(season.permittivity ** 2 + imaginary ** 2);
}
