import { missingPaths, originsToAllow } from '../files/catalogue.js';
import { openFiles } from '../files/open.js';
import { givesWay, uncoveredLayer, useBuiltin } from '../state/first-look.js';
import type { App, Problem, State } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { type Child, el, fill, isPhoneWidth } from '../ui/dom.js';
import { type IconName, icon } from '../ui/icons.js';
import { inPageWords, reveal, showMessage, slotOfKey } from '../ui/message.js';
import { setAsideWords } from './set-aside.js';

const MOST_NAMES = 8;

export function goToSetting({ store }: App, key: string): void {
  store.set({ settingsOpen: true });
  const field = slotOfKey(key)?.parentElement;
  reveal(field);
  const controls = [...(field?.querySelectorAll<HTMLElement>('input, select, button') ?? [])];
  controls.find((control) => control.offsetParent)?.focus();
}

function notice(look: IconName, title: string, text: Child, ...actions: Child[]): HTMLElement {
  const body = el('div', {}, el('strong', {}, title), el('p', {}, text), el('div', { class: 'actions' }, ...actions));
  return el('div', { class: `notice card ${look === 'alert' ? 'error' : ''}` }, icon(look), body);
}

function undoButton({ history }: App): Child {
  return history.can.get().undo && button('Undo the last change', () => history.undo());
}

function problemNotice(app: App, { message, key }: Problem): HTMLElement {
  const state = app.store.get();
  const { result } = state;
  const uncovered = uncoveredLayer(state);
  if (uncovered && givesWay(state, uncovered)) {
    return notice('info', 'Your files do not reach here', 'Let go for a first look on the built-in data.');
  }
  const offer = uncovered && button('Do without these files', () => useBuiltin(app, uncovered));
  const title = result ? 'The map still shows the last good prediction' : 'The prediction could not be made';
  const show = key && slotOfKey(key) && button('Go to the setting', () => goToSetting(app, key));
  return notice('alert', title, inPageWords(message), show, offer, undoButton(app));
}

function currentNotice(app: App, state: State): HTMLElement | undefined {
  const { scenario, files, allowedOrigins, problem, setAside } = state;
  const missing = missingPaths(scenario, files);
  if (missing.length) {
    const more = missing.length > MOST_NAMES ? ` and ${missing.length - MOST_NAMES} more` : '';
    const text = `Drop them here or choose them: ${missing.slice(0, MOST_NAMES).join(', ')}${more}.`;
    const choose = button('Choose files…', () => openFiles(app), { kind: 'primary' });
    return notice('file', 'This scenario needs files from your computer', text, choose, undoButton(app));
  }
  const origins = originsToAllow(scenario, allowedOrigins);
  if (origins.length) {
    const agree = (): void => app.store.set({ allowedOrigins: [...allowedOrigins, ...origins] });
    const text = `Nothing has been asked of them yet: ${origins.join(', ')}.`;
    const allow = button('Allow', agree, { kind: 'primary' });
    return notice('link', 'This scenario reads files from other hosts', text, allow, undoButton(app));
  }
  if (problem) return problemNotice(app, problem);
  return setAside && notice('info', ...setAsideWords(app, setAside));
}

/** Puts a failed run's message beside the control at fault, and unfolds that. */
function placeProblems({ store }: App): void {
  let slot: HTMLElement | undefined;
  store.watch(
    ({ problem }) => [problem],
    (problem) => {
      if (slot) showMessage(slot);
      slot = problem?.key ? slotOfKey(problem.key) : undefined;
      if (!slot) return;
      showMessage(slot, problem?.message);
      if (!isPhoneWidth() && !store.get().dragging) reveal(slot);
    },
  );
}

/** Whatever stands between the user and a map, with the way past it. */
export function notices(app: App): HTMLElement {
  const region = el('div', { class: 'notices', role: 'status' });
  placeProblems(app);
  app.store.watch(
    ({ scenario, files, allowedOrigins, problem, result, setAside }) => [
      scenario,
      files,
      allowedOrigins,
      problem,
      result,
      setAside,
    ],
    () => {
      const next = currentNotice(app, app.store.get());
      // The same words again would be announced again, and would take the focus from their buttons.
      if (next?.textContent !== region.firstChild?.textContent) fill(region, next);
    },
  );
  return region;
}

export function progressPill({ store }: App): HTMLElement {
  const pill = el('p', { class: 'progress working card' });
  store.watch(
    ({ progress, exporting }) => [exporting ?? progress],
    (progress) => {
      pill.hidden = !progress;
      if (progress) fill(pill, progress.stage, progress.fraction > 0 && ` ${Math.floor(100 * progress.fraction)}%`);
    },
  );
  return pill;
}
