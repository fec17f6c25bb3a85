import * as z from 'zod';
import { InputError } from '../base/errors.js';
import { between, type TopSetting, type TopSettings, textSchema } from '../base/setting.js';
import { FROST_DEFAULTS, FROZEN_KINDS, type FrozenKind } from '../physics/frost.js';

/** Deeper than any one winter freezes. More is likely to be centimetres. */
export const MAX_FROST_DEPTH_M = 10;
export const MAX_FROST_FACTOR_M = 0.6;

const FOLDED = { section: 'Ground', fold: 'Frost and ice', stage: 'solving' } as const;
const depthM = between(0, MAX_FROST_DEPTH_M);
const DEPTHS = {
  ...FOLDED,
  schema: z.union([depthM, z.array(depthM).min(1), textSchema]).optional(),
  unit: 'm',
  otherwise: 'from the cold',
};

function constant(name: keyof typeof FROST_DEFAULTS, least: number, most: number) {
  const schema = between(least, most).optional();
  return { ...FOLDED, fold: 'Constants of frost and ice', schema, otherwise: String(FROST_DEFAULTS[name]) };
}

export const FROST_CONSTANT_SETTINGS = {
  frozenConductivityRatio: {
    ...constant('frozenConductivityRatio', 1e-4, 1),
    title: 'Frozen soil conductivity',
    about: 'The conductivity of frozen soil over that of the thawed ground.',
    unit: '×',
  },
  frozenPermittivity: {
    ...constant('frozenPermittivity', 1.5, 100),
    title: 'Frozen soil permittivity',
    about: 'The relative permittivity of frozen soil.',
  },
  iceConductivity: {
    ...constant('iceConductivity', 1e-7, 0.01),
    title: 'Lake ice conductivity',
    about: 'The conductivity of lake ice.',
    unit: 'S/m',
  },
  seaIceConductivity: {
    ...constant('seaIceConductivity', 1e-5, 1),
    title: 'Sea ice conductivity',
    about: 'The conductivity of sea ice.',
    unit: 'S/m',
  },
  icePermittivity: {
    ...constant('icePermittivity', 1.5, 100),
    title: 'Ice permittivity',
    about: 'The relative permittivity of lake and sea ice.',
  },
} satisfies Record<string, TopSetting>;

export const FROST_SETTINGS = {
  frost: {
    ...FOLDED,
    schema: z.boolean().optional(),
    title: 'Frost',
    about: "Freeze the soil and the lakes, as deep as the winter's cold takes them.",
  },
  seaIce: {
    ...FOLDED,
    schema: z.boolean().optional(),
    title: 'Sea ice',
    about: 'Freeze the sea. Only you can say whether yours does.',
  },
  frostDepthM: {
    ...DEPTHS,
    title: 'Frost depth',
    about: 'The depth of frozen soil: a value for each period, such as 0.8,0, or one for wherever the air is freezing.',
  },
  lakeIceM: {
    ...DEPTHS,
    title: 'Lake ice thickness',
    about: 'The thickness of lake ice, given as the frost depth is.',
  },
  seaIceM: { ...DEPTHS, title: 'Sea ice thickness', about: 'The thickness of sea ice, given as the frost depth is.' },
  frostFactorM: {
    ...constant('frostFactorM', 0, MAX_FROST_FACTOR_M),
    title: 'Frost factor',
    about: 'The frost depth after one degree-month: 0.23 in bare loam to 0.34 in stony soil, and less under snow.',
    unit: 'm',
  },
  lakeIceFactorM: {
    ...constant('lakeIceFactorM', 0, 0.04),
    title: 'Lake ice factor',
    about: 'The ice thickness after one degree-day: 0.017 to 0.024 under snow.',
    unit: 'm',
  },
  ...FROST_CONSTANT_SETTINGS,
} satisfies TopSettings;

export type FrostSettings = { [Key in keyof typeof FROST_SETTINGS]?: z.output<(typeof FROST_SETTINGS)[Key]['schema']> };

export const DEPTH_KEYS = { soil: 'frostDepthM', lake: 'lakeIceM', sea: 'seaIceM' } as const;

/** What freezes in a scenario. To give a depth is to ask for it. */
export function frozenKinds(settings: FrostSettings): FrozenKind[] {
  return FROZEN_KINDS.filter(
    (kind) => settings[DEPTH_KEYS[kind]] !== undefined || (kind === 'sea' ? settings.seaIce : settings.frost),
  );
}

export const hasFrost = (settings: FrostSettings): boolean => frozenKinds(settings).length > 0;

/** In text a comma always separates periods, as it does for temperatures. */
export function givenDepthsM(settings: FrostSettings, kind: FrozenKind): number[] | undefined {
  const key = DEPTH_KEYS[kind];
  const given = settings[key];
  if (typeof given !== 'string') return given === undefined ? undefined : [given].flat();
  return given.split(/[,;]/).map((text) => {
    const value = Number(/^\s*(\d+\.?\d*|\.\d+)\s*m?\s*$/.exec(text)?.[1]);
    if (value <= MAX_FROST_DEPTH_M) return value;
    const cure = `Give metres from 0 to ${MAX_FROST_DEPTH_M}, such as 0.8, with commas between periods.`;
    throw new InputError(`"${text.trim()}" is not a depth. ${cure}`, key);
  });
}
