import { AIR_KEYS, isLayerKey, type LayerKey } from '../../layers/all.js';
import type { Scenario } from '../../scenario/schema.js';
import { editScenario } from './edit.js';
import { filesOfLayer, setLayer } from './long-forms.js';
import { leaveSample, sampleLayers } from './sample.js';
import type { App, SetAside, State } from './state.js';

/** The layer whose files stopped the run by having no data around a transmitter. */
export function uncoveredLayer({ problem, scenario }: State): LayerKey | undefined {
  const [key] = problem?.key?.split('.') ?? [];
  const misses = /has no data (within|in the circle)/.test(problem?.message ?? '');
  return misses && isLayerKey(key) && filesOfLayer(scenario, key) ? key : undefined;
}

const positionsOf = ({ transmitter, otherTransmitters = [] }: Scenario): string =>
  JSON.stringify([transmitter, ...otherTransmitters].map(({ lat, lon }) => [lat, lon]));

/** Whether the layer gives way unasked. Files that never worked are a fault to be shown, as with a wrong projection. */
export function givesWay({ scenario, lastGood }: State, key: LayerKey): boolean {
  if (sampleLayers(scenario).includes(key)) return true;
  if (!lastGood || positionsOf(lastGood.scenario) === positionsOf(scenario)) return false;
  return JSON.stringify(lastGood.scenario[key]) === JSON.stringify(scenario[key]);
}

/** Puts a layer's default in place of its files. */
export function useBuiltin(app: App, key: LayerKey): void {
  const { scenario, lastGood, setAside } = app.store.get();
  if (sampleLayers(scenario).includes(key)) editScenario(app, leaveSample);
  else {
    const kept = {
      keys: [...new Set([...(setAside?.keys ?? []), key])],
      scenario: (setAside ?? lastGood)?.scenario ?? scenario,
    };
    // With no elevation at all, the plan would lose its terrain unnoticed.
    const change = (draft: Scenario): void => setLayer(draft, key, key === 'elevation' ? 'builtin' : undefined);
    editScenario(app, change, () => ({ setAside: givesWay(app.store.get(), key) ? kept : undefined }));
  }
}

/** Takes the transmitters back to where the user's files were last used, with those files. */
export function takeBack(app: App, { keys, scenario }: SetAside): void {
  const { name, lat, lon } = scenario.transmitter;
  const restore = (draft: Scenario): void => {
    const all = keys.includes('temperatureMin') || keys.includes('temperatureMax') ? [...keys, ...AIR_KEYS] : keys;
    for (const key of all) Object.assign(draft, { [key]: scenario[key] });
    Object.assign(draft.transmitter, { name, lat, lon });
    Object.assign(draft, { otherTransmitters: scenario.otherTransmitters, seaType: scenario.seaType });
  };
  editScenario(app, restore, () => ({ setAside: undefined }));
}

/** A transmitter that comes to rest off a layer's files gets a first look there, and no error. */
export function keepCovered(app: App): void {
  app.store.watch(
    ({ problem, dragging }) => [problem, dragging],
    (_, dragging) => {
      const state = app.store.get();
      const key = uncoveredLayer(state);
      if (key && !dragging && givesWay(state, key)) useBuiltin(app, key);
    },
  );
}
