import { colourOf } from '../../export/map-style.js';
import { mainAlone, wholeService } from '../../planning/served.js';
import { shownWhen } from '../panel/fields.js';
import type { App, State } from '../state/state.js';
import { button, iconButton } from '../ui/buttons.js';
import { type Child, el, hint } from '../ui/dom.js';
import { areaText } from '../ui/format.js';
import { live } from '../ui/live.js';
import { zoneAreaKm2 } from '../views/night-drawings.js';
import type { Picture } from '../views/picture.js';
import { legendOf } from '../views/reading.js';
import { residualStyle } from '../views/residuals.js';
import { levelIndex, periodIndex } from '../views/selection.js';
import { VIEWS } from '../views/views.js';
import { colourBar, swatch } from './colour-bar.js';
import { contourList, opacitySlider, viewOptions } from './legend-controls.js';
import { goToSetting } from './notices.js';

/** The area of a category, where the plan has it. */
function categoryAreaKm2({ plan, view }: State, picture: Picture, value: number): number | undefined {
  if (!plan) return undefined;
  const level = levelIndex(plan.service, view.levelDbuVPerM);
  const period = periodIndex(plan.periods.length, view.period);
  if (picture.view === 'night-service') return zoneAreaKm2(plan, value, level, period);
  if (picture.view === 'best-server') return plan.network?.stations[value - 1]?.service[level]?.strongestKm2[period];
  if (picture.view !== 'service') return undefined;
  const { everyPeriod, somePeriodsOnly } = wholeService(plan)[level].areaKm2;
  return [everyPeriod, somePeriodsOnly][value];
}

function categories(state: State, picture: Picture): HTMLElement {
  const rows = picture.style.ticks.map(({ value, label }) => {
    const areaKm2 = categoryAreaKm2(state, picture, value);
    const area = areaKm2 !== undefined && el('b', { class: 'figures' }, areaText(areaKm2));
    return el('li', {}, swatch(colourOf(picture.style, value)), el('span', {}, label), area);
  });
  return el('ul', { class: 'keys' }, ...rows);
}

function pictureKey(app: App): Child[] {
  const state = app.store.get();
  const { picture, lack, result, view } = state;
  const { title, about } = VIEWS[picture?.view ?? view.name];
  if (!picture) {
    const cure = lack && button('Go to the setting', () => goToSetting(app, lack.key), { kind: 'link' });
    return [el('h2', {}, title), el('p', {}, lack?.message ?? about), cure];
  }
  const { style, unit } = legendOf(picture, view.fieldUnit);
  const alone = picture.circles.length === 1 && result && mainAlone(result.scenario);
  const detail = [unit, picture.when, alone].filter(Boolean).join(' · ');
  return [
    el('h2', {}, title, el('small', {}, ` ${detail}`)),
    picture.view !== 'field' && el('p', { class: 'hint about' }, about),
    style.categorical ? categories(state, picture) : colourBar(style, unit),
    style.note && hint(style.note),
  ];
}

function residualKey(calibration: State['calibration'], which: State['residuals']): Child[] {
  if (!calibration) return [];
  const detail = ` dB · ${which === 'beforeDb' ? 'before' : 'after'} the fit`;
  return [
    el('h2', {}, 'Readings', el('small', {}, detail)),
    el('p', { class: 'hint about' }, 'Measured less predicted'),
    colourBar(residualStyle(calibration), 'dB'),
  ];
}

export function legend(app: App): HTMLElement {
  const scale = live(
    app,
    el('div', { class: 'key' }),
    ({ picture, lack, plan, view }) => [picture, lack, plan, view.name, view.fieldUnit],
    () => pictureKey(app),
  );
  const readings = el('div', { class: 'key residuals' });
  live(app, readings, ({ calibration, residuals }) => [calibration, residuals], residualKey);
  const details = el('div', { class: 'details stack tight' }, viewOptions(app), contourList(app), opacitySlider(app));
  const unfold = iconButton('chevron', 'Legend options', () => {
    unfold.ariaExpanded = String(card.classList.toggle('unfolded'));
  });
  unfold.ariaExpanded = 'false';
  const card = el(
    'section',
    { class: 'legend card', 'aria-label': 'Legend' },
    scale,
    shownWhen(app, ({ picture }) => picture, unfold),
    shownWhen(app, ({ picture }) => picture, details),
    shownWhen(app, ({ calibration }) => calibration, readings),
  );
  return card;
}
