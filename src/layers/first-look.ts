import { isRecord } from '../base/records.js';
import type { LayerSpec } from './forms.js';

const KEYS = ['forest', 'temperature'] as const;
export type FirstLookKey = (typeof KEYS)[number];

/** Whether a layer is the built-in one: by name, or in the long form that carries its options. */
export function isBuiltin(spec: unknown): boolean {
  const name = isRecord(spec) && Array.isArray(spec.files) ? spec.files.join() : spec;
  return typeof name === 'string' && name.trim().toLowerCase() === 'builtin';
}

/** The layers that come from the coarse built-in world data. Any of them makes a result a first look. */
export function firstLookLayers(scenario: Partial<Record<FirstLookKey, LayerSpec>>): FirstLookKey[] {
  return KEYS.filter((key) => isBuiltin(scenario[key]));
}

/** For a headline; undefined where the result is no first look. */
export function firstLookTitle(scenario: Partial<Record<FirstLookKey, LayerSpec>>): string | undefined {
  const keys = firstLookLayers(scenario);
  return keys.length ? `First look, on coarse built-in ${keys.join(' and ')}` : undefined;
}
