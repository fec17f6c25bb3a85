import * as z from 'zod';
import { COVER_CHANNELS } from '../cover/channels.js';
import type { SurfaceDefinition } from '../definition.js';
import { COVER_FILES, COVER_PARTS } from '../forms.js';
import type { Cover } from '../layer.js';

export const water = {
  schema: z.union(COVER_FILES).default('builtin'),
  title: 'Water',
  about: "builtin for the world's seas and larger lakes, none, or a raster or polygons.",
  section: 'Ground',
  stage: 'sampling',
  parts: COVER_PARTS,
  names: ['builtin', 'none'],
  fileNames: /water|lake|ocean|coast/,
  variables: [/water.?(?:mask|frac|cover|bod)|^water$/, /land.?sea|sea.land|^lsm$|land.?mask|land_(?:binary|area)/],
  role: 'surface',
  open: async (request) => (await import('./read.js')).openWater(request),
  inspectedAs: 'waterPercent' as const,
  amount: (cover) => 100 * (cover.sea + cover.lake + cover.water),
  amountUnit: '%',
  channels: () => COVER_CHANNELS,
  inGaps: 'Land',
} satisfies SurfaceDefinition<Cover>;
