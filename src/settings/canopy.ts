import * as z from 'zod';
import { between, objectOf, type SettingGroup, type TopSettings, textSchema } from '../base/setting.js';
import { type CanopyCurveName, DEFAULT_CANOPY_PERMITTIVITY } from '../physics/canopy.js';

const CURVES: Record<CanopyCurveName, string> = {
  'path-fit': 'Fitted to the measured path',
  'as-printed': 'As printed in the paper',
  warm: 'Fitted, and still rising above 15 °C',
};

const STAND_PARTS = {
  trunkDiameterM: {
    schema: between(0.01, 5),
    title: 'Trunk diameter',
    about: 'The mean diameter of a trunk. With the spacing, it replaces the basal area.',
    unit: 'm',
    displaces: ['basalArea'],
  },
  spacingM: { schema: between(0.1, 100), title: 'Tree spacing', about: 'The mean distance between trees.', unit: 'm' },
} satisfies SettingGroup;

const FOLDED = { section: 'Forest', fold: 'Stand and canopy' } as const;

export const CANOPY_SETTINGS = {
  stand: {
    ...FOLDED,
    schema: objectOf(STAND_PARTS).optional(),
    title: 'Stand',
    about: 'Trunk diameter and spacing, in place of the basal area.',
    parts: STAND_PARTS,
    stage: 'sampling',
  },
  canopyCurve: {
    ...FOLDED,
    schema: textSchema.default('path-fit'),
    title: 'Canopy curve',
    about: "How the canopy's conductivity follows the temperature: a built-in curve, or a CSV file.",
    choices: CURVES,
    isFile: (text) => !Object.hasOwn(CURVES, text.toLowerCase()),
    stage: 'solving',
  },
  canopyPermittivity: {
    ...FOLDED,
    schema: between(1, 5).default(DEFAULT_CANOPY_PERMITTIVITY),
    title: 'Canopy permittivity',
    about: 'The relative permittivity of the canopy.',
    stage: 'solving',
  },
  temperatureOffsetC: {
    schema: between(-60, 60).default(0),
    title: 'Temperature offset',
    about: 'Added to every temperature.',
    unit: '°C',
    section: 'Temperature',
    stage: 'solving',
  },
  dailyRangeC: {
    schema: between(0, 50).optional(),
    title: 'Daily range',
    about: 'From night to day, centred on the temperature. It adds maps of the cold and the warm canopy.',
    unit: '°C',
    displaces: ['temperatureMin', 'temperatureMax'],
    section: 'Temperature',
    stage: 'counting',
  },
  noForest: {
    schema: z.boolean().optional(),
    title: 'No forest',
    about: 'The same ground and water, with no trees.',
    section: 'Model',
    stage: 'sampling',
  },
} satisfies TopSettings;
