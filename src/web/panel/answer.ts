import { firstLookTitle } from '../../layers/first-look.js';
import { strongestOnRim } from '../../planning/served.js';
import { guessNote } from '../ground/words.js';
import type { App, State } from '../state/state.js';
import { type Child, el, hint } from '../ui/dom.js';
import { areaText, counted, rounded } from '../ui/format.js';
import { live } from '../ui/live.js';
import { facts } from '../ui/table.js';
import { cycleWords, levelIndex, periodIndex } from '../views/selection.js';

function peopleText(count: number): string {
  return count < 1e6 ? `${rounded(Math.round(count))} people` : `${rounded(count / 1e6)} million people`;
}

function planFacts({ plan, view }: State): HTMLElement | undefined {
  if (!plan) return undefined;
  const { areaKm2, people, towns } = plan.service[levelIndex(plan.service, view.levelDbuVPerM)];
  const { always } = cycleWords(plan.periods.length);
  const period = periodIndex(plan.periods.length, view.period);
  const audience = peopleText(people.byPeriod[period]);
  const night = plan.night?.service[levelIndex(plan.service, view.levelDbuVPerM)].groundWave;
  return facts([
    ['Audience', towns ? `${audience} in ${counted(towns.byPeriod[period], 'town')}` : audience],
    [always, plan.periods.length > 1 && `${areaText(areaKm2.everyPeriod)}, ${peopleText(people.everyPeriod)}`],
    ['By night', night && `${areaText(night.areaKm2.byPeriod[period])}, ${peopleText(night.people.byPeriod[period])}`],
  ]);
}

function headline(app: App): Child[] {
  const state = app.store.get();
  const { result, view } = state;
  if (!result) return [el('p', { class: 'area' }, '–'), el('p', {}, 'No prediction yet')];
  const { levels, periods } = result.summary;
  const level = levelIndex(levels, view.levelDbuVPerM);
  const period = periodIndex(periods.length, view.period);
  const { label, coverage } = periods[period];
  const { bands, grid } = result.field;
  const passesRadius = strongestOnRim(bands[period].values, grid) >= levels[level].thresholdDbuVPerM;
  const firstLook = firstLookTitle(result.scenario);
  return [
    el('p', { class: 'area' }, rounded(coverage[level].areaKm2, 4), el('small', {}, ' km²')),
    el('p', {}, `served at ${levels[level].label} · `, el('strong', {}, label)),
    planFacts(state),
    firstLook && hint(`${firstLook}.`),
    guessNote(app, result.scenario),
    passesRadius && hint('The service goes on past the radius.'),
  ];
}

/** The one figure that a planner came for: the area served. */
export function answer(app: App): HTMLElement {
  return live(
    app,
    el('div', { class: 'answer figures' }),
    ({ result, plan, view }) => [result, plan, view.period, view.levelDbuVPerM],
    () => headline(app),
  );
}
