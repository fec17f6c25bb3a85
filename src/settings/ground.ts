import * as z from 'zod';
import { always, between, objectOf, oneOf, type TopSettings, textSchema } from '../base/setting.js';
import { spoken } from '../base/words.js';
import { AREA_PARTS, areaSchema, MAX_KNOWN_AREAS, ORIGIN_PARTS } from '../layers/ground/known-area.js';
import { GROUND_TYPE_NAMES, GROUND_TYPES, type GroundType } from '../physics/ground.js';

const TYPES = Object.fromEntries(
  GROUND_TYPE_NAMES.map((name) => [name, `${spoken(name)} (${GROUND_TYPES[name].conductivitySPerM * 1000} mS/m)`]),
) as Record<GroundType, string>;

const GROUND = { section: 'Ground', stage: 'sampling' } as const;

export const GROUND_SETTINGS = {
  knownGround: {
    ...GROUND,
    schema: z.array(areaSchema).max(MAX_KNOWN_AREAS).optional(),
    title: 'Known ground',
    about: 'Polygons, and stretches of radials, whose conductivity is known. They lie over all other ground.',
    parts: AREA_PARTS,
    flag: false,
  },
  knownGroundFile: {
    ...GROUND,
    schema: textSchema.optional(),
    title: 'Known ground file',
    about: 'Areas of known conductivity: polygons, or a CSV of azimuth_deg, from_km, to_km and conductivity_ms_per_m.',
    isFile: always,
    flag: '--known-ground',
    displaces: ['knownGroundOrigin'],
  },
  knownGroundOrigin: {
    ...GROUND,
    schema: objectOf(ORIGIN_PARTS).optional(),
    title: 'Start of the known radials',
    about: "Where the file's radials start, unless its rows say. It stays put when the transmitter moves.",
    otherwise: "the transmitter's position",
    parts: ORIGIN_PARTS,
    flag: false,
  },
  conductivityScale: {
    ...GROUND,
    schema: between(1e-6, 1e6).optional(),
    title: 'Conductivity scale',
    about: 'Multiplies the conductivity of all land but the known ground, as a calibration does.',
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
