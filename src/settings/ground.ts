import { between, oneOf, type TopSettings } from '../base/setting.js';
import { spoken } from '../base/words.js';
import { GROUND_TYPE_NAMES, GROUND_TYPES, type GroundType } from '../physics/ground.js';

const TYPES = Object.fromEntries(
  GROUND_TYPE_NAMES.map((name) => [name, `${spoken(name)} (${GROUND_TYPES[name].conductivitySPerM * 1000} mS/m)`]),
) as Record<GroundType, string>;

const GROUND = { section: 'Ground', stage: 'sampling' } as const;

export const GROUND_SETTINGS = {
  conductivityScale: {
    ...GROUND,
    schema: between(1e-6, 1e6).optional(),
    title: 'Conductivity scale',
    about: 'Multiplies the conductivity of all land, as a calibration does.',
    unit: '×',
    otherwise: '1',
  },
  permittivity: {
    ...GROUND,
    schema: between(1, 100).optional(),
    title: 'Permittivity',
    about: 'The relative permittivity of the ground.',
    otherwise: "the ground type's, or 15",
  },
  seaType: {
    ...GROUND,
    schema: oneOf(TYPES).default('sea'),
    title: 'Sea',
    about: 'The ground type of the sea. The Baltic is brackish.',
    choices: TYPES,
  },
} satisfies TopSettings;
