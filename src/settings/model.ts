import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { between, oneOf, type TopSettings, textSchema } from '../base/setting.js';
import { DEFAULT_REFRACTIVITY } from '../physics/constants.js';

const METHODS = { 'full-wave': 'Full wave', millington: 'Millington, as in ITU-R P.368' };

export const MODEL_SETTINGS = {
  method: {
    schema: oneOf(METHODS).default('full-wave'),
    title: 'Method',
    about: "How the wave is solved. Millington's rule is for comparison.",
    choices: METHODS,
    section: 'Model',
    stage: 'solving',
  },
  refractivity: {
    schema: between(0, 450).default(DEFAULT_REFRACTIVITY),
    title: 'Refractivity',
    about: "Of the air at the surface. It sets the earth's effective radius.",
    unit: 'N-units',
    section: 'Model',
    stage: 'solving',
  },
  radials: {
    schema: z.int().min(4).max(LIMITS.maxRadials).optional(),
    title: 'Number of radials',
    about: 'How many directions are solved.',
    otherwise: 'from the data',
    section: 'Output',
    stage: 'sampling',
  },
  stepM: {
    schema: between(1, 20_000).optional(),
    title: 'Step',
    about: 'The step along a radial.',
    unit: 'm',
    otherwise: 'from the frequency and data',
    section: 'Output',
    stage: 'sampling',
  },
  pixelM: {
    schema: between(1, 100_000).optional(),
    title: 'Pixel size',
    about: 'The side of a map pixel.',
    unit: 'm',
    otherwise: 'from the radius',
    section: 'Output',
    stage: 'solving',
  },
  crs: {
    schema: textSchema.default('EPSG:4326'),
    title: 'GeoTIFF projection',
    about: 'The EPSG code of the maps.',
    section: 'Output',
    stage: 'counting',
  },
} satisfies TopSettings;
