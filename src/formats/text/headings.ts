import { closest } from '../../base/suggest.js';

export interface Column {
  /** In lower case with underscores, ending in its unit where it has one. */
  name: string;
  aliases?: readonly string[];
  optional?: boolean;
}

const SPELLINGS: readonly [RegExp, string][] = [
  [/μ/g, 'u'],
  [/%|\b(?:pct|per cent|percentage)\b/g, ' percent '],
  [/\//g, ' per '],
  [/°|\bdegrees?\b/g, ' deg '],
  [/\bdeg\s*([cf])\b/g, ' $1 '],
  [/\b(?:deg\s*)?celsius\b/g, ' c '],
];

const UNITS =
  /_(?:(?:[mu]?s|[mu]?v|dbuv)_per_c?m|m2_per_ha|percent|fraction|[kcd]?m|ft|feet|mi|miles|deg|rad|[cfk]|[km]?hz|db|k?w)$/;

/** A heading as `forest_percent`, whether typed as `Forest (%)`, `FOREST PCT` or `forest-percent`. */
function words(heading: string): string {
  const plain = heading.slice(0, 200).replaceAll('º', '°').normalize('NFKC').toLowerCase().replaceAll('_', ' ');
  const spelt = SPELLINGS.reduce((text, [from, to]) => text.replace(from, to), plain);
  return (spelt.match(/[\p{L}\p{N}]+/gu) ?? []).join('_');
}

/** Equal for two headings that differ only in letter case, spacing, punctuation or the spelling of a unit. */
export function headingKey(heading: string): string {
  return words(heading).replaceAll('_', '');
}

const stemOf = (heading: string): string => words(heading).replace(UNITS, '');

/** Whether `text` spells the unit that ends a column's name. */
export function isUnitOf(name: string, text: string): boolean {
  const unit = words(name).match(UNITS)?.[0].replaceAll('_', '');
  return unit !== undefined && unit === headingKey(text);
}

/** Finds the column that a heading names. */
export function columnFinder(columns: readonly Column[]): (heading: string) => Column | undefined {
  const byKey = new Map(
    columns.flatMap((column) => [column.name, ...(column.aliases ?? [])].map((name) => [headingKey(name), column])),
  );
  return (heading) => byKey.get(headingKey(heading));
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
