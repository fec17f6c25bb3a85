import * as z from 'zod';
import { DEFAULT_CANOPY_HEIGHT_M, REFERENCE_BASAL_AREA_M2_PER_HA } from '../../physics/canopy.js';
import type { SurfaceDefinition } from '../definition.js';
import { MEASURE_FILES, MEASURE_PARTS } from '../forms.js';
import { BASAL_AREA_UNITS, HEIGHT_UNITS } from '../reading/units.js';

const schema = z.union([z.number(), ...MEASURE_FILES]);

const STAND = {
  section: 'Forest',
  stage: 'sampling',
  parts: MEASURE_PARTS,
  role: 'surface',
  open: async (request) => (await import('./read.js')).openStand(request),
  amount: (value) => value,
  // A height or basal area of 0 means "no trees here", and must not thin the trees beside it.
  channels: () => ({
    count: 2,
    write(value, out) {
      out[0] = value;
      out[1] = value > 0 ? 0 : 1;
    },
  }),
} satisfies Partial<SurfaceDefinition<number>>;

export const canopyHeight = {
  ...STAND,
  schema: schema.default(DEFAULT_CANOPY_HEIGHT_M),
  title: 'Canopy height',
  about: 'The height of the trees, or a raster of it.',
  unit: 'm',
  units: HEIGHT_UNITS.map(({ name }) => name),
  fileNames: /height|(?<![a-z])chm?(?![a-z])/,
  variables: [/(?:canopy|tree|forest|vegetation).?(?:top.?)?height/, /^(?:ch|chm|height)$/],
  inspectedAs: 'canopyHeightM' as const,
  inGaps: `A height of ${DEFAULT_CANOPY_HEIGHT_M} m`,
} satisfies SurfaceDefinition<number>;

export const basalArea = {
  ...STAND,
  schema: schema.optional(),
  title: 'Basal area',
  about: "The trunks' cross-section in a hectare, or a raster of it. The canopy's conductivity goes with it.",
  unit: 'm²/ha',
  otherwise: String(REFERENCE_BASAL_AREA_M2_PER_HA),
  fold: 'Stand and canopy',
  displaces: ['stand'],
  units: BASAL_AREA_UNITS.map(({ name }) => name),
  fileNames: /basal/,
  variables: [/basal/, /^ba$/],
  inspectedAs: 'basalAreaM2PerHa' as const,
  inGaps: `A basal area of ${REFERENCE_BASAL_AREA_M2_PER_HA} m²/ha`,
} satisfies SurfaceDefinition<number>;
