import { capitalised } from '../../base/words.js';
import type { Plan, Served } from '../../planning/types.js';
import { SETTINGS } from '../../settings/all.js';
import { serviceLevels } from '../../settings/levels.js';
import { levelsQuestion } from '../../settings/questions.js';
import { setAt } from '../state/edit.js';
import type { App } from '../state/state.js';
import { typedLevels } from '../state/typed-levels.js';
import { button } from '../ui/buttons.js';
import { type Child, el, hint } from '../ui/dom.js';
import { counted, fixed, rounded } from '../ui/format.js';
import { live } from '../ui/live.js';
import { table } from '../ui/table.js';
import { cycleWords, levelIndex, periodIndex } from '../views/selection.js';
import { textField } from './fields.js';
import { section } from './section.js';
import { settingControl } from './setting.js';

function servedTable(plan: Plan, caption: string, of: (level: Plan['service'][number]) => Served): HTMLElement {
  const { always, sometimes } = cycleWords(plan.periods.length);
  const rows = plan.service.toReversed().map((level) => {
    const { everyPeriod, somePeriodsOnly } = of(level);
    return [level.label, ...[everyPeriod, somePeriodsOnly].map((amount) => rounded(Math.round(amount), 4))];
  });
  return table(caption, ['Level', always, sometimes], rows);
}

function audienceTables(plan: Plan | undefined): Child[] {
  if (!plan) return [];
  const { source, description, credit } = plan.audience;
  return [
    servedTable(plan, 'Area served, km²', (level) => level.areaKm2),
    servedTable(plan, source === 'towns' ? 'People in the towns served' : 'People served', (level) => level.people),
    hint([capitalised(description), credit].filter(Boolean).join(' · ')),
  ];
}

function sitesTable(
  { store }: App,
  plan: Plan | undefined,
  chosenLevel: number | undefined,
  chosenPeriod: number,
): Child {
  if (!plan?.sites) return undefined;
  const level = levelIndex(plan.service, chosenLevel);
  const period = periodIndex(plan.periods.length, chosenPeriod);
  const rows = plan.sites.map(({ name, lat, lon, ...site }) => [
    button(name, () => store.set({ probe: { lat, lon }, settingsOpen: false }), { kind: 'link' }),
    fixed(site.fieldDbuVPerM[period], 1),
    `${fixed(site.worstFieldDbuVPerM, 1)} ${site.worstPeriod}`,
    rounded(site.powerNeededKw[level]),
  ]);
  const caption = `dBµV/m, and kW needed for ${plan.service[level].label}`;
  return table(caption, ['Site', plan.periods[period], 'Worst', 'kW'], rows);
}

export function serviceSection(app: App): HTMLElement {
  const siteFigures = el('div', { class: 'figures' });
  live(
    app,
    siteFigures,
    ({ plan, view }) => [plan, view.levelDbuVPerM, view.period],
    (...shown) => sitesTable(app, ...shown),
  );
  return section(
    app,
    'Service and audience',
    ({ scenario }) => counted(serviceLevels(scenario.levels, scenario.transmitter.frequencyKHz).length, 'level'),
    textField(app, {
      label: 'Service levels',
      key: 'levels',
      placeholder: 'itu, fcc',
      hint: 'itu, fcc or your own, such as 54, 0.5 mV/m.',
      read: ({ levels }) => levels.join(', '),
      write: (draft, text) => setAt(draft, 'levels', text && typedLevels(text)),
      question: ({ levels }) => levelsQuestion(levels),
    }),
    settingControl(app, 'receiver', SETTINGS.receiver),
    live(app, el('div', { class: 'stack figures' }), ({ plan }) => [plan], audienceTables),
    settingControl(app, 'population', SETTINGS.population),
    settingControl(app, 'sites', SETTINGS.sites, siteFigures),
  );
}
