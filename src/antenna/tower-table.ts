import { rounded } from '../base/numbers.js';
import { type Column, headingKey } from '../formats/text/headings.js';
import { quoted } from '../formats/text/number.js';
import type { Row, Table, UnreadColumn } from '../formats/text/table.js';
import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import type { Entry } from './pattern.js';
import { type Hours, rowsFor } from './table-hours.js';
import type { Tower } from './tower-array.js';
import type { TowerShape } from './vertical.js';

const QUANTITIES = [
  { name: 'field_ratio', aliases: ['ratio', 'field'] },
  { name: 'phase_deg', aliases: ['phase', 'phasing', 'phasing_deg'] },
  { name: 'spacing_deg', aliases: ['spacing'] },
  { name: 'orientation_deg', aliases: ['orientation', 'bearing', 'bearing_deg'] },
];

/** As in `Night phase` and `Phase (night)`, for two patterns side by side. */
function columnFor(hours: Hours, { name, aliases }: (typeof QUANTITIES)[number]): Column {
  const spellings = [name, ...aliases].flatMap((alias) => [`${hours}_${alias}`, `${alias}_${hours}`]);
  return { name: `${hours}_${name}`, aliases: spellings, rare: true, replaces: hours === 'day' ? [name] : undefined };
}

/** What shapes the vertical pattern, by its key in a scenario. A bare `height` could be in metres, so it is not read. */
const SHAPE_COLUMNS = {
  heightDeg: { name: 'height_deg', aliases: ['tower_height_deg', 'electrical_height_deg', 'electrical_height'] },
  topLoadingDeg: { name: 'top_loading_deg' },
  sectionHeightDeg: { name: 'section_height_deg' },
  sectionLoadingDeg: { name: 'section_loading_deg' },
};

export const TOWER_COLUMNS: readonly Column[] = [
  ...QUANTITIES.flatMap((column) => [column, columnFor('day', column), columnFor('night', column)]),
  ...Object.values(SHAPE_COLUMNS).map((column) => ({ ...column, rare: true })),
];

function shapeOf(row: Row): TowerShape {
  const given = Object.entries(SHAPE_COLUMNS).map(([key, { name }]) => [
    key,
    row.optionalNumber(name, { min: 0, max: 300 }),
  ]);
  return Object.fromEntries(given.filter(([, degrees]) => degrees !== undefined));
}

const MAX_ROWS = 1000;
const SWITCH =
  /^(?:tower|twr)?ref(?:erence)?(?:sw|swt|swtch|switch|flag|ind|indicator)?$|^(?:sw|switch|trs)$|ref.*sw|prev/;
const FROM_TOWER =
  /^(?:ref(?:erence|erenced)?(?:to)?(?:tower|twr)(?:no|number)?|(?:relative|referenced?|referred)to|(?:measured)?from(?:tower)?)$/;
const TOWER_NUMBER = /^(?:tower|twr|mast|element)(?:no|nr|num|number)?$/;
/** The FCC's other switch, which bears only on the vertical pattern. */
const TOP_LOADING = /load|section|^tl/;
const ON = /^(?:1(?:[.,]0*)?|y|yes|true|x|on|prev(?:ious)?)$/i;
const OFF = /^(?:0(?:[.,]0*)?|n|no|false|off|-|origin|)$/i;

const isFlags = ({ cells }: UnreadColumn): boolean => cells.every((cell) => ON.test(cell) || OFF.test(cell));

/** For each row, the index of the tower that it is placed from, or −1 for the common point. */
function referencesOf(table: Table, rows: readonly Row[], hours: Hours, warnings: string[]): number[] {
  const cellsOf = (column: UnreadColumn): string[] => rows.map((row) => column.cells[table.rows.indexOf(row)]);
  const headed = (pattern: RegExp): UnreadColumn[] =>
    table.unread.filter(({ heading }) => pattern.test(headingKey(heading)) && !TOP_LOADING.test(headingKey(heading)));
  // The first tower has none before it, so under a bare `Ref` a 1 in every row means tower 1.
  const namesFirst = (column: UnreadColumn): boolean =>
    /ref(?:erence)?$/.test(headingKey(column.heading)) && cellsOf(column).every((cell) => cell === '1');
  const flags = headed(SWITCH).filter((column) => isFlags(column) && !namesFirst(column));
  // Two patterns side by side have a switch each.
  const switches = flags.find(({ heading }) => headingKey(heading).includes(hours)) ?? flags.at(0);
  if (switches) return cellsOf(switches).map((cell, i) => (ON.test(cell) ? i - 1 : -1));

  const numbers = headed(TOWER_NUMBER).map(cellsOf)[0]?.map(Number) ?? rows.map((_, i) => i + 1);
  const namesTowers = (column: UnreadColumn): boolean =>
    cellsOf(column).every((cell) => OFF.test(cell) || numbers.includes(Number(cell)));
  const named = [...headed(FROM_TOWER), ...headed(SWITCH)].find(namesTowers);
  if (named) {
    const cells = cellsOf(named);
    const mayBeSwitch = isFlags(named) && !ON.test(cells[0]) && cells.slice(2).some((cell) => ON.test(cell));
    if (!mayBeSwitch) return cells.map((cell) => (OFF.test(cell) ? -1 : numbers.indexOf(Number(cell))));
    throw table.error(
      `a 1 under ${quoted(named.heading)} may mean tower 1, or the tower before. For the tower before, name the column ref_switch; for tower 1, write 1 in its own row too.`,
    );
  }

  const isSetFlag = (column: UnreadColumn): boolean =>
    isFlags(column) &&
    cellsOf(column).some((cell) => OFF.test(cell)) &&
    cellsOf(column)
      .slice(2)
      .some((cell) => ON.test(cell));
  for (const { heading } of new Set([...headed(/switch/), ...headed(FROM_TOWER), ...headed(/^/).filter(isSetFlag)])) {
    warnings.push(
      `${table.name}: the column ${quoted(heading)} is not read. If it places a tower from the one before, name it ref_switch, with 1 or 0.`,
    );
  }
  return rows.map(() => -1);
}

function offsetOf({ spacingDeg, orientationDeg }: Tower): { east: number; north: number } {
  const orientationRad = orientationDeg * RADIANS_PER_DEGREE;
  return { east: spacingDeg * Math.sin(orientationRad), north: spacingDeg * Math.cos(orientationRad) };
}

/** The same tower, with its spacing and orientation from where `base` has its own. */
function placedFrom(base: Tower, tower: Tower): Tower {
  const from = offsetOf(base);
  const step = offsetOf(tower);
  const east = from.east + step.east;
  const north = from.north + step.north;
  return {
    ...tower,
    spacingDeg: Math.hypot(east, north),
    orientationDeg: Math.atan2(east, north) / RADIANS_PER_DEGREE,
  };
}

/** Two towers cannot stand in one place, so such rows belong to different patterns. */
function checkApart(entries: readonly Entry<Tower>[]): void {
  const places = new Set<string>();
  for (const { value, error } of entries) {
    const place = Object.values(offsetOf(value))
      .map((degrees) => rounded(degrees, 6))
      .join();
    if (places.has(place)) {
      throw error(
        'this tower stands where an earlier one does. If the table holds two patterns, add a column that says day or night, or keep one.',
      );
    }
    places.add(place);
  }
}

/** The towers in use by day or by night, each placed from the common point. */
export function towersOf(table: Table, hours: Hours): { entries: Entry<Tower>[]; note: string; warnings: string[] } {
  const { rows, note, warnings } = rowsFor(table, hours);
  if (rows.length > MAX_ROWS) throw table.error(`there are ${rows.length} towers. Give those of one array.`);
  const references = referencesOf(table, rows, hours, warnings);
  const nameOf = (name: string): string =>
    [`${hours}_${name}`, name].find((each) => table.columns.includes(each)) ?? `day_${name}`;
  const entries: Entry<Tower>[] = [];
  for (const [i, row] of rows.entries()) {
    const [fieldRatio, phaseDeg, spacingDeg, orientationDeg] = QUANTITIES.map(({ name }) => row.number(nameOf(name)));
    const tower = { fieldRatio, phaseDeg, spacingDeg, orientationDeg, ...shapeOf(row) };
    // With no spacing, a mark can only say that this is the reference tower itself.
    const from = spacingDeg > 0 && references[i] !== i ? references[i] : -1;
    if (from > i && rows[from].number(nameOf('spacing_deg'))) {
      throw row.error('this tower is placed from a later one. Put that one first.');
    }
    entries.push({ value: entries[from] ? placedFrom(entries[from].value, tower) : tower, error: row.error });
  }
  // Two towers in one place are omnidirectional, whatever was meant.
  if (entries.length > 2) checkApart(entries);
  const height =
    hours === 'night' &&
    !table.columns.includes('height_deg') &&
    table.unread.find(({ heading }) => /height/i.test(heading));
  if (height) {
    warnings.push(
      `${table.name}: the column ${quoted(height.heading)} is not read. For the sky wave, give electrical degrees under height_deg.`,
    );
  }
  const sideBySide = table.columns.some((name) => name.startsWith('night_'));
  if (sideBySide && hours === 'day') warnings.push(`${table.name} holds two patterns. The ground wave uses the day's.`);
  return { entries, note: sideBySide ? `, by ${hours}` : note, warnings };
}
