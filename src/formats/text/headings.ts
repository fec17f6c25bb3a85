import { closest } from '../../base/suggest.js';
import type { Table } from './types.js';
import { converted, unitFamily } from './units.js';

export interface Column {
  /** In lower case with underscores, ending in its unit where it has one. */
  name: string;
  aliases?: readonly string[];
  /** Further headings, as `headingKey` spells them. */
  pattern?: RegExp;
  /** How its values may spell their unit, where its name does not say. */
  unitKeys?: readonly string[];
  optional?: boolean;
  /** Read where present, but never missed, suggested or listed. */
  rare?: boolean;
  /** The columns that it stands in for. It is rare, and is read only where they are all absent. */
  replaces?: readonly string[];
  /** Run on a table that has the column, to refuse or warn of what the rest of the table does to its meaning. */
  check?(table: Table): void;
}

const SPELLINGS: readonly [RegExp, string][] = [
  [/μ/g, 'u'],
  [/(?<=^|[ (])(?:′′|''|")\)?$/, ' sec '],
  [/(?<=^|[ (])['′]\)?$/, ' min '],
  [/%|\b(?:pct|per cent|percentage)\b/g, ' percent '],
  [/\//g, ' per '],
  [/°|\bdegrees?\b/g, ' deg '],
  [/\bdeg\s*([cf])\b/g, ' $1 '],
  [/\b(?:deg\s*)?celsius\b/g, ' c '],
];

const UNITS =
  /_(?:(?:[mu]?s|[mu]?v|dbuv)_per_c?m|m2_per_ha|percent|fraction|[kcd]?m|ft|feet|mi|miles|deg|rad|[cfk]|[km]?hz|db|k?w|[mun]s|[pn]f)$/;

/** A heading as `forest_percent`, whether typed as `Forest (%)`, `FOREST PCT` or `forest-percent`. */
export function words(heading: string): string {
  const plain = heading.slice(0, 200).replaceAll('º', '°').normalize('NFKC').toLowerCase().replaceAll('_', ' ');
  const spelt = SPELLINGS.reduce((text, [from, to]) => text.replace(from, to), plain);
  return (spelt.match(/[\p{L}\p{N}]+/gu) ?? []).join('_');
}

/** Equal for two headings that differ only in letter case, spacing, punctuation or the spelling of a unit. */
export function headingKey(heading: string): string {
  return words(heading).replaceAll('_', '');
}

const stemOf = (heading: string): string => words(heading).replace(UNITS, '');

/** A column as one file heads it. */
export interface Match {
  column: Column;
  /** The spellings of the unit that its values are in. */
  unitKeys: readonly string[];
  /** Into the column's own unit, where the heading states another. */
  convert?: (value: number) => number;
  /** Whether the heading is the column's name or an alias. Such a heading wins over any other. */
  exact: boolean;
}

function ownUnitKeys({ name }: Column): readonly string[] {
  const key = words(name).match(UNITS)?.[0].replaceAll('_', '');
  return key ? (unitFamily(key)?.own.keys ?? [key]) : [];
}

/** A column's names with each unit of its quantity, as `lengthmi` and `sigmamsperm`. */
function inEveryUnit(column: Column, names: readonly string[]): [key: string, match: Match][] {
  const family = unitFamily(ownUnitKeys(column)[0]);
  if (!family) return [];
  const { own, all } = family;
  const ending = new RegExp(`(?:${own.keys.join('|')})$`);
  const stems = names.map((name) => name.replace(ending, ''));
  return all.flatMap((unit) => {
    const convert = unit === own ? undefined : (value: number): number => converted(value, unit, own);
    const match = { column, unitKeys: unit.keys, convert, exact: false };
    const endings = unit.keys.flatMap((key) => [key, `in${key}`]);
    return stems.flatMap((stem) => endings.map((key): [string, Match] => [stem + key, match]));
  });
}

/** Finds the column that a heading names. */
export function columnFinder(columns: readonly Column[]): (heading: string) => Match | undefined {
  const plainMatch = (column: Column, exact: boolean): Match => ({
    column,
    unitKeys: column.unitKeys ?? ownUnitKeys(column),
    exact,
  });
  const namesOf = ({ name, aliases = [] }: Column): string[] => [name, ...aliases].map(headingKey);
  const byKey = new Map(columns.flatMap((column) => inEveryUnit(column, namesOf(column))));
  for (const column of columns) for (const key of namesOf(column)) byKey.set(key, plainMatch(column, true));
  return (heading) => {
    const key = headingKey(heading);
    const patterned = columns.find(({ pattern }) => pattern?.test(key));
    return byKey.get(key) ?? (patterned && plainMatch(patterned, false));
  };
}

/** The absent column that an unknown heading seems meant for: it is misspelt, shortened or in another unit. */
export function intendedColumn(
  heading: string,
  absent: readonly Column[],
  found: readonly Column[],
): Column | undefined {
  // Of two columns for one quantity in different units, either is enough.
  const wanted = absent.filter(({ name }) => !found.some((other) => stemOf(other.name) === stemOf(name)));
  const stem = stemOf(heading);
  if (stem.length < 3) return undefined;
  const stems = wanted.map(({ name }) => stemOf(name));
  const likely = closest(stem, stems);
  return wanted.find(({ name }) => stemOf(name) === likely);
}
