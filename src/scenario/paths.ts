import { isRecord } from '../base/records.js';
import type { Setting, SettingGroup } from '../base/setting.js';
import { isLayerKey, isLayerValue } from '../layers/all.js';
import { isBuiltin } from '../layers/first-look.js';
import { SCENARIO_KEYS, type UnfinishedScenario } from './schema.js';

type Rename = (path: string) => string;

function renamed(key: string, value: unknown, { isFile, parts }: Setting, rename: Rename): unknown {
  if (isLayerKey(key) && isRecord(value) && isBuiltin(value)) return value;
  if (isRecord(value)) return parts ? renamedParts(value, parts, rename) : value;
  if (typeof value === 'string')
    return (isLayerKey(key) ? !isLayerValue(key, value) : isFile?.(value)) ? rename(value) : value;
  if (!Array.isArray(value)) return value;
  // In a list, even `2020` is a path.
  const holdsPaths = isFile || isLayerKey(key);
  return value.map((item) => {
    if (isRecord(item) && parts) return renamedParts(item, parts, rename);
    return holdsPaths && typeof item === 'string' ? rename(item) : item;
  });
}

function renamedParts(object: object, parts: SettingGroup, rename: Rename): object {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, parts[key] ? renamed(key, value, parts[key], rename) : value]),
  );
}

/** A copy of the scenario with every file, folder and URL that it names passed through `rename`. */
export function mapScenarioPaths<T extends Partial<UnfinishedScenario>>(scenario: T, rename: Rename): T {
  return renamedParts(scenario, SCENARIO_KEYS, rename) as T;
}

/** Every file, folder and URL that the scenario names, once each. */
export function scenarioPaths(scenario: Partial<UnfinishedScenario>): string[] {
  const paths = new Set<string>();
  mapScenarioPaths(scenario, (path) => {
    paths.add(path);
    return path;
  });
  return [...paths];
}
