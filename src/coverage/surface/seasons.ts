import type { Bands } from '../../maps/bands.js';
import type { Conditions } from '../../maps/definition.js';
import { canopyConductivitySPerM } from '../../physics/canopy.js';
import type { Season, Surface } from '../../propagation/radials.js';
import { frozenGrounds } from '../frost/along.js';
import { frostOf } from '../frost/depths.js';
import type { Run } from '../run/run.js';
import { fillStated, placeKnots, type Radials } from './knots.js';

export type { Radials };

/** The curve is tabulated, since a power for each knot would cost as much as the march. */
const TABLE = { firstC: -160, perDegree: 16, size: 320 * 16 };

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

function shiftedCover({ forestShare, waterShare }: Surface, shift: number): Float32Array {
  return forestShare.map((share, cell) => {
    const land = 1 - waterShare[cell];
    return share && Math.max(0, Math.min(land, share + shift * land));
  });
}

/** Seasons made and solved together. Few enough that their frozen grounds hold little memory. */
const SEASONS_PER_BATCH = 12;

interface SeasonBatch {
  surface: Surface;
  seasons: Season[];
  firstPeriod: number;
}

/** What the solver is given for some radials under one set of conditions. */
export interface Seasons {
  /** How many seasons differ: one a period, or one for them all. */
  count: number;
  /** Each batch is made when its turn comes. */
  along(radials: Radials): Iterable<SeasonBatch>;
}

export async function seasonsUnder(run: Run, conditions: Conditions): Promise<Seasons> {
  const { lattice, temperaturesC } = await run.climate(conditions.air);
  const frost = await frostOf(run);
  const toConductivity = canopyTable(conditions);
  // Only trees and frost feel the season.
  const distinct = conditions.bare && !frost ? temperaturesC.slice(0, 1) : temperaturesC;

  function* along(radials: Radials): Iterable<SeasonBatch> {
    const { surface: wooded, azimuthsDeg, temperaturesC: stated = [] } = radials;
    const surface = { ...wooded };
    if (conditions.coverShift) surface.forestShare = shiftedCover(wooded, conditions.coverShift);
    if (conditions.bare) surface.forestShare = new Float32Array(wooded.forestShare.length);
    if (conditions.smooth) surface.slope = undefined;
    const knots = placeKnots(lattice, run.resolution, azimuthsDeg);
    const groundIn = frost && frozenGrounds(run, frost, radials);
    for (let firstPeriod = 0; firstPeriod < distinct.length; firstPeriod += SEASONS_PER_BATCH) {
      const seasons = distinct.slice(firstPeriod, firstPeriod + SEASONS_PER_BATCH).map((nodes, i): Season => {
        const airC = knots.interpolate(nodes);
        fillStated(airC, knots, stated, (ownC) => ownC - conditions.offsetC);
        return {
          permittivity: conditions.canopyPermittivity,
          knotSteps: knots.knotSteps,
          conductivitySPerM: toConductivity(airC),
          ground: groundIn?.(firstPeriod + i),
        };
      });
      yield { surface, seasons, firstPeriod };
    }
  }

  return { count: distinct.length, along };
}

/** A band a period, from a band for each season that differs. */
export function everyPeriod({ inputs }: Run, bands: Bands): Bands {
  return bands.length === 1 ? inputs.periodLabels.map(() => bands[0]) : bands;
}
