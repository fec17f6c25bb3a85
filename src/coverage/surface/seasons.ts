import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { Bands } from '../../maps/bands.js';
import type { Conditions } from '../../maps/definition.js';
import { canopyConductivitySPerM } from '../../physics/canopy.js';
import { knotCount, type Season, type Surface } from '../../propagation/radials.js';
import type { Run } from '../run/run.js';
import { interpolateLattice, type Lattice } from '../sampling/climate.js';
import type { Polar } from '../sampling/site.js';
import type { Sector } from './sectors.js';

/** The curve is tabulated, since a power for each knot would cost as much as the march. */
const TABLE = { firstC: -160, perDegree: 16, size: 320 * 16 };
const KNOTS_PER_NODE = 3;

/** Interpolates lattices at the same places along some radials. */
interface Knots {
  knotSteps: number;
  interpolate(values: Float32Array): Float32Array;
}

function placeKnots(lattice: Lattice, { stepM, steps }: Polar, azimuthsDeg: readonly number[]): Knots {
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
  return { knotSteps, interpolate: (values) => interpolateLattice(lattice, values, eastM, northM) };
}

/** Gives a function that turns temperatures, less the offset, into the canopy's conductivities, in place. */
function canopyTable({ curve, offsetC }: Conditions): (values: Float32Array) => Float32Array {
  const { firstC, perDegree, size } = TABLE;
  const table = new Float64Array(size + 1).map((_, i) => canopyConductivitySPerM(curve, firstC + i / perDegree));
  return (values) => {
    for (let i = 0; i < values.length; i++) {
      const position = (values[i] + offsetC - firstC) * perDegree;
      const below = position < 0 ? 0 : position < size ? position | 0 : size - 1;
      values[i] = table[below] + (position - below) * (table[below + 1] - table[below]);
    }
    return values;
  };
}

/** Some radials, each perhaps with one temperature that stands for its whole length in every period. */
export interface Radials extends Sector {
  temperaturesC?: (number | undefined)[];
}

/** What the solver is given for some radials under one set of conditions. */
export interface Seasons {
  /** How many seasons differ: one a period, or one for them all. */
  count: number;
  along(radials: Radials): { surface: Surface; seasons: Season[] };
}

export async function seasonsUnder(run: Run, conditions: Conditions): Promise<Seasons> {
  const { lattice, temperaturesC } = await run.climate(conditions.air);
  const toConductivity = canopyTable(conditions);
  // Only the trees feel the season.
  const distinct = conditions.bare ? temperaturesC.slice(0, 1) : temperaturesC;

  function along({ surface, azimuthsDeg, temperaturesC: stated = [] }: Radials): ReturnType<Seasons['along']> {
    const { interpolate, knotSteps } = placeKnots(lattice, run.resolution, azimuthsDeg);
    const knots = knotCount(run.resolution.steps, knotSteps);
    const seasons = distinct.map((nodes): Season => {
      const airC = interpolate(nodes);
      for (const [radial, ownC] of stated.entries()) {
        if (ownC !== undefined) airC.fill(ownC - conditions.offsetC, radial * knots, (radial + 1) * knots);
      }
      return { permittivity: conditions.canopyPermittivity, knotSteps, conductivitySPerM: toConductivity(airC) };
    });
    if (!conditions.bare) return { surface, seasons };
    return { surface: { ...surface, forestShare: new Float32Array(surface.forestShare.length) }, seasons };
  }

  return { count: distinct.length, along };
}

/** A band a period, from a band for each season that differs. */
export function everyPeriod({ inputs }: Run, bands: Bands): Bands {
  return bands.length === 1 ? inputs.periodLabels.map(() => bands[0]) : bands;
}
