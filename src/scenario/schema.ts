import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { objectOf, type SettingGroup, type TopSetting } from '../base/setting.js';
import { MAP_OUTPUTS } from '../maps/all.js';
import { SETTINGS } from '../settings/all.js';
import { calibrationRecordSchema } from './calibration-record.js';

export const SCENARIO_VERSION = 1;

/** Planning documents that a run makes on request. */
export const PLAN_OUTPUTS = ['contours', 'kmz', 'radials', 'report', 'towns'] as const;
export type PlanOutput = (typeof PLAN_OUTPUTS)[number];

const OUTPUT_NAMES = [...MAP_OUTPUTS, ...PLAN_OUTPUTS, 'sensitivity' as const, 'project' as const];

const outputs = {
  schema: z.array(z.enum(OUTPUT_NAMES)).default([]),
  title: 'Output',
  about: `What to make beside the field strength: ${OUTPUT_NAMES.join(', ')}.`,
  section: 'Output',
  stage: 'counting',
} satisfies TopSetting;

/** Every key of a scenario. */
export const SCENARIO_KEYS = {
  $schema: { schema: z.string().optional(), title: 'Schema', about: 'For completion in an editor.', flag: false },
  version: {
    schema: z.literal(SCENARIO_VERSION).default(SCENARIO_VERSION),
    title: 'Version',
    about: 'Of the file format.',
    flag: false,
  },
  name: { schema: z.string().optional(), title: 'Scenario name', about: 'The title of maps and reports.', flag: false },
  notes: {
    schema: z.array(z.string()).optional(),
    title: 'Notes',
    about: 'Caveats that every summary of this scenario repeats.',
    flag: false,
  },
  ...SETTINGS,
  calibration: {
    schema: calibrationRecordSchema.optional(),
    title: 'Calibration',
    about: 'The readings and errors of a fit, which `calibrate` writes for the report. It changes no prediction.',
    flag: false,
  },
  outputs,
} satisfies SettingGroup;

export const scenarioSchema = objectOf(SCENARIO_KEYS);

const { transmitter, otherTransmitters, radiusKm } = scenarioSchema.shape;
const POSITION = { lat: true, lon: true } as const;
const others = z.array(otherTransmitters.unwrap().element.partial(POSITION)).max(LIMITS.maxTransmitters - 1);

/** A user may name a place for a position, and leave the radius out. Both take data to settle. */
export const scenarioInputSchema = scenarioSchema
  .extend({
    transmitter: transmitter.partial(POSITION).describe(SETTINGS.transmitter.about),
    otherTransmitters: others.optional().describe(SETTINGS.otherTransmitters.about),
    radiusKm: radiusKm.optional().describe(SETTINGS.radiusKm.about),
  })
  .meta({ title: 'Forestwave scenario' });

export const LATE_KEYS = ['forest', 'seaType'] as const;
type LateKey = (typeof LATE_KEYS)[number];

/** A scenario as a user writes it. */
export type ScenarioInput = z.input<typeof scenarioInputSchema>;
/** Checked, but with its places, its radius and the defaults that depend on other keys still to be settled. */
export type UnfinishedScenario = Omit<z.output<typeof scenarioInputSchema>, LateKey> & Partial<Pick<Scenario, LateKey>>;
/** A checked scenario, with its defaults filled in. It is valid input in its turn. */
export type Scenario = z.output<typeof scenarioSchema>;
