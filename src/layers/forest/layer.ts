import * as z from 'zod';
import { COVER_CHANNELS } from '../cover/channels.js';
import type { SurfaceDefinition } from '../definition.js';
import { COVER_FILES, COVER_PARTS } from '../forms.js';
import type { Cover } from '../layer.js';

export const forest = {
  schema: z.union([z.number(), ...COVER_FILES]).default('builtin'),
  title: 'Forest cover',
  about: 'builtin for a first look, a percentage, or files of tree cover, land cover or polygons.',
  unit: '%',
  section: 'Forest',
  stage: 'sampling',
  parts: { ...COVER_PARTS, legend: { ...COVER_PARTS.legend, flag: '--forest-legend' } },
  names: ['builtin'],
  displaces: ['noForest'],
  fileNames: /forest|wood|tree|cover|corine|clc|nlcd|hansen|mcd12|lc100|tcd/,
  variables: [
    /^canfrac$|(?:forest|tree|canopy).?(?:cover|frac|percent|pct|density)|^forest$/,
    /land.?cover|^lc_type1$|lccs_class/,
  ],
  role: 'surface',
  open: async (request) => (await import('./read.js')).openForest(request),
  inspectedAs: 'forestPercent' as const,
  amount: (cover) => 100 * cover.forest,
  channels: () => COVER_CHANNELS,
  inGaps: 'Open ground',
} satisfies SurfaceDefinition<Cover>;
