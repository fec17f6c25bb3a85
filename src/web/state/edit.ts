import { lackFor, parseScenario } from '../../scenario/parse.js';
import type { Scenario } from '../../scenario/schema.js';
import { shedSample } from './sample.js';
import type { App, State } from './state.js';
import { shedTerrainSample } from './terrain-sample.js';

type Tree = Record<string, unknown>;

/** The value at a key such as `otherTransmitters.0.lat`. */
export function valueAt<T>(scenario: Scenario, key: string): T | undefined {
  return key.split('.').reduce<unknown>((node, name) => (node as Tree | undefined)?.[name], scenario) as T | undefined;
}

/** Sets a key whose parent exists. Undefined removes it, which brings back its default. */
export function setAt(draft: Scenario, key: string, value: unknown): void {
  const dot = key.lastIndexOf('.');
  const parent = (dot < 0 ? draft : valueAt(draft, key.slice(0, dot))) as Tree;
  if (value === undefined) delete parent[key.slice(dot + 1)];
  else parent[key.slice(dot + 1)] = value;
}

/**
 * Changes a copy of the scenario and adopts it, together with what `also` then gives. If the copy is not valid, throws
 * and changes nothing.
 */
export function editScenario({ store }: App, change: (draft: Scenario) => void, also?: () => Partial<State>): void {
  const before = store.get().scenario;
  const draft = structuredClone(before);
  change(draft);
  shedSample(before, draft);
  shedTerrainSample(before, draft);
  const scenario = parseScenario({ ...draft, outputs: draft.outputs.filter((output) => !lackFor(draft, output)) });
  store.set({ ...also?.(), scenario: JSON.stringify(scenario) === JSON.stringify(before) ? before : scenario });
}
