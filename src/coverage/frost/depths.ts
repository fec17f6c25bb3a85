import { InputError } from '../../base/errors.js';
import { type FrozenKind, frozenDepthM, UNMEASURED_FROST } from '../../physics/frost.js';
import { DEPTH_KEYS, type FrostSettings, frozenKinds, givenDepthsM, hasFrost } from '../../settings/frost.js';
import type { Run } from '../run/run.js';
import type { Lattice } from '../sampling/climate.js';
import { airOf, coldOf } from './cold.js';

/** The depth of each kind at some places. A kind that is frozen at none of them is absent. */
export type Depths = Partial<Record<FrozenKind, Float32Array>>;

export interface Frost {
  lattice: Lattice;
  /** At the lattice's nodes, for each period. */
  depthsM: Depths[];
  warnings: string[];
}

const NAMES = { soil: 'frost depth', lake: 'lake ice thickness', sea: 'sea ice thickness' };
const isFreezing = (temperatureC: number): boolean => temperatureC < 0;

/** A depth that is given for the soil is enough to go on with, though the lakes then stay open. */
const mayStayOpen = (settings: FrostSettings, kind: FrozenKind): boolean =>
  kind === 'lake' && settings.frostDepthM !== undefined;

/** Where a temperature stands alone, as a receiver's own does, and no calendar says how long the cold has lasted. */
export function depthAtTemperatureM(settings: FrostSettings, kind: FrozenKind, temperatureC: number): number {
  if (!isFreezing(temperatureC) || !frozenKinds(settings).includes(kind)) return 0;
  const given = givenDepthsM(settings, kind);
  if (given?.length === 1) return given[0];
  if (!given && mayStayOpen(settings, kind)) return 0;
  const cause = `A reading or receiver has a temperature of its own, ${temperatureC} °C, which does not say how long the frost has lasted.`;
  throw new InputError(
    `${cause} Give it a period in place of the temperature, or give one ${NAMES[kind]}.`,
    DEPTH_KEYS[kind],
  );
}

async function findFrost(run: Run): Promise<Frost> {
  const { scenario } = run;
  const kinds = frozenKinds(scenario);
  const needsCalendar = kinds.some((kind) => !givenDepthsM(scenario, kind));
  const air = await airOf(run, needsCalendar);
  const warnings: string[] = [];
  const cold = needsCalendar ? coldOf(air, warnings) : undefined;
  const temperaturesC = air.places.map((place) => air.temperaturesC[place]);

  function depthsOf(kind: FrozenKind): Float32Array[] {
    const given = givenDepthsM(scenario, kind);
    if (given?.length === temperaturesC.length) return temperaturesC.map((nodes, i) => nodes.map(() => given[i]));
    if (given?.length === 1) return temperaturesC.map((nodes) => nodes.map((c) => (isFreezing(c) ? given[0] : 0)));
    if (given) {
      const cause = `The ${NAMES[kind]} has ${given.length} values, and the number of periods is ${temperaturesC.length}.`;
      throw new InputError(`${cause} Give one value, or one a period. Decimals take a point.`, DEPTH_KEYS[kind]);
    }
    if (cold) return cold.map((nodes) => nodes.map((degreeDays) => frozenDepthM(kind, degreeDays, scenario)));
    if (!temperaturesC.some((nodes) => nodes.some(isFreezing))) return [];
    if (mayStayOpen(scenario, kind)) {
      warnings.push('The periods are no calendar, so the lakes stay open. Give the lake ice thickness to freeze them.');
      return [];
    }
    const cause = 'These periods do not say how long the frost has lasted.';
    const calendars = 'the twelve months, or dates that start before the frost';
    throw new InputError(`${cause} Give the ${NAMES[kind]}, or temperatures for ${calendars}.`, DEPTH_KEYS[kind]);
  }

  const depthsM = temperaturesC.map((): Depths => ({}));
  for (const kind of kinds) {
    for (const [period, nodes] of depthsOf(kind).entries()) if (nodes.some(Boolean)) depthsM[period][kind] = nodes;
  }
  const freezes = depthsM.some((depths) => Object.keys(depths).length);
  warnings.unshift(
    freezes
      ? `${UNMEASURED_FROST} Take the effect of frost as an estimate.`
      : 'Frost is asked for, but nothing is frozen in these periods.',
  );
  return { lattice: air.lattice, depthsM, warnings };
}

/** Undefined where the scenario leaves frost out. It follows the mean temperature, never the night's or the day's. */
export async function frostOf(run: Run): Promise<Frost | undefined> {
  if (!hasFrost(run.scenario)) return undefined;
  return run.engine.memory.latest(`${run.tier} frost`, run.solvingKey, () => findFrost(run));
}

export async function frostWarnings(run: Run): Promise<string[]> {
  return (await frostOf(run))?.warnings ?? [];
}
