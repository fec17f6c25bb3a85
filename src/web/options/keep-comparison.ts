import { latestOnly } from '../engine/latest.js';
import type { Catalogue } from '../files/catalogue.js';
import { isSameWork, type PinnedOption } from '../state/computed.js';
import { type App, problemOf, type State } from '../state/state.js';
import type { CompareRequest } from './job.js';
import { chosenOption, isSamePlan, pinnedAs, replacedPaths } from './pinned.js';

const filesIds = new WeakMap<Catalogue, number>();
let lastFilesId = 0;

export function compareRequest(state: State, option: PinnedOption): CompareRequest {
  const filesId = filesIds.get(option.files) ?? ++lastFilesId;
  filesIds.set(option.files, filesId);
  return {
    pinned: { ...option.scenario, level: state.scenario.level },
    access: { files: option.files, allowedOrigins: state.allowedOrigins },
    filesId,
    replaced: replacedPaths(option, state),
    current: state.scenario,
    names: [option.name, pinnedAs(state)?.name ?? 'Current plan'],
    periodCount: state.result?.field.bands.length ?? 1,
  };
}

/** Whether the comparison in the state is that of the work and the chosen option. */
export function isCompared(state: State): boolean {
  const { compared } = state;
  const option = chosenOption(state);
  return Boolean(compared && option && isSameWork(compared, state) && isSameWork(compared.option, option));
}

function hasRun(state: State): boolean {
  return !state.dragging && !state.progress && state.plan?.coarse === false && isSameWork(state.plan, state);
}

/**
 * Compares the work with the chosen option, while that is on show. It waits for the work's own run, and stops at the
 * next change, so that it never holds up a drag. Gives the function that says whether the figures are on show.
 */
export function keepComparison({ store, engine }: App): (figuresShown: boolean) => void {
  const nextTurn = latestOnly();
  let figuresShown = false;

  async function catchUp(): Promise<void> {
    const signal = nextTurn();
    const state = store.get();
    const { scenario, files, problem } = state;
    const option = chosenOption(state);
    const isOfOption = option && state.compared && isSameWork(state.compared.option, option);
    const isNeedless = !option || isSamePlan(option, state);
    if (state.compared && (isNeedless || problem || !isOfOption)) store.set({ compared: undefined });
    const isShown = figuresShown || state.view.name === 'comparison';
    if (isNeedless || problem || !isShown || !hasRun(state) || isCompared(state)) return;

    const outcome = await engine.run('compare', compareRequest(state, option), { signal }).then(
      (comparison) => ({ comparison }),
      (error) => ({ failure: problemOf(error).message }),
    );
    if (!signal.aborted) store.set({ compared: { scenario, files, option, ...outcome } });
  }

  store.watch((state) => {
    const option = chosenOption(state);
    const inView = state.view.name === 'comparison';
    return [state.scenario, state.files, state.problem, option?.scenario, option?.files, hasRun(state), inView];
  }, catchUp);
  return (shown) => {
    figuresShown = shown;
    // The map may have set one going already.
    if (store.get().view.name !== 'comparison') catchUp();
  };
}
