import { messageOf } from '../../base/errors.js';
import { SENSITIVITY_TITLE } from '../../export/sensitivity.js';
import { WEIGHING_STAGE } from '../../planning/sensitivity/types.js';
import { mainAlone } from '../../planning/served.js';
import type { Plan } from '../../planning/types.js';
import type { Scenario } from '../../scenario/schema.js';
import { levelsOf } from '../../settings/chosen-level.js';
import { latestOnly } from '../engine/latest.js';
import { onScreen } from '../engine/on-screen.js';
import type { ComputedPrediction, Work } from '../state/computed.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { el, fill, hint } from '../ui/dom.js';
import { inPageWords } from '../ui/message.js';
import { levelIndex } from '../views/selection.js';
import { checkField } from './fields.js';
import { section } from './section.js';
import { doubtList } from './sensitivity-list.js';

/** The scenario that the worker has already solved for the map, with nothing more to plan than the doubts. */
function requestOf({ scenario, field, summary }: ComputedPrediction): Scenario {
  const shown = onScreen(scenario, field.bands.length);
  // Every level is weighed, so the choice among them matters only where it adds one.
  const addsLevel = summary.levels.length > levelsOf({ ...scenario, level: undefined }).length;
  const alone = { sites: undefined, siteList: undefined, otherTransmitters: undefined, stations: undefined };
  return { ...shown, ...alone, level: addsLevel ? scenario.level : undefined, outputs: ['sensitivity'] };
}

function inReportField(app: App): HTMLElement {
  return checkField(app, {
    label: 'Include this in the report',
    key: 'outputs',
    read: ({ outputs }) => outputs.includes('sensitivity'),
    write(draft, on) {
      draft.outputs = draft.outputs.filter((output) => output !== 'sensitivity');
      if (on) draft.outputs.push('sensitivity');
    },
  });
}

/** Weighs the doubts about the map on show, while it is open. */
export function sensitivitySection(app: App): HTMLElement {
  const { store, engine } = app;
  const body = el('div', { class: 'stack doubts' });
  const element = section(
    app,
    SENSITIVITY_TITLE,
    () => 'What each doubt is worth',
    body,
    inReportField(app),
  ) as HTMLDetailsElement;
  const nextTurn = latestOnly();
  let known: { key: string; files: Work['files']; plan: Plan } | undefined;

  function show({ sensitivity, service, periods }: Plan): void {
    const { result, view } = store.get();
    const level = levelIndex(service, view.levelDbuVPerM);
    const alone = result && mainAlone(result.scenario);
    if (sensitivity) fill(body, alone && hint(`For ${alone}.`), ...doubtList(sensitivity, level, periods.length > 1));
  }

  function stop(message: string): void {
    nextTurn();
    const again = button('Weigh the doubts', update);
    const hadFocus = body.contains(document.activeElement);
    fill(body, el('p', { class: 'hint', role: 'status' }, message), again);
    if (hadFocus) again.focus();
  }

  async function update(): Promise<void> {
    const signal = nextTurn();
    const { result, progress, problem } = store.get();
    if (!element.open) return;
    if (problem || !result || result.coarse) {
      return fill(body, hint(progress ? 'Waiting for the map…' : 'This needs a finished map.'));
    }
    const scenario = requestOf(result);
    const key = JSON.stringify(scenario);
    if (known?.key === key && known.files === result.files) return show(known.plan);
    if (progress) return fill(body, hint('Waiting for the map…'));

    const bar = el('progress', { max: 1, value: 0, 'aria-label': 'Weighing the doubts' });
    const cancel = button('Cancel', () => stop('Cancelled.'), { kind: 'link' });
    fill(
      body,
      el('p', { class: 'hint', role: 'status' }, 'Trying each doubt in turn…'),
      el('div', { class: 'weighing' }, bar, cancel),
    );
    try {
      const plan = await engine.run(
        'plan',
        { scenario, coarse: false },
        {
          signal,
          onProgress({ stage, fraction }) {
            if (stage === WEIGHING_STAGE) bar.value = fraction;
          },
        },
      );
      known = { key, files: result.files, plan };
      show(plan);
    } catch (error) {
      if (!signal.aborted) stop(inPageWords(messageOf(error)));
    }
  }

  element.addEventListener('toggle', update);
  store.watch(
    ({ result, progress, problem, view }) => [result, Boolean(progress), problem, view.levelDbuVPerM],
    update,
  );
  return element;
}
