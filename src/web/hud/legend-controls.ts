import { FIELD_UNIT } from '../../maps/definition.js';
import type { ServiceLevel } from '../../settings/levels.js';
import { type Choice, setChoices, shownWhen } from '../panel/fields.js';
import type { ComputedPrediction } from '../state/computed.js';
import { chooseLevel } from '../state/level.js';
import { type App, setView } from '../state/state.js';
import { el, fill, newId } from '../ui/dom.js';
import { areaText } from '../ui/format.js';
import { segmented } from '../ui/segmented.js';
import { comparedIndex, levelIndex } from '../views/selection.js';

function inline(label: string, control: HTMLElement): HTMLElement {
  return el('label', { class: 'inline' }, el('span', {}, label), control);
}

/** A select of a number in the view settings, whose choices come from the result. */
function viewSelect(
  app: App,
  label: string,
  key: 'comparePeriod' | 'levelDbuVPerM',
  choose: (index: number) => void,
  options: (summary: ComputedPrediction['summary'], chosen?: number) => [choices: Choice[], index: number],
): HTMLElement {
  const select = el('select', { onchange: () => choose(select.selectedIndex) });
  app.store.watch(
    ({ result, view }) => [result?.summary, view[key]],
    (summary, chosen) => {
      if (!summary) return;
      const [choices, index] = options(summary, chosen);
      setChoices(select, choices, choices[index][0]);
    },
  );
  return inline(label, select);
}

/** The settings that only some views have. */
export function viewOptions(app: App): HTMLElement {
  const compareWith = (comparePeriod: number): void => setView(app, { comparePeriod });
  const chooseAt = (index: number): void => {
    const level = app.store.get().result?.summary.levels[index];
    if (level) chooseLevel(app, level);
  };
  const compared = viewSelect(app, 'Compared with', 'comparePeriod', compareWith, ({ periods }, chosen) => [
    periods.map(({ label }, i) => [String(i), label]),
    comparedIndex(periods.length, chosen),
  ]);
  const level = viewSelect(app, 'Level', 'levelDbuVPerM', chooseAt, ({ levels }, chosen) => [
    levels.map(({ thresholdDbuVPerM, label }) => [String(thresholdDbuVPerM), label]),
    levelIndex(levels, chosen),
  ]);
  const times = { difference: 'Night less day', night: 'Night', day: 'Day' };
  const time = segmented('Time of day', times, (timeOfDay) => setView(app, { timeOfDay }));
  const unit = segmented('Unit', { 'dBµV/m': 'dBµV/m', 'mV/m': 'mV/m' }, (fieldUnit) => setView(app, { fieldUnit }));
  app.store.watch(({ view }) => [view.timeOfDay], time.show);
  app.store.watch(({ view }) => [view.fieldUnit], unit.show);
  return el(
    'div',
    { class: 'options stack tight' },
    shownWhen(app, ({ picture }) => picture?.view === 'difference', compared),
    shownWhen(app, ({ picture }) => picture?.view === 'service' || picture?.view === 'night-service', level),
    shownWhen(app, ({ picture }) => picture?.view === 'day-night', time.element),
    shownWhen(app, ({ picture }) => picture?.unit === FIELD_UNIT, unit.element),
  );
}

/** The service levels with their areas. Choosing one makes it the level of the headline. */
export function contourList(app: App): HTMLElement {
  const name = newId();
  const list = el('div', { class: 'keys', role: 'radiogroup', 'aria-label': 'Service level' });
  const toggle = el('input', { type: 'checkbox', onchange: () => setView(app, { contours: toggle.checked }) });
  const levelRow = ({ label, thresholdDbuVPerM }: ServiceLevel): { radio: HTMLInputElement; area: HTMLElement } => {
    const radio = el('input', {
      type: 'radio',
      name,
      onchange: () => chooseLevel(app, { label, thresholdDbuVPerM }),
    });
    const area = el('b');
    list.prepend(el('label', {}, radio, el('span', {}, label), area));
    return { radio, area };
  };
  let rows: ReturnType<typeof levelRow>[] = [];
  // The rows are made only when the levels change, so that the keyboard's focus outlasts a change of period.
  app.store.watch(
    ({ picture }) => [picture?.levels.map(({ label }) => label).join()],
    () => {
      fill(list);
      rows = app.store.get().picture?.levels.map(levelRow) ?? [];
    },
  );
  app.store.watch(
    ({ picture, view }) => [picture?.levels, view.levelDbuVPerM, view.contours],
    (levels = [], chosen, contours) => {
      toggle.checked = contours;
      for (const [i, { radio, area }] of rows.entries()) {
        radio.checked = i === levelIndex(levels, chosen);
        fill(area, levels[i] && areaText(levels[i].areaKm2));
      }
    },
  );
  const heading = el('label', { class: 'check' }, toggle, 'Service contours');
  return shownWhen(app, ({ picture }) => picture?.levels.length, el('div', { class: 'contours' }, heading, list));
}

export function opacitySlider(app: App): HTMLElement {
  const oninput = (): void => setView(app, { opacity: slider.valueAsNumber / 100 });
  const slider = el('input', { type: 'range', min: 0, max: 100, step: 5, oninput });
  app.store.watch(
    ({ view }) => [view.opacity],
    (opacity) => {
      slider.valueAsNumber = 100 * opacity;
    },
  );
  return inline('Opacity', slider);
}
