import type { Summary } from '../../coverage/types.js';
import { GUESSED_MS_PER_M, GUESSED_TYPE, isGroundGuessed } from '../../layers/ground/guess.js';
import { CANOPY_CURVES } from '../../physics/canopy.js';
import { FROST_DEFAULTS, UNMEASURED_FROST } from '../../physics/frost.js';
import { GROUND_TYPES } from '../../physics/ground.js';
import type { Scenario } from '../../scenario/schema.js';
import { frozenKinds, MAX_FROST_FACTOR_M } from '../../settings/frost.js';
import type { Doubt, DoubtName } from './types.js';

export interface Variant {
  label: string;
  changes?: Partial<Scenario>;
  coverShift?: number;
  /** Tried in its place where the scenario cannot take it. */
  otherwise?: Variant;
}

export interface Question extends Pick<Doubt, 'title' | 'about' | 'next'> {
  variants: Variant[];
}

/** Gives what to try, or the reason why nothing is. */
type Asker = (summary: Summary) => Question | string;

const FACTOR = 3;
const COVER_SHIFT_PERCENT = 20;
/** Pixels larger than this miss the woods and ridges that matter. */
const COARSE_M = 2000;

const isTreeless = ({ noForest, forest }: Scenario): boolean => Boolean(noForest) || forest === 0;

function ground({ scenario }: Summary): Question | string {
  if (!isGroundGuessed(scenario)) return "The ground's conductivity is taken as you gave it.";
  const permittivity = scenario.permittivity ?? GROUND_TYPES[GUESSED_TYPE].permittivity;
  const at = (msPerM: number, word: string): Variant => ({
    label: `Ground ${FACTOR} times ${word} (${msPerM} mS/m)`,
    changes: { conductivity: msPerM / 1e3, permittivity },
  });
  return {
    title: 'Guessed ground',
    about: `The conductivity is ${GUESSED_MS_PER_M} mS/m, for land of no known kind. Real land can lie beyond both trials.`,
    next: "Give this place's conductivity or a map of it, or take field readings and calibrate.",
    variants: [at(GUESSED_MS_PER_M / FACTOR, 'worse'), at(GUESSED_MS_PER_M * FACTOR, 'better')],
  };
}

function canopy({ scenario }: Summary): Question | string {
  if (isTreeless(scenario)) return 'There is no forest, so the canopy curve does not matter.';
  const names = Object.keys(CANOPY_CURVES);
  const used = scenario.canopyCurve.trim().toLowerCase();
  if (!names.includes(used)) return 'The canopy curve is taken as you gave it.';
  return {
    title: 'Canopy curve',
    about: "The built-in curves rest on one paper's forest, and differ near −5 °C and above 15 °C.",
    next: "Measure your own forest's curve, or calibrate against readings in both frost and warmth.",
    variants: names
      .filter((name) => name !== used)
      .map((canopyCurve) => ({ label: `The ${canopyCurve} curve`, changes: { canopyCurve } })),
  };
}

function forest({ scenario, layers }: Summary): Question | string {
  if (isTreeless(scenario)) return 'There is no forest to doubt.';
  const isUniform = typeof scenario.forest === 'number' || /^[\d.,\s]+%?$/.test(String(scenario.forest));
  const isCoarse = scenario.forest === 'builtin' || (layers.forest?.resolutionM ?? 0) > COARSE_M;
  if (!isUniform && !isCoarse) return 'The forest layer is detailed, and taken as it is.';
  const by = (sign: number, word: string): Variant => ({
    label: `Cover ${COVER_SHIFT_PERCENT} points ${word}`,
    coverShift: (sign * COVER_SHIFT_PERCENT) / 100,
  });
  return {
    title: 'Coarse forest',
    about: `${isUniform ? 'One value stands for all the forest' : 'The forest layer is coarse'}. The trials assume an error of ${COVER_SHIFT_PERCENT} percentage points wherever it has trees.`,
    next: 'Fetch detailed land cover, or give your own.',
    variants: [by(-1, 'lower'), by(1, 'higher')],
  };
}

function terrain({ scenario, layers }: Summary): Question | string {
  const next = 'Fetch detailed elevation, or give your own.';
  if (scenario.method === 'millington') return "Millington's method has no terrain to try.";
  if (scenario.elevation === 'none') {
    return {
      title: 'Terrain left out',
      about: 'The trial uses the built-in relief, which misses single ridges. Real terrain usually does more.',
      next,
      variants: [{ label: 'With the built-in relief', changes: { elevation: 'builtin' } }],
    };
  }
  const isCoarse = scenario.elevation === 'builtin' || (layers.elevation?.resolutionM ?? 0) > COARSE_M;
  if (!isCoarse) return 'The elevation is detailed, and taken as it is.';
  return {
    title: 'Coarse terrain',
    about:
      'What this relief misses cannot be computed from it. Its own effect is shown as a guide to the size, not the sign.',
    next,
    variants: [{ label: 'With no terrain', changes: { elevation: 'none' } }],
  };
}

function frost({ scenario }: Summary): Question {
  if (!frozenKinds(scenario).includes('soil')) {
    const assumed = {
      label: 'With 1 m of frost, and lake ice',
      changes: { frostDepthM: 1, lakeIceM: scenario.lakeIceM ?? 0.5 },
    };
    return {
      title: 'Frost left out',
      about: `The soil stays thawed all year. ${UNMEASURED_FROST}`,
      next: 'Turn frost on, and check it against winter readings.',
      variants: [{ label: 'With frost and lake ice', changes: { frost: true }, otherwise: assumed }],
    };
  }
  const { frostFactorM = FROST_DEFAULTS.frostFactorM } = scenario;
  const { frozenConductivityRatio: ratio = FROST_DEFAULTS.frozenConductivityRatio } = scenario;
  const variants: Variant[] = [
    {
      label: `Frozen soil conducts ${FACTOR} times better`,
      changes: { frozenConductivityRatio: Math.min(1, ratio * FACTOR) },
    },
  ];
  if (scenario.frostDepthM === undefined) {
    variants.push(
      { label: 'Frost half as deep', changes: { frostFactorM: frostFactorM / 2 } },
      { label: 'Frost 1.5 times as deep', changes: { frostFactorM: Math.min(MAX_FROST_FACTOR_M, frostFactorM * 1.5) } },
    );
  }
  return {
    title: 'Estimated frost',
    about: UNMEASURED_FROST,
    next: 'Give measured frost depths, and check them against winter readings.',
    variants,
  };
}

/** Those that keep the sampled cells come first, so that the cells are sampled once for them all. */
export const ASKERS: Record<DoubtName, Asker> = { canopy, forest, frost, ground, terrain };
