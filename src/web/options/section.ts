import type { Progress } from '../../base/progress.js';
import { waitsForUser } from '../engine/runner.js';
import { saveFile } from '../exports/save.js';
import { shownWhen } from '../panel/fields.js';
import { section } from '../panel/section.js';
import { type App, problemOf, type State } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { el, fill, hint } from '../ui/dom.js';
import { live } from '../ui/live.js';
import { inPageWords, messageSlot } from '../ui/message.js';
import { toast } from '../ui/toast.js';
import { differencesTable, foldedFigures, servedFigures } from './figures.js';
import type { ComparisonExport } from './job.js';
import { compareRequest, isCompared, keepComparison } from './keep-comparison.js';
import { optionList } from './list.js';
import { chosenOption, isSamePlan, pinnedAs, withPinned } from './pinned.js';

async function runExport({ store, engine }: App, kind: ComparisonExport['kind']): Promise<void> {
  const state = store.get();
  const option = chosenOption(state);
  if (!option) return;
  const onProgress = ({ fraction }: Pick<Progress, 'fraction'>): void =>
    store.set({ exporting: { stage: 'Exporting', fraction } });
  onProgress({ fraction: 0 });
  try {
    const request = { ...compareRequest(state, option), kind, levelDbuVPerM: state.view.levelDbuVPerM };
    const file = await engine.run('exportComparison', request, { onProgress });
    saveFile(file);
    toast(`Exported ${file.name}.`);
  } catch (error) {
    toast(problemOf(error).message, 'error');
  } finally {
    store.set({ exporting: undefined });
  }
}

function standing(state: State): HTMLElement | undefined {
  const option = chosenOption(state);
  if (!option) return hint('Pin this plan, change anything, and see who gains and loses.');
  if (isSamePlan(option, state)) return hint(`This plan is “${option.name}”. Change anything to compare.`);
  if (state.problem || waitsForUser(state)) return hint('The comparison follows once the current plan runs.');
  if (!isCompared(state)) return el('p', { class: 'hint working' }, 'Comparing');
  const failure = state.compared?.failure;
  return failure ? el('p', { class: 'message' }, inPageWords(failure)) : undefined;
}

function comparisonFigures(app: App): HTMLElement {
  const { store } = app;
  const part = (): HTMLElement => el('div', { class: 'stack tight' });
  const comparisonOf = ({ compared }: State): NonNullable<State['compared']>['comparison'] => compared?.comparison;
  const differences = live(
    app,
    part(),
    (state) => [comparisonOf(state)],
    (comparison) => comparison && differencesTable(comparison),
  );
  const served = live(
    app,
    part(),
    (state) => [comparisonOf(state), state.view.levelDbuVPerM, state.view.period],
    (comparison, ..._shown) => comparison && servedFigures(comparison, store.get()),
  );
  const folded = part();
  store.watch(
    (state) => [comparisonOf(state), state.view.levelDbuVPerM],
    (comparison, _level) => {
      const wereOpen = [...folded.querySelectorAll('details')].map(({ open }) => open);
      fill(folded, ...(comparison ? foldedFigures(comparison, store.get()) : []));
      for (const [i, fold] of folded.querySelectorAll('details').entries()) fold.open = wereOpen[i] ?? false;
    },
  );
  const showMap = (): void => store.set({ view: { ...store.get().view, name: 'comparison' }, settingsOpen: false });
  const actions = el(
    'div',
    { class: 'option-actions' },
    button('Show the difference', showMap),
    button('Export report', () => runExport(app, 'report'), { kind: 'link' }),
    button('Export files', () => runExport(app, 'files'), { kind: 'link' }),
  );
  const figures = el('div', { class: 'comparison stack' }, differences, served, actions, folded);
  store.watch(
    (state) => [isCompared(state)],
    (isFresh) => figures.setAttribute('aria-busy', String(!isFresh)),
  );
  return shownWhen(app, comparisonOf, figures);
}

export function optionsSection(app: App): HTMLElement {
  const { store } = app;
  const pin = button('Pin this plan', () => store.set(withPinned(store.get())), { icon: 'pin' });
  const status = el('div', { role: 'status' });
  store.watch(
    (state) => [state.scenario, state.files, state.problem, state.compared, chosenOption(state)],
    () => {
      const next = standing(store.get());
      if (next?.textContent !== status.textContent) fill(status, next);
    },
  );
  const element = section(
    app,
    'Options',
    ({ options }) => (options.length ? `${options.length} pinned` : 'Pin and compare'),
    optionList(app, () => element.querySelector('summary')?.focus()),
    pin,
    status,
    comparisonFigures(app),
    messageSlot('options'),
  );
  store.watch(
    ({ scenario, files, allowedOrigins, problem, options }) => [scenario, files, allowedOrigins, problem, options],
    () => {
      const state = store.get();
      const cannot = Boolean(state.problem || waitsForUser(state) || pinnedAs(state));
      if (cannot && document.activeElement === pin) element.querySelector<HTMLElement>('li:last-child input')?.focus();
      pin.disabled = cannot;
    },
  );
  const showFigures = keepComparison(app);
  element.addEventListener('toggle', () => showFigures(element.hasAttribute('open')));
  return element;
}
