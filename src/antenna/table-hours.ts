import { headingKey } from '../formats/text/headings.js';
import { quoted } from '../formats/text/number.js';
import type { Row, Table, UnreadColumn } from '../formats/text/table.js';

/** Many stations change their pattern at dusk. */
export type Hours = 'day' | 'night';

const WORDS = {
  day: /^(?:d|dad|day|daytime|jour|tag|d[ií]a|diurn[oa]|giorno|päivä)(?:pattern|mode|array)?$/,
  night: /^(?:n|dan|night|nite|nighttime|nuit|nacht|noche|noite|no[ct]+urn[oa]|notte|yö)(?:pattern|mode|array)?$/,
  both: /^(?:u|unl|unlimited|both|all|da1|24h|d(?:per)?n|day(?:per|and)?night)$/,
  other: /^(?:c|ch|crit|critical|criticalhours|psra|pssa|presunrise|postsunset)$/,
};
type Kind = keyof typeof WORDS;

const kindOf = (cell: string): Kind | undefined =>
  (Object.keys(WORDS) as Kind[]).find((kind) => WORDS[kind].test(headingKey(cell)));

/** Known by its values, whatever its heading. A column of N alone may only be saying no. */
function holdsHours({ cells }: UnreadColumn): boolean {
  const filled = cells.filter(Boolean);
  if (filled.every(kindOf)) return filled.some((cell) => !/^[ncu]$/i.test(cell));
  const spelt = filled.filter((cell) => cell.length > 1).map(kindOf);
  return spelt.includes('day') && spelt.includes('night');
}

/** The rows that apply by day or by night; all of them where the table does not say. */
export function rowsFor(table: Table, hours: Hours): { rows: Row[]; note: string; warnings: string[] } {
  const column = table.unread.find(holdsHours);
  if (!column) return { rows: table.rows, note: '', warnings: [] };
  // A spreadsheet saves a merged cell in its first row only.
  let last: Kind = 'both';
  const kinds = column.cells.map((cell, i) => {
    if (cell && !kindOf(cell))
      throw table.rows[i].error(`${quoted(cell)} is neither day nor night. Write one, or both.`);
    last = kindOf(cell) ?? last;
    return last;
  });
  if (new Set(kinds).size === 1) {
    const lacksNight = hours === 'night' && kinds[0] === 'day';
    const warnings = lacksNight ? [`${table.name} has only day rows, so they are used at night too.`] : [];
    return { rows: table.rows, note: '', warnings };
  }
  const rows = table.rows.filter((_, i) => kinds[i] === hours || kinds[i] === 'both');
  if (!rows.length) throw table.error(`no row is for the ${hours}. Add some, or keep only the rows of one pattern.`);
  const warnings =
    hours === 'day' ? [`${table.name} holds more than one pattern. The ground wave uses its day rows.`] : [];
  return { rows, note: `, by ${hours}`, warnings };
}
