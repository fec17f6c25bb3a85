import { firstLookTitle } from '../../layers/first-look.js';
import { strongestOnRim } from '../../planning/served.js';
import { guessNote } from '../ground/words.js';
import type { App, State } from '../state/state.js';
import { type Child, el, hint } from '../ui/dom.js';
import { areaText, counted, rounded } from '../ui/format.js';
import { live } from '../ui/live.js';
import { facts } from '../ui/table.js';
import { cycleWords, levelIndex, periodIndex } from '../views/selection.js';
import { isNightView } from '../views/views.js';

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
  if (night && isNightView(view.name)) {
    return facts([
      ['Audience', peopleText(night.people.byPeriod[period])],
      ['By day', `${areaText(areaKm2.byPeriod[period])}, ${audience}`],
    ]);
  }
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
  const night = isNightView(view.name) ? state.plan?.night?.service[level] : undefined;
  const areaKm2 = night?.groundWave.areaKm2.byPeriod[period] ?? coverage[level].areaKm2;
  const hours = night ? ' by night' : isNightView(view.name) ? ' by day' : '';
  const passesRadius =
    night?.limitedByRadius ?? strongestOnRim(bands[period].values, grid) >= levels[level].thresholdDbuVPerM;
  const firstLook = firstLookTitle(result.scenario);
  return [
    el('p', { class: 'area' }, rounded(areaKm2, 4), el('small', {}, ' km²')),
    el('p', {}, `served${hours} at ${levels[level].label} · `, el('strong', {}, label)),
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
    ({ result, plan, view }) => [result, plan, view.period, view.levelDbuVPerM, isNightView(view.name)],
    () => headline(app),
  );
}
