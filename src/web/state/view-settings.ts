import * as z from 'zod';
import { MAPS, type MapName } from '../../maps/all.js';

/** The views that are more than one of the library's maps. */
const OWN_VIEWS = ['field', 'service', 'difference', 'day-night', 'best-server', 'margin', 'comparison'] as const;
export type OwnViewName = (typeof OWN_VIEWS)[number];

const VIEW_NAMES = [...OWN_VIEWS, ...(Object.keys(MAPS) as MapName[]).filter((name) => MAPS[name].view)];

const index = z.int().min(0);

/** How the result is shown. Links store these, so a key or value that this release does not know falls to its default. */
const viewSchema = z.object({
  name: z.enum(VIEW_NAMES).catch('field'),
  period: index.catch(0),
  /** What the difference view subtracts; half a cycle from the first period where absent. */
  comparePeriod: index.optional().catch(undefined),
  /** Which pinned option the plan is compared with; the last where absent. */
  option: index.optional().catch(undefined),
  /** The service level of the headline and the all-year view; chosen from the first result where absent. */
  levelDbuVPerM: z.number().optional().catch(undefined),
  fieldUnit: z.enum(['dBµV/m', 'mV/m']).catch('dBµV/m'),
  timeOfDay: z.enum(['difference', 'night', 'day']).catch('difference'),
  opacity: z.number().min(0).max(1).catch(0.85),
  contours: z.boolean().catch(true),
});

export type ViewSettings = z.output<typeof viewSchema>;
export type ViewName = ViewSettings['name'];

export function parseViewSettings(value: unknown): ViewSettings {
  return viewSchema.safeParse(value).data ?? viewSchema.parse({});
}
