import type { Progress, RunOptions } from '../../base/progress.js';
import type { MapOutput, Scenario } from '../../scenario/schema.js';
import { missingPaths, onlyAddsTo, originsToAllow } from '../files/catalogue.js';
import { canMake } from '../state/edit.js';
import { type App, type Draft, problemOf, type Result, type State } from '../state/state.js';
import { VIEWS } from '../views/views.js';
import { onScreen } from './on-screen.js';

/** All of a scenario that bears on the propagation. A change to the rest only rescales or counts what is solved. */
function propagationOf(scenario: Scenario): string {
  const { name, notes, levels, sites, population, otherTransmitters, protection, outputs, crs, ...rest } = scenario;
  const { lat, lon, frequencyKHz } = scenario.transmitter;
  return JSON.stringify({ ...rest, transmitter: [lat, lon, frequencyKHz] });
}

const isOf = (made: Draft | undefined, { scenario, files }: Draft): boolean =>
  made?.scenario === scenario && made.files === files;

function neededOutput({ view, scenario }: State): MapOutput | undefined {
  const { output } = VIEWS[view.name];
  return output && canMake(scenario, output) ? output : undefined;
}

export function waitsForUser({ scenario, files, allowedOrigins }: State): boolean {
  return missingPaths(scenario, files).length + originsToAllow(scenario, allowedOrigins).length > 0;
}

/** A first look is small whatever the number of periods, and tells that number to the full run. */
const periodCount = ({ result }: State, coarse: boolean): number => (result && !coarse ? result.field.bands.length : 1);

/** Makes the map that the view needs, unless the result already has it. */
async function ensureMap({ store, engine }: App, state: State, coarse: boolean, options: RunOptions): Promise<void> {
  const { scenario, files } = state;
  const { result } = store.get();
  const known = isOf(result, state) && result?.coarse === coarse ? result : undefined;
  const output = neededOutput(state);
  if (known && (!output || known.outputs.includes(output))) return;
  const outputs = output ? [output] : [];
  const made = await engine.run(
    'predict',
    { scenario: onScreen(scenario, periodCount(store.get(), coarse), outputs), coarse },
    options,
  );
  store.set({
    problem: undefined,
    result: known
      ? { ...known, maps: { ...known.maps, ...made.maps }, outputs: [...known.outputs, ...outputs] }
      : { ...made, scenario, files, coarse, outputs },
  });
}

async function ensurePlan({ store, engine }: App, state: State, coarse: boolean, options: RunOptions): Promise<void> {
  const { scenario, files } = state;
  const { plan } = store.get();
  if (isOf(plan, state) && plan?.coarse === coarse) return;
  const made = await engine.run(
    'plan',
    { scenario: onScreen(scenario, periodCount(store.get(), coarse)), coarse },
    options,
  );
  store.set({ plan: { ...made, scenario, files, coarse } });
}

/** Brings the result up to date by the shortest way: a first look only where there is real work to wait for. */
async function catchUp(app: App, refined: Result | undefined, options: RunOptions): Promise<void> {
  const { store } = app;
  const state = store.get();
  const { scenario, files, view, dragging } = state;
  const solved =
    refined && onlyAddsTo(refined.files, files) && propagationOf(refined.scenario) === propagationOf(scenario);
  if (!solved) {
    await ensureMap(app, state, true, options);
    if (VIEWS[view.name].network) await ensurePlan(app, state, true, options);
  }
  if (dragging) return;
  await ensureMap(app, state, false, options);
  await ensurePlan(app, state, false, options);
  store.set({ lastGood: { scenario, files } });
}

/** Keeps the result in step with the scenario and the view. A newer change cancels the run before it. */
export function keepPredicting(app: App): void {
  const { store, engine } = app;
  let run: AbortController | undefined;
  let refined: Result | undefined;
  let following = false;
  let moved = false;

  async function start(): Promise<void> {
    const state = store.get();
    // Cancelling at every move of the pointer would never let a first look finish.
    moved = following && state.dragging;
    if (moved) return;
    run?.abort();
    run = new AbortController();
    const { signal } = run;
    following = state.dragging && !waitsForUser(state);
    if (waitsForUser(state)) return store.set({ progress: undefined, problem: undefined });

    const onProgress = (progress: Progress): void => store.set({ progress });
    store.set({ progress: { stage: 'Predicting', fraction: 0 }, problem: following ? state.problem : undefined });
    try {
      await catchUp(app, refined, { signal, onProgress });
    } catch (error) {
      if (signal.aborted) return;
      store.set({
        problem: problemOf(error),
        result: following ? store.get().result : (refined ?? store.get().result),
      });
    }
    if (signal.aborted) return;
    following = false;
    if (moved) start();
    else store.set({ progress: undefined });
  }

  store.watch(
    ({ result }) => [result],
    (result) => {
      if (result && !result.coarse) refined = result;
    },
  );
  store.watch(
    ({ files, allowedOrigins }) => [files, allowedOrigins],
    (files, allowedOrigins) => engine.setAccess({ files, allowedOrigins }),
  );
  store.watch(
    (state) => [state.scenario, state.files, state.allowedOrigins, state.dragging, neededOutput(state)],
    start,
  );
}
