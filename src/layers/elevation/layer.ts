import * as z from 'zod';
import type { SurfaceDefinition } from '../definition.js';
import { MEASURE_FILES, MEASURE_PARTS } from '../forms.js';

export const elevation = {
  schema: z.union(MEASURE_FILES).default('none'),
  title: 'Elevation',
  about:
    'none for a smooth earth, builtin for coarse heights of the whole world, or rasters of the height above sea level.',
  section: 'Ground',
  stage: 'sampling',
  parts: MEASURE_PARTS,
  names: ['none', 'builtin'],
  units: ['m', 'ft'],
  fileNames: /elev|(?<![a-z])(dem|dtm|dsm)(?![a-z])|srtm|topo|terrain|relief/,
  variables: [/elevation|altitude|orography|^(?:z|dem|topo)$/],
  role: 'surface',
  open: async (request) => (await import('./read.js')).openElevation(request),
  inspectedAs: 'elevationM' as const,
  amount: (heightM) => heightM,
  amountUnit: 'm',
  channels: () => ({
    count: 1,
    write(heightM, out) {
      out[0] = heightM;
    },
  }),
  inGaps: 'The height of the ground around the gap',
} satisfies SurfaceDefinition<number>;
