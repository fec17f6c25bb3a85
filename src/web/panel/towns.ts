import { verdictOn } from '../../planning/towns.js';
import type { Plan, TownService } from '../../planning/types.js';
import { showPlace } from '../state/sites.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { type Child, el, fill, hint } from '../ui/dom.js';
import { counted, rounded, signed } from '../ui/format.js';
import { table } from '../ui/table.js';
import { levelIndex } from '../views/selection.js';
import { fold } from './section.js';
import './places.css';

interface Column {
  heading: string;
  /** Ascending order. */
  compare(a: TownService, b: TownService, plan: Plan): number;
}

/** More rows would slow every change of the map. The search finds the rest. */
const MOST_ROWS = 200;
const SERVED: TownService['served'][] = ['always', 'at times', 'never'];

const COLUMNS: Column[] = [
  { heading: 'Town', compare: (a, b) => a.name.localeCompare(b.name) },
  { heading: 'People', compare: (a, b) => a.population - b.population },
  { heading: 'Served', compare: (a, b) => SERVED.indexOf(a.served) - SERVED.indexOf(b.served) },
  { heading: 'Worst', compare: (a, b, { periods }) => periods.indexOf(a.worstPeriod) - periods.indexOf(b.worstPeriod) },
  { heading: 'dB', compare: (a, b) => a.marginDb - b.marginDb },
];
const PEOPLE_COLUMN = 1;

/** So that "jyvaskyla" finds Jyväskylä. */
const bare = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();

function rowOf(app: App, town: TownService): Child[] {
  return [
    button(town.name, () => showPlace(app, town), { kind: 'link' }),
    rounded(town.population),
    town.served,
    town.worstPeriod,
    signed(town.marginDb, 1),
  ];
}

/** Who is served always, at times or never, at the level on show. */
export function townsFold(app: App): HTMLElement {
  const order = { column: PEOPLE_COLUMN, descending: true };
  const search = el('input', {
    type: 'search',
    placeholder: 'Find a town',
    'aria-label': 'Find a town',
    oninput: draw,
  });
  const list = el('div', { class: 'stack tight figures places' });
  const element = fold('Towns', el('div', { class: 'input' }, search), list);

  function sortBy(column: number): void {
    order.descending = column === order.column ? !order.descending : column === PEOPLE_COLUMN;
    order.column = column;
    draw();
    list.querySelector<HTMLElement>('[aria-sort] button')?.focus();
  }

  function makeSortable(shown: HTMLElement): void {
    for (const [column, cell] of shown.querySelectorAll('thead th').entries()) {
      fill(cell, el('button', { type: 'button', onclick: () => sortBy(column) }, COLUMNS[column].heading));
      if (column === order.column) cell.ariaSort = order.descending ? 'descending' : 'ascending';
    }
  }

  function draw(): void {
    fill(list, ...(element.open ? listing() : []));
  }

  function listing(): Child[] {
    const { plan, view } = app.store.get();
    if (!plan) return [];
    if (!plan.towns.length) return [hint('No built-in town lies within the radius.')];
    const level = plan.service[levelIndex(plan.service, view.levelDbuVPerM)];
    const towns = plan.towns.map((town) => ({ ...town, ...verdictOn(town, level) }));
    const counts = SERVED.map(
      (served) => `${rounded(towns.filter((town) => town.served === served).length, 9)} ${served}`,
    );
    const sign = order.descending ? -1 : 1;
    const found = towns
      .filter(({ name }) => bare(name).includes(bare(search.value)))
      .sort((a, b) => sign * COLUMNS[order.column].compare(a, b, plan));
    const shown = table(
      `At ${level.label}: ${counts.join(', ')}`,
      COLUMNS.map(({ heading }) => heading),
      found.slice(0, MOST_ROWS).map((town) => rowOf(app, town)),
    );
    makeSortable(shown);
    return [
      shown,
      !found.length && hint('No town within the radius has that name.'),
      found.length > MOST_ROWS && hint(`The first ${MOST_ROWS} of ${counted(found.length, 'town')}.`),
      hint('dB is the margin in the worst period. Click a town for the power that it needs.'),
    ];
  }

  element.addEventListener('toggle', draw);
  app.store.watch(({ plan, view }) => [plan?.towns, view.levelDbuVPerM], draw);
  return element;
}
