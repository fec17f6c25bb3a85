import { changeCells, peopleWord, settingsTable, townsTable } from '../../export/comparison/tables.js';
import type { Change, Comparison, LevelChange } from '../../planning/compare/types.js';
import { fold } from '../panel/section.js';
import type { State } from '../state/state.js';
import { type Child, el, hint } from '../ui/dom.js';
import { inPageWords } from '../ui/message.js';
import { table } from '../ui/table.js';
import { cycleWords } from '../views/selection.js';
import { chosenLevel, comparedPeriod } from './pinned.js';

const SIDES = ['Pinned', 'Now'];

/** The library calls the two A and B. */
function withSides(note: string): string {
  return note
    .replace(/^Option A:/, 'Pinned:')
    .replace(/^Option B:/, 'Now:')
    .replace('option A', 'the pinned option');
}

function wrapping(element: HTMLElement): HTMLElement {
  element.classList.add('wrapping');
  return element;
}

function servedTable(caption: string, comparison: Comparison, areaKm2: Change, people: Change): HTMLElement {
  const areaCells = changeCells(areaKm2);
  const peopleCells = changeCells(people);
  const rows = [...SIDES, 'Gained', 'Lost'].map((name, i) => [name, areaCells[i], peopleCells[i]]);
  return table(caption, ['Served', 'km²', peopleWord(comparison)], rows);
}

/** For the timeline's period, and for every period. */
export function servedFigures(comparison: Comparison, state: State): Child[] {
  const { periods } = comparison;
  const level = chosenLevel(comparison, state);
  const { label, areaKm2, people } = level;
  const period = comparedPeriod(comparison, state);
  const { always } = cycleWords(periods.length);
  return [
    period >= 0 &&
      servedTable(`At ${label} · ${periods[period]}`, comparison, areaKm2.byPeriod[period], people.byPeriod[period]),
    periods.length > 1 && servedTable(`At ${label} · ${always}`, comparison, areaKm2.everyPeriod, people.everyPeriod),
    level.limitedByRadius && hint('The service goes on past the radius, so these figures fall short.'),
    comparison.circles.length > 1 && hint('Both are counted over all the circles of either.'),
  ];
}

export function differencesTable(comparison: Comparison): HTMLElement {
  return wrapping(table('What differs', ['Setting', ...SIDES], settingsTable(comparison).slice(1)));
}

/** Area and people have a table each, since the panel is too narrow for both. */
function byPeriod(comparison: Comparison, { label, areaKm2, people }: LevelChange): HTMLElement[] {
  const tableOf = (what: string, changes: Change[]): HTMLElement => {
    const rows = changes.map((change, i) => [comparison.periods[i], ...changeCells(change).slice(SIDES.length)]);
    return table(`${what} at ${label}`, ['Period', 'Gained', 'Lost'], rows);
  };
  return [tableOf('km²', areaKm2.byPeriod), tableOf(peopleWord(comparison), people.byPeriod)];
}

/** The longer lists, folded. */
export function foldedFigures(comparison: Comparison, state: State): Child[] {
  const { periods, warnings } = comparison;
  const level = chosenLevel(comparison, state);
  const towns = townsTable(comparison, level).slice(1);
  const townHeadings = ['Town', 'Service', 'People', ...SIDES];
  const ownNotes = warnings.filter((warning) => !state.result?.summary.warnings.includes(warning));
  return [
    periods.length > 1 && fold('Period by period', ...byPeriod(comparison, level)),
    towns.length > 0
      ? fold(`Towns that change (${towns.length})`, table('dBµV/m in the worst period', townHeadings, towns))
      : hint('No town gains or loses service in its worst period.'),
    ownNotes.length > 0 &&
      el('ul', { class: 'notes' }, ...ownNotes.map((note) => el('li', {}, inPageWords(withSides(note))))),
  ];
}
