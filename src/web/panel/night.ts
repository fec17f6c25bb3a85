import { capitalised } from '../../base/words.js';
import { studiesNight } from '../../maps/night-service.js';
import { lackFor } from '../../scenario/parse.js';
import type { Scenario } from '../../scenario/schema.js';
import { NIGHT_PARTS, NIGHT_SETTINGS, SKY_WAVE_METHODS } from '../../settings/night.js';
import { latestOnly } from '../engine/latest.js';
import { editScenario } from '../state/edit.js';
import { type App, type State, setView } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { el, fill } from '../ui/dom.js';
import { rounded } from '../ui/format.js';
import { isNightView } from '../views/views.js';
import { antennaFields } from './antenna.js';
import { numberField, row, selectField, shownWhen } from './fields.js';
import { fold, section } from './section.js';
import { sectionControls, settingControl } from './setting.js';

/** A transmitter's night power and pattern, and the tower that shapes its sky wave. */
export function nightFields(app: App, transmitterKey: string): HTMLElement[] {
  const field = (name: 'nightPowerKw' | 'towerHeightDeg' | 'topLoadingDeg'): HTMLElement => {
    const { title, unit, otherwise } = NIGHT_PARTS[name];
    return numberField(app, {
      label: title,
      key: `${transmitterKey}.${name}`,
      unit,
      placeholder: capitalised(otherwise),
    });
  };
  return [
    field('nightPowerKw'),
    row(field('towerHeightDeg'), field('topLoadingDeg')),
    fold('Night pattern', ...antennaFields(app, transmitterKey, 'night')),
  ];
}

/** The plan's night and overlaps. Their code is loaded when there is first something to show. */
function figures({ store }: App): HTMLElement {
  const holder = el('div', { class: 'stack figures' });
  const next = latestOnly();
  store.watch(
    ({ plan, view }) => [plan, view.levelDbuVPerM, view.period],
    async (plan, levelDbuVPerM, period) => {
      const signal = next();
      const code = (plan?.night ?? plan?.overlaps) && (await import('./night-figures.js'));
      if (!signal.aborted) fill(holder, ...(plan && code ? code.nightFigures(plan, levelDbuVPerM, period) : []));
    },
  );
  return holder;
}

/** A look at the night puts it in the scenario, and so in the plan, the report and the link. */
function askForNightWhenViewed(app: App): void {
  const lacksNight = ({ view, scenario }: State): boolean => isNightView(view.name) && !studiesNight(scenario);
  const ask = (draft: Scenario): unknown => draft.outputs.push('night-service');
  app.store.watch(
    (state) => [lacksNight(state) && state.scenario],
    (scenario) => scenario && !lackFor(scenario, 'night-service') && editScenario(app, ask),
  );
}

function gist({ plan }: State): string {
  const limitMvPerM = plan?.night?.limitMvPerM;
  if (limitMvPerM) return `Limit ${rounded(limitMvPerM)} mV/m`;
  return plan?.night ? 'No interferers known' : 'Not studied';
}

export function nightSection(app: App): HTMLElement {
  askForNightWhenViewed(app);
  const show = button('Show the night', () => {
    setView(app, { name: 'night-service' });
    app.store.set({ settingsOpen: false });
  });
  const skyWave = selectField(app, {
    label: NIGHT_SETTINGS.skyWave.title,
    key: 'skyWave',
    choices: [['', 'From the site'], ...Object.entries(SKY_WAVE_METHODS)],
  });
  return section(
    app,
    'Night and interference',
    gist,
    shownWhen(app, ({ view }) => !isNightView(view.name), show),
    settingControl(app, 'stations', NIGHT_SETTINGS.stations),
    figures(app),
    ...nightFields(app, 'transmitter'),
    ...sectionControls(app, 'Night', { skyWave, stations: false }),
  );
}
