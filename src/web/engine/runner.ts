import type { RunOptions } from '../../base/progress.js';
import type { MapOutput } from '../../maps/all.js';
import { lackFor } from '../../scenario/parse.js';
import type { Scenario } from '../../scenario/schema.js';
import { stageKey } from '../../settings/all.js';
import { levelsOf } from '../../settings/chosen-level.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import { missingPaths, onlyAddsTo, originsToAllow } from '../files/catalogue.js';
import { type Computed, type ComputedPrediction, isSameWork } from '../state/computed.js';
import { type App, problemOf, type State } from '../state/state.js';
import { VIEWS } from '../views/views.js';
import { latestOnly } from './latest.js';
import { onScreen } from './on-screen.js';

function neededOutput({ view, scenario }: State): MapOutput | undefined {
  const { output } = VIEWS[view.name];
  return output && !lackFor(scenario, output) ? output : undefined;
}

export function waitsForUser({ scenario, files, allowedOrigins }: State): boolean {
  return missingPaths(scenario, files).length + originsToAllow(scenario, allowedOrigins).length > 0;
}

/** One pass over the work as it stood when the pass began. */
interface Pass extends Computed {
  output?: MapOutput;
  options: RunOptions;
}

function isUpToDate(computed: Computed, pass: Pass): boolean {
  return isSameWork(computed, pass) && computed.coarse === pass.coarse;
}

function stationOf({ transmitter }: Scenario): string {
  return [transmitter.lat, transmitter.lon, transmitter.frequencyKHz, powerKwOfTransmitter(transmitter)].join();
}

/** Keeps the prediction and the plan in step with the work and the view. A newer change cancels the run before it. */
export class Runner {
  private readonly app: App;
  private readonly nextRun = latestOnly();
  /** The last prediction that was no first look. The worker still holds its solution, and a failure goes back to it. */
  private refined?: ComputedPrediction;
  /** The run under way is a first look at a mast that is being dragged. */
  private followingDrag = false;
  /** The mast has moved on since that run began, so another must follow it. */
  private behindDrag = false;

  constructor(app: App) {
    this.app = app;
  }

  start(): void {
    const { store, engine } = this.app;
    store.watch(
      ({ files, allowedOrigins }) => [files, allowedOrigins],
      (files, allowedOrigins) => engine.setAccess({ files, allowedOrigins }),
    );
    store.watch(
      (state) => [state.scenario, state.files, state.allowedOrigins, state.dragging, neededOutput(state)],
      () => this.run(),
    );
  }

  private async run(): Promise<void> {
    const { store } = this.app;
    const state = store.get();
    // Cancelling at every move of the pointer would never let a first look finish.
    this.behindDrag = this.followingDrag && state.dragging;
    if (this.behindDrag) return;

    const signal = this.nextRun();
    const waiting = waitsForUser(state);
    this.followingDrag = state.dragging && !waiting;
    if (waiting) return store.set({ progress: undefined, problem: undefined, ...this.lastGoodFigures() });

    // Under a drag a problem stays until a run succeeds, or its notice would flicker.
    const problem = state.dragging ? state.problem : undefined;
    store.set({ progress: { stage: 'Predicting', fraction: 0 }, problem });
    try {
      await this.catchUp(state, { signal, onProgress: (progress) => store.set({ progress }) });
    } catch (error) {
      if (!signal.aborted) store.set({ problem: problemOf(error), ...this.lastGoodFigures() });
    }
    if (signal.aborted) return;
    this.followingDrag = false;
    if (this.behindDrag) this.run();
    else store.set({ progress: undefined });
  }

  /** Neither a first look that will never be refined, nor another station's figures, may stay on show as the answer. */
  private lastGoodFigures(): Partial<State> {
    const { result, scenario } = this.app.store.get();
    if (this.followingDrag) return {};
    const good = this.refined ?? result;
    const isOwn = good && stationOf(good.scenario) === stationOf(scenario);
    return isOwn ? { result: good } : { result: undefined, plan: undefined, picture: undefined };
  }

  /** Takes the shortest way: a first look only where there is real work to wait for. */
  private async catchUp(state: State, options: RunOptions): Promise<void> {
    const { scenario, files } = state;
    this.carryOverLevel(state);
    const full: Pass = { scenario, files, coarse: false, output: neededOutput(state), options };
    if (!this.isSolved(state)) {
      const firstLook = { ...full, coarse: true };
      await this.predict(firstLook);
      if (VIEWS[state.view.name].network) await this.plan(firstLook);
    }
    if (state.dragging) return;
    this.refined = await this.predict(full);
    await this.plan(full);
    this.app.store.set({ lastGood: { scenario, files } });
  }

  /** Choosing among the levels changes no figure, so what is on show stands for the new scenario too. */
  private carryOverLevel({ scenario, result, plan }: State): void {
    const levelAside = (each: Scenario): string => JSON.stringify([{ ...each, level: undefined }, levelsOf(each)]);
    if (scenario.level === undefined || !result || result.scenario === scenario || plan?.scenario !== result.scenario)
      return;
    if (levelAside(result.scenario) !== levelAside(scenario)) return;
    this.app.store.set({ result: { ...result, scenario }, plan: { ...plan, scenario } });
  }

  private isSolved({ scenario, files }: State): boolean {
    if (!this.refined) return false;
    const [before, now] = [this.refined.scenario, scenario].map((each) => stageKey(each, 'sampling', 'solving'));
    return onlyAddsTo(this.refined.files, files) && before === now;
  }

  /** Makes the map that the view needs, unless the prediction on show already has it. */
  private async predict(pass: Pass): Promise<ComputedPrediction> {
    const { store, engine } = this.app;
    const { scenario, files, coarse, output } = pass;
    const shown = store.get().result;
    const known = shown && isUpToDate(shown, pass) ? shown : undefined;
    if (known && (!output || known.outputs.includes(output))) return known;

    const outputs = output ? [output] : [];
    const made = await engine.run('predict', this.request(pass, outputs), pass.options);
    const result = known
      ? { ...known, maps: { ...known.maps, ...made.maps }, outputs: [...known.outputs, ...outputs] }
      : { ...made, scenario, files, coarse, outputs };
    store.set({ result, problem: undefined });
    return result;
  }

  private async plan(pass: Pass): Promise<void> {
    const { store, engine } = this.app;
    const { scenario, files, coarse } = pass;
    const shown = store.get().plan;
    if (shown && isUpToDate(shown, pass)) return;
    const made = await engine.run('plan', this.request(pass), pass.options);
    store.set({ plan: { ...made, scenario, files, coarse } });
  }

  private request({ scenario, coarse }: Pass, outputs: MapOutput[] = []): { scenario: Scenario; coarse: boolean } {
    const { result = this.refined } = this.app.store.get();
    // A first look is small whatever the number of periods, and tells that number to the full run.
    const periodCount = result && !coarse ? result.field.bands.length : 1;
    return { scenario: onScreen(scenario, periodCount, outputs), coarse };
  }
}
