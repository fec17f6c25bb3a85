import type Complex from 'complex.js';
import type { Ground } from './ground.js';
import { groundImpedance, layerImpedance } from './impedance.js';

/** What may freeze. */
export const FROZEN_KINDS = ['soil', 'lake', 'sea'] as const;
export type FrozenKind = (typeof FROZEN_KINDS)[number];

/** None was measured at radio frequency. docs/frost.md gives their sources. */
export const FROST_DEFAULTS = {
  frostFactorM: 0.17,
  frozenConductivityRatio: 0.1,
  frozenPermittivity: 5,
  lakeIceFactorM: 0.02,
  iceConductivity: 2e-5,
  icePermittivity: 3.2,
  seaIceConductivity: 0.01,
};
export type FrostConstants = Partial<typeof FROST_DEFAULTS>;

export const UNMEASURED_FROST = 'The constants of frozen soil and ice were not measured at radio frequency.';
export const DAYS_PER_MONTH = 365.25 / 12;

const constantOf = (given: FrostConstants, name: keyof FrostConstants): number => given[name] ?? FROST_DEFAULTS[name];

/** What `thawed` becomes when it freezes. */
export function frozenMedium(kind: FrozenKind, thawed: Ground, given: FrostConstants): Ground {
  if (kind === 'soil') {
    return {
      conductivitySPerM: thawed.conductivitySPerM * constantOf(given, 'frozenConductivityRatio'),
      permittivity: constantOf(given, 'frozenPermittivity'),
    };
  }
  return {
    conductivitySPerM: constantOf(given, kind === 'lake' ? 'iceConductivity' : 'seaIceConductivity'),
    permittivity: constantOf(given, 'icePermittivity'),
  };
}

/** Stefan's square root for soil and lakes, and Lebedev's rule for the sea. */
export function frozenDepthM(kind: FrozenKind, coldDegreeDays: number, given: FrostConstants): number {
  if (kind === 'soil') return constantOf(given, 'frostFactorM') * Math.sqrt(coldDegreeDays / DAYS_PER_MONTH);
  if (kind === 'lake') return constantOf(given, 'lakeIceFactorM') * Math.sqrt(coldDegreeDays);
  return 0.0133 * coldDegreeDays ** 0.58;
}

/** No soil has the permittivity of water, and no lake the conductivity of the sea. */
function kindOfGround({ conductivitySPerM, permittivity }: Ground): FrozenKind {
  if (permittivity < 65) return 'soil';
  return conductivitySPerM < 0.3 ? 'lake' : 'sea';
}

/** Of ground or water whose top is frozen. */
export function frostedImpedance(frequencyHz: number, thawed: Ground, depthM: number, given: FrostConstants): Complex {
  const below = groundImpedance(frequencyHz, thawed);
  if (depthM === 0) return below;
  return layerImpedance(frequencyHz, frozenMedium(kindOfGround(thawed), thawed, given), depthM, below);
}
