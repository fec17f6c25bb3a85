import type * as z from 'zod';
import type { Stage, TopSettings } from '../base/setting.js';
import { LAYERS } from '../layers/all.js';
import { CANOPY_SETTINGS } from './canopy.js';
import { FROST_SETTINGS } from './frost.js';
import { GROUND_SETTINGS } from './ground.js';
import { MODEL_SETTINGS } from './model.js';
import { NIGHT_SETTINGS } from './night.js';
import { PLANNING_SETTINGS } from './planning.js';
import { TRANSMITTER_SETTINGS } from './transmitter.js';

/** Everything that a scenario says about the world and the model, by its key. */
export const SETTINGS = {
  ...TRANSMITTER_SETTINGS,
  ...LAYERS,
  ...CANOPY_SETTINGS,
  ...GROUND_SETTINGS,
  ...FROST_SETTINGS,
  ...MODEL_SETTINGS,
  ...PLANNING_SETTINGS,
  ...NIGHT_SETTINGS,
} satisfies TopSettings;

export type SettingKey = keyof typeof SETTINGS;

/** A checked scenario, less its name and its list of outputs. */
export type Settings = z.output<z.ZodObject<{ [Key in SettingKey]: (typeof SETTINGS)[Key]['schema'] }>>;

/** Equal for scenarios that give the same results at some stages. */
export function stageKey(settings: Settings, ...stages: Stage[]): string {
  const { lat, lon, frequencyKHz } = settings.transmitter;
  const keys = (Object.keys(SETTINGS) as SettingKey[]).filter((key) => stages.includes(SETTINGS[key].stage));
  return JSON.stringify([lat, lon, frequencyKHz, keys.map((key) => settings[key])]);
}
