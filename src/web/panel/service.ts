import { capitalised } from '../../base/words.js';
import { servingNetwork, wholeService } from '../../planning/served.js';
import type { Plan, Served } from '../../planning/types.js';
import type { Scenario } from '../../scenario/schema.js';
import { SETTINGS } from '../../settings/all.js';
import { levelsOf } from '../../settings/chosen-level.js';
import { levelsQuestion } from '../../settings/questions.js';
import { setAt } from '../state/edit.js';
import type { App } from '../state/state.js';
import { typedLevels } from '../state/typed-levels.js';
import { type Child, el, hint } from '../ui/dom.js';
import { counted, rounded } from '../ui/format.js';
import { live } from '../ui/live.js';
import { table } from '../ui/table.js';
import { cycleWords } from '../views/selection.js';
import { textField } from './fields.js';
import { section } from './section.js';
import { settingControl } from './setting.js';
import { siteFigures } from './sites.js';
import { townsFold } from './towns.js';

function servedTable(plan: Plan, caption: string, of: (level: Plan['service'][number]) => Served): HTMLElement {
  const { always, sometimes } = cycleWords(plan.periods.length);
  const rows = wholeService(plan)
    .toReversed()
    .map((level) => {
      const { everyPeriod, somePeriodsOnly } = of(level);
      return [level.label, ...[everyPeriod, somePeriodsOnly].map((amount) => rounded(Math.round(amount), 4))];
    });
  return table(caption, ['Level', always, sometimes], rows);
}

function audienceTables(plan: Plan | undefined): Child[] {
  if (!plan) return [];
  const { source, description, credit } = plan.audience;
  return [
    servedTable(plan, `Area served${servingNetwork(plan) ? ' by the network' : ''}, km²`, (level) => level.areaKm2),
    servedTable(plan, source === 'towns' ? 'People in the towns served' : 'People served', (level) => level.people),
    hint([capitalised(description), credit].filter(Boolean).join(' · ')),
  ];
}

/** A level that was chosen goes when it is taken off the list. */
function setLevels(draft: Scenario, text: string | undefined): void {
  setAt(draft, 'levels', text && typedLevels(text));
  const { levels = SETTINGS.levels.schema.def.defaultValue } = draft;
  const countWith = (level: Scenario['level']): number => levelsOf({ ...draft, levels, level }).length;
  if (countWith(draft.level) > countWith(undefined)) delete draft.level;
}

export function serviceSection(app: App): HTMLElement {
  return section(
    app,
    'Service and audience',
    ({ scenario }) => counted(levelsOf(scenario).length, 'level'),
    textField(app, {
      label: 'Service levels',
      key: 'levels',
      placeholder: 'itu, fcc',
      hint: 'itu, fcc or your own, such as 54, 0.5 mV/m.',
      read: ({ levels }) => levels.join(', '),
      write: setLevels,
      question: ({ levels }) => levelsQuestion(levels),
    }),
    settingControl(app, 'receiver', SETTINGS.receiver),
    live(app, el('div', { class: 'stack figures' }), ({ plan }) => [plan], audienceTables),
    townsFold(app),
    settingControl(app, 'population', SETTINGS.population),
    settingControl(app, 'sites', SETTINGS.sites),
    siteFigures(app),
  );
}
