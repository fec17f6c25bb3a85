import * as z from 'zod';
import { GROUND_TYPE_NAMES, GROUND_TYPES } from '../../physics/ground.js';
import { groundImpedance } from '../../physics/impedance.js';
import type { SurfaceDefinition } from '../definition.js';
import { MEASURE_FILES, MEASURE_PARTS } from '../forms.js';
import type { GroundLayer } from '../layer.js';
import { CONDUCTIVITY_UNITS } from '../reading/units.js';

export const conductivity = {
  schema: z.union([z.number(), ...MEASURE_FILES]).default('land'),
  title: 'Ground conductivity',
  about: 'An ITU ground type such as wet or dry, a value such as 8mS/m, a raster, polygons or the FCC’s m3.seq.',
  section: 'Ground',
  stage: 'sampling',
  parts: MEASURE_PARTS,
  displaces: ['conductivityScale'],
  names: GROUND_TYPE_NAMES,
  units: CONDUCTIVITY_UNITS.map(({ name }) => name),
  fileNames: /conduct|sigma|\.seq$|^m3(?![a-z\d])/,
  variables: [/(?:ground|soil|electrical).?conductivity|^conductivity|^sigma$/],
  role: 'surface',
  open: async (request) => (await import('./read.js')).openGround(request),
  inspectedAs: 'conductivity' as const,
  amount: (conductivitySPerM) => conductivitySPerM,
  amountUnit: 'S/m',
  // Impedances average over a cell; conductivities do not.
  channels: (layer, { frequencyHz, permittivity = layer.permittivity }) => ({
    count: 2,
    write(conductivitySPerM, out) {
      const { re, im } = groundImpedance(frequencyHz, { conductivitySPerM, permittivity });
      out[0] = re;
      out[1] = im;
    },
    dependsOn: [frequencyHz, permittivity],
  }),
  inGaps: `The ground type land (${GROUND_TYPES.land.conductivitySPerM * 1e3} mS/m)`,
} satisfies SurfaceDefinition<number, GroundLayer>;
