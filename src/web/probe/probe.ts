import { messageOf } from '../../base/errors.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { NightFields } from '../../night/zones.js';
import { mainAlone } from '../../planning/served.js';
import type { ServiceLevel } from '../../settings/levels.js';
import type { Probe } from '../engine/jobs.js';
import { latestOnly } from '../engine/latest.js';
import { onScreen } from '../engine/on-screen.js';
import { ROLES } from '../files/roles.js';
import { positionText } from '../state/position.js';
import { nameAt } from '../state/sites.js';
import type { App } from '../state/state.js';
import { iconButton } from '../ui/buttons.js';
import { el, fill, hint } from '../ui/dom.js';
import { fixed, rounded } from '../ui/format.js';
import { messageSlot, showMessage } from '../ui/message.js';
import { fieldText } from '../views/reading.js';
import { levelIndex, periodIndex } from '../views/selection.js';
import { isNightView } from '../views/views.js';
import { needLine } from './need.js';

interface Traced {
  place: LatLon;
  data: Probe;
  /** Those that the powers in `data` are for. */
  levels: ServiceLevel[];
  night?: NightFields[];
  drawPlots: typeof import('./charts.js').drawPlots;
}

/** The power that a clicked place needs, and its plots: along its radial, and through the periods. */
export function probeCard(app: App): HTMLElement {
  const { store, engine } = app;
  const need = el('div', { class: 'need' });
  const heading = el('div');
  const slot = messageSlot();
  const plots = el('div', { class: 'plots' });
  const close = iconButton('close', 'Close the plots', () => store.set({ probe: undefined }));
  const header = el('header', {}, heading, close);
  const card = el('section', { class: 'probe card', 'aria-label': 'Radial' }, header, need, slot, plots);
  const nextTrace = latestOnly();
  let shown: Traced | undefined;
  let removePlots: (() => void) | undefined;

  function drawNeed(): void {
    const hadFocus = need.contains(document.activeElement);
    fill(need, ...(shown ? needLine(app, shown.place, shown.data.reception, shown.levels) : []));
    if (hadFocus) need.querySelector('button')?.focus();
  }

  function draw(): void {
    drawNeed();
    const { view, result, probe } = store.get();
    removePlots?.();
    removePlots = undefined;
    if (!shown || !result || !probe) {
      fill(heading, el('h2', { class: 'working' }, 'Tracing the radial…'));
      return;
    }
    const { point, reception } = shown.data;
    const period = periodIndex(point.periods.length, view.period);
    const { label, fieldDbuVPerM } = point.periods[period];
    const alone = mainAlone(result.scenario);
    const route = `${rounded(point.distanceKm)} km at ${fixed(point.azimuthDeg, 0)}°`;
    const name = nameAt(store.get(), shown.place);
    const strongest = (reception.network ?? reception).fieldDbuVPerM[period];
    const gaps = point.gaps.map((key) => ROLES[key].toLowerCase()).join(' or ');
    const night = isNightView(view.name) ? shown.night : undefined;
    fill(
      heading,
      el('h2', {}, fieldText(fieldDbuVPerM, view.fieldUnit), el('small', {}, ` · ${label}${night ? ', by day' : ''}`)),
      hint(name ? `${name} · ${route}` : `${route} · ${positionText(shown.place, 3)}`),
      alone && hint(`This field, the distance and the plots are for ${alone}.`),
      strongest > fieldDbuVPerM && hint(`The network's strongest gives ${fieldText(strongest, view.fieldUnit)}.`),
      gaps && hint(`Part of this path has no data on ${gaps}.`),
    );
    const level = result.summary.levels[levelIndex(result.summary.levels, view.levelDbuVPerM)];
    removePlots = shown.drawPlots(plots, { ...shown.data, night, period, level, unit: view.fieldUnit });
  }

  async function trace(): Promise<void> {
    const { probe: place, result } = store.get();
    const signal = nextTrace();
    card.hidden = !place || !result;
    showMessage(slot);
    if (!place || !result) shown = undefined;
    if (!shown) draw();
    if (!place || !result || result.coarse) return;
    try {
      const scenario = onScreen(result.scenario, result.field.bands.length);
      const job = engine.run('probe', { scenario, place }, { signal });
      const [data, { drawPlots, nightAlong }] = await Promise.all([job, import('./charts.js')]);
      const night = await nightAlong(result, data.profile);
      signal.throwIfAborted();
      shown = { data, place, levels: result.summary.levels, night, drawPlots };
      draw();
    } catch (error) {
      if (signal.aborted) return;
      shown = undefined;
      draw();
      fill(heading, el('h2', {}, 'No plot here'));
      showMessage(slot, messageOf(error));
    }
  }

  store.watch(({ probe, result }) => [probe, result?.field], trace);
  store.watch(
    ({ view }) => [view.period, view.levelDbuVPerM, view.fieldUnit, isNightView(view.name)],
    () => shown && draw(),
  );
  store.watch(({ scenario }) => [scenario.siteList], drawNeed);
  addEventListener('resize', () => shown && draw());
  card.addEventListener('keydown', ({ key }) => key === 'Escape' && store.set({ probe: undefined }));
  return card;
}
