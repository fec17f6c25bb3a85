import { firstLookTitle } from '../../layers/first-look.js';
import { mainAlone, servingNetwork, wholeService } from '../../planning/served.js';
import type { Served } from '../../planning/types.js';
import { guessNote } from '../ground/words.js';
import { networkOnShow } from '../state/network.js';
import type { App, State } from '../state/state.js';
import { type Child, el, hint } from '../ui/dom.js';
import { areaText, counted, rounded } from '../ui/format.js';
import { live } from '../ui/live.js';
import { facts } from '../ui/table.js';
import { cycleWords, levelIndex, periodIndex } from '../views/selection.js';
import { passesRadius, servedKm2 } from '../views/served.js';
import { isNightView } from '../views/views.js';

function peopleText(count: number): string {
  return count < 1e6 ? `${rounded(Math.round(count))} people` : `${rounded(count / 1e6)} million people`;
}

function planFacts({ plan, view }: State): HTMLElement | undefined {
  if (!plan) return undefined;
  const level = levelIndex(plan.service, view.levelDbuVPerM);
  const period = periodIndex(plan.periods.length, view.period);
  const inPeriod = (areaKm2: Served, people: Served): string =>
    `${areaText(areaKm2.byPeriod[period])}, ${peopleText(people.byPeriod[period])}`;
  const night = plan.night?.service[level].groundWave;
  if (night && isNightView(view.name)) {
    return facts([
      ['Audience', peopleText(night.people.byPeriod[period])],
      ['By day', inPeriod(plan.service[level].areaKm2, plan.service[level].people)],
    ]);
  }
  const { areaKm2, people, towns } = wholeService(plan)[level];
  const { always } = cycleWords(plan.periods.length);
  const audience = peopleText(people.byPeriod[period]);
  const disturbed = plan.network?.maps['interference-free'] && plan.network.service[level];
  return facts([
    ['Audience', towns ? `${audience} in ${counted(towns.byPeriod[period], 'town')}` : audience],
    ['Protected', disturbed && inPeriod(disturbed.interferenceFreeKm2, disturbed.interferenceFreePeople)],
    [always, plan.periods.length > 1 && `${areaText(areaKm2.everyPeriod)}, ${peopleText(people.everyPeriod)}`],
    // The night is mapped for the main transmitter alone, and would be read as the network's.
    ['By night', night && !servingNetwork(plan) && inPeriod(night.areaKm2, night.people)],
  ]);
}

/** Who serves, where there are several that might. */
function servers(state: State, byNight: boolean): string {
  const alone = state.result && mainAlone(state.result.scenario);
  if (!alone) return '';
  const network = networkOnShow(state);
  if (network && !byNight) return ` by ${network.circles.length} stations`;
  return ` by ${alone}`;
}

function headline(app: App): Child[] {
  const state = app.store.get();
  const { result, view } = state;
  if (!result) return [el('p', { class: 'area' }, '–'), el('p', {}, 'No prediction yet')];
  const { levels, periods } = result.summary;
  const level = levelIndex(levels, view.levelDbuVPerM);
  const period = periodIndex(periods.length, view.period);
  const night = isNightView(view.name) ? state.plan?.night?.service[level] : undefined;
  const areaKm2 = night?.groundWave.areaKm2.byPeriod[period] ?? servedKm2(state)[period];
  const hours = night ? ' by night' : isNightView(view.name) ? ' by day' : '';
  const goesOn = night?.limitedByRadius ?? passesRadius(state, levels[level].thresholdDbuVPerM);
  const firstLook = firstLookTitle(result.scenario);
  const words = `served${hours}${servers(state, Boolean(night))} at ${levels[level].label} · `;
  return [
    el('p', { class: 'area' }, rounded(areaKm2, 4), el('small', {}, ' km²')),
    el('p', {}, words, el('strong', {}, periods[period].label)),
    planFacts(state),
    firstLook && hint(`${firstLook}.`),
    guessNote(app, result.scenario),
    goesOn && hint('The service goes on past the radius.'),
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
