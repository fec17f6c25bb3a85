import { waitsForUser } from './engine/runner.js';
import { exportButton } from './exports/export-menu.js';
import { shareButton } from './exports/share.js';
import { dropVeil } from './files/drop.js';
import { sketchBar } from './ground/sketch.js';
import { answerWithLimits } from './help/headline.js';
import { termTip, withHelpLink } from './help/help.js';
import { legend } from './hud/legend.js';
import { notices, progressPill } from './hud/notices.js';
import { timeline } from './hud/timeline.js';
import { viewBar } from './hud/view-bar.js';
import type { MapPlaces } from './map/map.js';
import { shownWhen } from './panel/fields.js';
import { settingsPanel } from './panel/panel.js';
import { probeCard } from './probe/probe.js';
import { sampleLayers } from './state/sample.js';
import type { App, State } from './state/state.js';
import { button } from './ui/buttons.js';
import { el, fill, hint, isPhoneWidth } from './ui/dom.js';
import { onThemeChange } from './ui/theme.js';
import { toastRegion } from './ui/toast.js';

function stageOf(state: State): string {
  if (state.progress || state.dragging) return state.result?.coarse ? 'coarse' : 'working';
  if (state.problem) return 'failed';
  return waitsForUser(state) ? 'waiting' : 'ready';
}

/** On a narrow screen the settings are a sheet, which this opens. */
function settingsButton({ store }: App, panel: HTMLElement): HTMLElement {
  const opener = button('Settings', () => store.set({ settingsOpen: !store.get().settingsOpen }), { icon: 'settings' });
  opener.classList.add('phone-only', 'settings');
  panel.tabIndex = -1;
  panel.addEventListener('keydown', ({ key, target }) => {
    if (key === 'Escape' && !(target instanceof HTMLInputElement)) store.set({ settingsOpen: false });
  });
  store.watch(
    ({ settingsOpen }) => [settingsOpen],
    (open) => {
      const hadFocus = panel.contains(document.activeElement);
      document.body.classList.toggle('settings-open', open);
      opener.ariaExpanded = String(open);
      if (isPhoneWidth() && (open || hadFocus)) (open ? panel : opener).focus();
    },
  );
  return opener;
}

/** What the panel would say at once, where the panel is out of sight. */
function phoneAnswer(app: App): HTMLElement {
  const caveat = hint('From coarse sample layers. Load your own in Settings.');
  const usesSample = ({ scenario }: State): number => sampleLayers(scenario).length;
  return el('div', { class: 'card phone-only' }, answerWithLimits(app), shownWhen(app, usesSample, caveat));
}

/** Lays the cards over the map, in the order in which the Tab key should reach them. */
export function layOutPage(app: App): MapPlaces {
  const places = {
    container: el('main', { class: 'map', 'aria-busy': 'true' }),
    clearing: el('div', { class: 'clearing' }),
    tools: el('div', { class: 'map-tools card', role: 'group', 'aria-label': 'Zoom' }),
    credits: el('div', { class: 'credits' }),
  };
  const panel = settingsPanel(app);
  const actions = el('div', { class: 'page-actions' }, shareButton(app), ...exportButton(app));
  const cards = el(
    'div',
    { class: 'cards' },
    panel,
    el('header', { class: 'top' }, settingsButton(app, panel), viewBar(app), actions),
    places.clearing,
    el('div', { class: 'alerts' }, sketchBar(app), notices(app), toastRegion, progressPill(app)),
    el(
      'div',
      { class: 'side' },
      phoneAnswer(app),
      withHelpLink(legend(app), 'application#views'),
      withHelpLink(probeCard(app), 'application#on-the-map'),
    ),
    timeline(app),
    el('div', { class: 'corner' }, places.tools, places.credits),
  );
  fill(document.body, cards, places.container, dropVeil(app), termTip());
  // The plots are canvases, which are drawn anew on a resize.
  onThemeChange(() => dispatchEvent(new Event('resize')));
  app.store.watch(
    (state) => [stageOf(state)],
    (stage) => document.body.setAttribute('data-stage', stage),
  );
  return places;
}
