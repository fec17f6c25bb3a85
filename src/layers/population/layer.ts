import * as z from 'zod';
import type { LayerDefinition } from '../definition.js';
import { MEASURE_FILES, MEASURE_PARTS } from '../forms.js';

export const population = {
  schema: z.union(MEASURE_FILES).optional(),
  title: 'Population',
  about: 'A raster of people per pixel.',
  otherwise: 'built-in towns',
  section: 'Planning',
  stage: 'counting',
  parts: MEASURE_PARTS,
  units: ['people', 'people/km2', 'people/ha', 'people/mi2'],
  fileNames: /(?<![a-z])(world)?pop|people|inhabit|gpw/,
  variables: [],
  role: 'counted',
} satisfies LayerDefinition;
