import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { always, between, objectOf, type Setting, type SettingGroup, textSchema } from '../base/setting.js';

const FILE_ABOUT = 'An azimuth table, a SPLAT! .az file or a tower table.';

export const towerHeightSchema = between(0, 300).optional();
export const loadingSchema = between(0, 180).optional();

const tower = z.strictObject({
  fieldRatio: z.number().min(0),
  phaseDeg: z.number(),
  spacingDeg: z.number().min(0),
  orientationDeg: z.number(),
  heightDeg: towerHeightSchema,
  topLoadingDeg: loadingSchema,
  sectionHeightDeg: towerHeightSchema,
  sectionLoadingDeg: loadingSchema,
});

const PARTS = {
  file: { schema: textSchema.optional(), title: 'Pattern file', about: FILE_ABOUT, isFile: always, flag: false },
  azimuths: {
    schema: z.array(z.strictObject({ azimuthDeg: z.number(), relativeField: z.number().min(0) })).optional(),
    title: 'Azimuth table',
    about: 'An azimuth table, in place of a file.',
    flag: false,
  },
  towers: {
    schema: z.array(tower).optional(),
    title: 'Tower array',
    about: 'A tower array, in place of a file.',
    flag: false,
  },
  pattern: {
    schema: z.enum(['theoretical', 'standard']).optional(),
    title: 'Pattern',
    about: "A tower array's theoretical or standard pattern.",
    otherwise: 'theoretical',
  },
  inputPowerKw: {
    schema: between(LIMITS.minPowerKw, LIMITS.maxPowerKw).optional(),
    title: 'Input power',
    about: "The power fed to an array, for the standard pattern's Q.",
    unit: 'kW',
    otherwise: 'its radiated power',
  },
  rotationDeg: {
    schema: between(-360, 360).optional(),
    title: 'Rotation',
    about: 'Turns the pattern clockwise.',
    unit: '°',
  },
} satisfies SettingGroup;

const longForm = objectOf(PARTS);

export type AntennaSpec = z.output<typeof longForm>;

export const antenna = {
  schema: z.union([textSchema, longForm]).optional(),
  title: 'Antenna pattern',
  about: FILE_ABOUT,
  otherwise: 'omnidirectional',
  isFile: always,
  parts: PARTS,
} satisfies Setting;
