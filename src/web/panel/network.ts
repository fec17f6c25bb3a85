import { LIMITS } from '../../base/limits.js';
import { editScenario, setAt, valueAt } from '../state/edit.js';
import { type App, type State, setView } from '../state/state.js';
import { addStation, othersCount, removeStation } from '../state/stations.js';
import { button, iconButton } from '../ui/buttons.js';
import { type Child, el, hint } from '../ui/dom.js';
import { counted, rounded } from '../ui/format.js';
import { live } from '../ui/live.js';
import { messageSlot } from '../ui/message.js';
import { table } from '../ui/table.js';
import { levelIndex, periodIndex } from '../views/selection.js';
import { antennaFields } from './antenna.js';
import { numberField, row, selectField, shownWhen, textField } from './fields.js';
import { nightFields } from './night.js';
import { repeated } from './repeated.js';
import { fold, section } from './section.js';
import { frequencyField, positionField, powerField } from './transmitter.js';

function stationCard(app: App, index: number): HTMLElement {
  const key = `otherTransmitters.${index}`;
  const title = `Transmitter ${index + 2}`;
  const remove = (): void => editScenario(app, (draft) => removeStation(draft, index));
  return el(
    'div',
    { class: 'station stack', role: 'group', 'aria-label': title },
    el('header', {}, el('h3', {}, title), iconButton('close', `Remove ${title.toLowerCase()}`, remove)),
    row(
      textField(app, { label: 'Name', key: `${key}.name` }),
      selectField(app, {
        label: 'Role',
        key: `${key}.role`,
        choices: [
          ['network', 'My network'],
          ['interferer', 'Interferer'],
        ],
        read: (scenario) => valueAt(scenario, `${key}.role`) ?? 'network',
      }),
    ),
    positionField(app, key),
    row(frequencyField(app, key), powerField(app, key)),
    messageSlot(key),
    fold('Antenna', ...antennaFields(app, key)),
    fold('By night', ...nightFields(app, key)),
  );
}

function protectionFields(app: App): HTMLElement[] {
  const isOwn = ({ scenario }: State): boolean => typeof scenario.protection === 'object';
  const ratios = row(
    numberField(app, { label: 'Co-channel', key: 'protection.coChannelDb', unit: 'dB' }),
    numberField(app, { label: 'Adjacent', key: 'protection.adjacentDb', unit: 'dB', placeholder: 'None' }),
  );
  const rule = selectField(app, {
    label: 'Protection ratios',
    key: 'protection',
    choices: [
      ['fcc', 'FCC'],
      ['ge75', 'GE75'],
      ['own', 'My own'],
    ],
    read: ({ protection }) => (typeof protection === 'string' ? protection : 'own'),
    write: (draft, value) => setAt(draft, 'protection', value === 'own' ? { coChannelDb: 26, adjacentDb: 6 } : value),
  });
  return [rule, shownWhen(app, isOwn, ratios)];
}

function stationsTable(plan: State['plan'], chosenLevel: number | undefined, chosenPeriod: number): Child {
  if (!plan?.network) return undefined;
  const level = levelIndex(plan.service, chosenLevel);
  const period = periodIndex(plan.periods.length, chosenPeriod);
  const rows = plan.network.stations
    .filter(({ role }) => role === 'network')
    .map(({ name, service }) => {
      const { areaKm2, interferenceFreeKm2, strongestKm2 } = service[level];
      const areas = [areaKm2.byPeriod[period], interferenceFreeKm2.byPeriod[period], strongestKm2[period]];
      return [name, ...areas.map((area) => rounded(Math.round(area), 4))];
    });
  const caption = `Areas in km² at ${plan.network.service[level].label}, ${plan.periods[period]}`;
  return table(caption, ['Station', 'Served', 'Protected', 'Strongest'], rows);
}

export function networkSection(app: App): HTMLElement {
  const figures = el('div', { class: 'figures' });
  live(app, figures, ({ plan, view }) => [plan, view.levelDbuVPerM, view.period], stationsTable);
  const show = (name: 'best-server' | 'margin'): void => {
    setView(app, { name });
    app.store.set({ settingsOpen: false });
  };
  const views = row(
    button('Best server', () => show('best-server')),
    button('Protection margin', () => show('margin')),
  );
  const add = button('Add a transmitter', () => editScenario(app, addStation), { icon: 'add' });
  const hasRoom = ({ scenario }: State): boolean => othersCount(scenario) < LIMITS.maxTransmitters - 1;
  const hasOthers = ({ scenario }: State): boolean => othersCount(scenario) > 0;
  return section(
    app,
    'Other transmitters',
    (state) => (hasOthers(state) ? counted(othersCount(state.scenario), 'station') : 'None'),
    repeated(app, othersCount, stationCard),
    el('div', { class: 'field' }, shownWhen(app, hasRoom, add), messageSlot('otherTransmitters')),
    shownWhen(app, (state) => !hasOthers(state), hint('The rest of your network, or stations that may interfere.')),
    shownWhen(app, hasOthers, el('div', { class: 'stack' }, ...protectionFields(app), figures, views)),
  );
}
