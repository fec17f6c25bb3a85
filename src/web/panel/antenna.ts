import type { Hours } from '../../antenna/table-hours.js';
import type { Scenario } from '../../scenario/schema.js';
import type { AntennaSpec } from '../../settings/antenna.js';
import { OMNIDIRECTIONAL_WORD } from '../../settings/night.js';
import type { Transmitter } from '../../settings/transmitter.js';
import { latestOnly } from '../engine/latest.js';
import { editScenario, setAt } from '../state/edit.js';
import { longAntenna } from '../state/long-forms.js';
import type { App, State } from '../state/state.js';
import { button, iconButton } from '../ui/buttons.js';
import { el, fill } from '../ui/dom.js';
import { counted } from '../ui/format.js';
import { type Binding, type Choice, numberField, row, selectField, shownWhen } from './fields.js';
import { fileControl } from './file-control.js';
import { repeated } from './repeated.js';
import { section } from './section.js';
import { transmitterAt } from './transmitter.js';

type Tower = NonNullable<AntennaSpec['towers']>[number];

/** Two towers a quarter wave apart and in quadrature: a cardioid towards the north. */
const CARDIOID: Tower[] = [
  { fieldRatio: 1, phaseDeg: 0, spacingDeg: 0, orientationDeg: 0 },
  { fieldRatio: 0.8, phaseDeg: -90, spacingDeg: 90, orientationDeg: 0 },
];
const TOWER_COLUMNS: Partial<Record<keyof Tower, string>> = {
  fieldRatio: 'Field ratio',
  phaseDeg: 'Phase °',
  spacingDeg: 'Spacing °',
  orientationDeg: 'Bearing °',
};

function kindOf({ file, towers, azimuths }: AntennaSpec): string | undefined {
  if (file === OMNIDIRECTIONAL_WORD) return file;
  if (file) return 'Pattern file';
  if (towers) return 'Tower array';
  return azimuths && 'Azimuth table';
}

function towerRow(app: App, key: string, index: number): HTMLElement {
  const fields = Object.entries(TOWER_COLUMNS).map(([name, label]) => {
    const field = numberField(app, { label, key: `${key}.towers.${index}.${name}` });
    field.querySelector('input')?.setAttribute('aria-label', `Tower ${index + 1}: ${label}`);
    return field;
  });
  const remove = iconButton('close', `Remove tower ${index + 1}`, () =>
    editScenario(app, (draft) => longAntenna(draft, key).towers?.splice(index, 1)),
  );
  remove.disabled = index === 0;
  return el('div', { class: 'tower' }, ...fields, remove);
}

function towerTable(app: App, key: string): HTMLElement {
  const count = (scenario: Scenario): number => longAntenna(scenario, key).towers?.length ?? 0;
  const add = (draft: Scenario): unknown =>
    longAntenna(draft, key).towers?.push({ ...CARDIOID[1], fieldRatio: 0.5, spacingDeg: 90 * count(draft) });
  const rows = repeated(app, count, (scoped, index) => towerRow(scoped, key, index));
  const adder = button('Add a tower', () => editScenario(app, add), { kind: 'link' });
  return shownWhen(app, ({ scenario }) => count(scenario), el('div', { class: 'towers' }, rows, adder));
}

function polarFigure(app: App, transmitterKey: string, hours: Hours): HTMLElement {
  const figure = el('figure', { class: 'polar' });
  const nextDrawing = latestOnly();
  const plotted = (scenario: Scenario): Transmitter => {
    const transmitter = transmitterAt(scenario, transmitterKey);
    const { nightAntenna } = transmitter;
    return hours === 'day'
      ? transmitter
      : { ...transmitter, antenna: nightAntenna === OMNIDIRECTIONAL_WORD ? undefined : nightAntenna };
  };
  const draw = async (): Promise<void> => {
    const signal = nextDrawing();
    const transmitter = plotted(app.store.get().scenario);
    // The run reports a faulty pattern, beside this control.
    const plot =
      transmitter.antenna && (await app.engine.run('antenna', transmitter, { signal }).catch(() => undefined));
    if (signal.aborted) return;
    if (!plot) return fill(figure);
    const src = `data:image/svg+xml,${encodeURIComponent(plot.svg)}`;
    fill(
      figure,
      el('img', { src, alt: 'Relative field against azimuth' }),
      el('figcaption', { class: 'hint' }, plot.description),
    );
  };
  app.store.watch(({ scenario, files, allowedOrigins }) => {
    const { antenna, powerKw, cmfV } = plotted(scenario);
    return [JSON.stringify([antenna, powerKw, cmfV]), files, allowedOrigins];
  }, draw);
  return figure;
}

const KINDS: Record<Hours, Choice[]> = {
  day: [['', 'Omnidirectional']],
  night: [
    ['', 'As by day'],
    [OMNIDIRECTIONAL_WORD, 'Omnidirectional'],
  ],
};

export function antennaFields(app: App, transmitterKey: string, hours: Hours = 'day'): HTMLElement[] {
  const key = `${transmitterKey}.${hours === 'day' ? 'antenna' : 'nightAntenna'}`;
  const label = hours === 'day' ? 'Pattern' : 'Night pattern';
  const isOwn = ({ scenario }: State): boolean =>
    ![undefined, OMNIDIRECTIONAL_WORD].includes(kindOf(longAntenna(scenario, key)));
  const setting = <Name extends keyof AntennaSpec>(name: Name): Binding<AntennaSpec[Name]> => ({
    key: `${key}.${name}`,
    read: (scenario) => longAntenna(scenario, key)[name],
    write: (draft, value) => setAt(draft, key, { ...longAntenna(draft, key), [name]: value }),
  });
  const kind = selectField(app, {
    label,
    key,
    choices: [...KINDS[hours], ['Tower array', 'Tower array']],
    read: (scenario) => kindOf(longAntenna(scenario, key)),
    write: (draft, value) => setAt(draft, key, value === 'Tower array' ? { towers: CARDIOID } : value),
  });
  const pattern = fileControl(app, {
    label,
    key,
    paths: (state) => (isOwn(state) ? longAntenna(state.scenario, key).file?.split('\n') : undefined),
    remove: () => editScenario(app, (draft) => setAt(draft, key, undefined)),
    otherwise: kind,
    hint: 'Or load an azimuth table, a SPLAT! .az file or a tower table.',
  });
  const options = row(
    numberField(app, { ...setting('rotationDeg'), label: 'Rotation', unit: '°', placeholder: '0' }),
    selectField(app, {
      ...setting('pattern'),
      label: 'Array pattern',
      choices: [
        ['theoretical', 'Theoretical'],
        ['standard', 'Standard'],
      ],
      read: (scenario) => longAntenna(scenario, key).pattern ?? 'theoretical',
    }),
  );
  return [pattern, towerTable(app, key), shownWhen(app, isOwn, options), polarFigure(app, transmitterKey, hours)];
}

export function antennaSection(app: App): HTMLElement {
  const gist = ({ scenario }: State): string => {
    const antenna = longAntenna(scenario, 'transmitter.antenna');
    return antenna.towers ? counted(antenna.towers.length, 'tower') : (kindOf(antenna) ?? 'Omnidirectional');
  };
  return section(app, 'Antenna', gist, ...antennaFields(app, 'transmitter'));
}
