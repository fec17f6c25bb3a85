import { headingKey, type Match } from './headings.js';
import { type DecimalMark, type NumberReadings, numberReadings, quoted } from './number.js';
import type { NumberRange } from './types.js';

/** What a table shows of the way it writes numbers. */
export interface NumberStyle {
  /** The decimal mark, where some number can be read in one way only and none disagrees. */
  proven?: DecimalMark;
  /** The mark that goes with the table's separator, where no number shows one. */
  usual?: DecimalMark;
}

/** A cell's number, less a spreadsheet's guards (`="12"`, `'12`) and the column's own unit (`50 %`). */
function readingsOf({ unitKeys }: Match, cell: string): NumberReadings {
  const bare = cell.replace(/^="(.*)"$/, '$1').replace(/^'/, '');
  const unitAt = bare.search(/(?<=\d)\D{1,12}$/);
  const hasUnit = unitAt > 0 && unitKeys.includes(headingKey(bare.slice(unitAt)));
  return numberReadings(hasUnit ? bare.slice(0, unitAt) : bare);
}

export function numberStyle(cells: Iterable<[column: Match, cell: string]>, separator: string): NumberStyle {
  const marks = new Set<DecimalMark>();
  for (const [column, cell] of cells) {
    if (!/[.,]/.test(cell)) continue;
    const { '.': point, ',': comma } = readingsOf(column, cell);
    if ((point === undefined) !== (comma === undefined)) marks.add(point === undefined ? ',' : '.');
  }
  if (marks.size) return marks.size === 1 ? { proven: [...marks][0] } : {};
  return { usual: separator === ';' ? ',' : '.' };
}

function rangeText({ min, max }: NumberRange): string {
  if (min === undefined) return `at most ${max}`;
  return max === undefined ? `at least ${min}` : `from ${min} to ${max}`;
}

/** The number in a cell, or else the cause and cure as text. */
export function cellNumber(match: Match, cell: string, style: NumberStyle, range: NumberRange): number | string {
  const column = match.column.name;
  const { convert = (value: number): number => value } = match;
  const { min = -Infinity, max = Infinity } = range;
  const readings = readingsOf(match, cell);
  const within = (value: number): boolean => convert(value) >= min && convert(value) <= max;
  let values = [...new Set(Object.values(readings))].filter((value) => value !== undefined);
  if (!values.length) return `${column} is ${quoted(cell)}, which is not a number. Write a number alone.`;
  if (values.length > 1) {
    const mark = style.proven ?? (style.usual && cell.includes(style.usual) ? style.usual : undefined);
    const possible = mark ? [readings[mark] as number] : values.filter(within);
    if (possible.length > 1) {
      return `${column} is ${quoted(cell)}, which may mean ${values.join(' or ')}. Write it with no thousands separator, or with more or fewer than three decimals.`;
    }
    if (possible.length) values = possible;
  }
  const value = convert(values[0]);
  return within(values[0]) ? value : `${column} is ${value}, but must be ${rangeText(range)}. Check its unit.`;
}
