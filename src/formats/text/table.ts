import { InputError } from '../../base/errors.js';
import { cellNumber, type NumberStyle, numberStyle } from './cell-number.js';
import { readDecoded } from './decode.js';
import { type Header, lineError, type Place, readHeader } from './header.js';
import { type Column, headingKey } from './headings.js';
import { parseNumber } from './number.js';
import { refuseMarkup, type TableSource } from './open-table.js';
import { endOfLine, readRecord } from './records.js';
import type { NumberRange, Row, Table, UnreadColumn } from './types.js';
import { doubtsOf } from './unread.js';

export type { Row, Table, UnreadColumn };

const MAX_ROWS = 200_000;
const MAX_UNREAD_COLUMNS = 200;
/** What statistics programs and people write for "no value". */
const NO_VALUE = /^(?:n\/?a|null|[-–—])$/i;
/** A row that starts with `#DIV/0!`, `#N/A`, `####` or the like, in any language, is data gone wrong and no comment. */
const SPREADSHEET_ERROR = /^\s*"?#[^\s,;\d\p{Ll}][^\s,;\p{Ll}]*[,;\t|][\s",;]*[-−#\d]/u;

interface Line {
  line: number;
  cells: string[];
}

function countLines(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < Math.min(to, text.length); at = endOfLine(text, at) + 1) count++;
  return count;
}

/** Whether a row is blank, rules a line, repeats the header or only gives the columns' units. */
function isDecoration(cells: readonly string[], { places, headings }: Header): boolean {
  if (cells.every((cell) => /^(?:[-=:_]*|```)$/.test(cell))) return true;
  if (cells.some((cell) => /^[-+]?\d/.test(cell))) return false;
  const keyAt = ({ index }: Place): string => headingKey(cells[index] ?? '');
  const says = (place: Place): boolean => [headingKey(headings[place.index]), ...place.unitKeys].includes(keyAt(place));
  const filled = [...places.values()].filter(keyAt);
  return filled.length > 0 && filled.every(says);
}

/** Surplus cells mean that a separator stands inside a value, and so that the others are in the wrong columns. */
function hasSurplus(cells: readonly string[], { headings, separator }: Header): boolean {
  const unnamed = cells.slice(headings.findLastIndex(Boolean) + 1, headings.length);
  const splitNumber = separator === ',' && unnamed.some((cell) => parseNumber(cell) !== undefined);
  return splitNumber || cells.slice(headings.length).some((cell) => cell && !cell.startsWith('#'));
}

function readLines(file: string, text: string, header: Header): Line[] {
  const lines: Line[] = [];
  // "#1" in a column of names is a name. Anywhere else, # starts a comment.
  const startsWithName = /name|site|label|^id$/i.test(header.headings[0]);
  const comment = startsWithName ? /^\s*(?:#(?!\d)|\/\/)/ : /^\s*(?:"?#|\/\/)/;
  for (let at = header.end, line = countLines(text, 0, at) + 1; at < text.length; ) {
    const lineEnd = endOfLine(text, at);
    const start = text.slice(at, Math.min(lineEnd, at + 40));
    const skipped = !start || (comment.test(start) && !SPREADSHEET_ERROR.test(start));
    const { cells, end, unclosed } = skipped
      ? { cells: [], end: lineEnd + 1, unclosed: false }
      : readRecord(text, at, header.separator);
    if (unclosed) throw lineError(file, line, 'a quote opens and never closes. Close it or remove it.');
    if (!isDecoration(cells, header)) {
      if (hasSurplus(cells, header)) {
        const cure = 'Put a value that holds the separator in quotes, or write decimals with a point.';
        throw lineError(file, line, `there are more values than the header on line ${header.line} has names. ${cure}`);
      }
      if (lines.push({ line, cells }) > MAX_ROWS) {
        throw new InputError(`${file} has more than ${MAX_ROWS} rows, which is the limit. Split it or thin it out.`);
      }
    }
    line += countLines(text, at, end);
    at = end;
  }
  return lines;
}

function makeRow(file: string, { line, cells }: Line, { places, headings }: Header, style: NumberStyle): Row {
  const error = (cause: string): InputError => lineError(file, line, cause);
  const text = (column: string): string | undefined => cells[places.get(column)?.index ?? -1] || undefined;
  const heading = (column: string): string | undefined => headings[places.get(column)?.index ?? -1];
  const optionalNumber = (column: string, range: NumberRange = {}): number | undefined => {
    const cell = text(column);
    if (cell === undefined || NO_VALUE.test(cell)) return undefined;
    const value = cellNumber(places.get(column) as Place, cell, style, range);
    if (typeof value === 'string') throw error(value);
    return value;
  };
  const number = (column: string, range?: NumberRange): number => {
    const value = optionalNumber(column, range);
    if (value === undefined) throw error(`${column} has no value. Fill it in, or remove the row.`);
    return value;
  };
  return { line, text, heading, number, optionalNumber, error };
}

function* namedCells(lines: readonly Line[], { places }: Header): Generator<[column: Place, cell: string]> {
  for (const { cells } of lines) for (const place of places.values()) yield [place, cells[place.index] ?? ''];
}

function unreadColumns(lines: readonly Line[], { places, headings }: Header): UnreadColumn[] {
  const nameAt = new Map([...places].map(([name, { index }]) => [index, name]));
  const filled = new Set<number>();
  for (const { cells } of lines) for (const [index, cell] of cells.entries()) if (cell) filled.add(index);
  return headings.slice(0, MAX_UNREAD_COLUMNS).flatMap((heading, index) => {
    if (nameAt.has(index) || !filled.has(index)) return [];
    return { heading, after: nameAt.get(index - 1), cells: lines.map(({ cells }) => cells[index] ?? '') };
  });
}

/** Reads a table as spreadsheets and people save it; docs/tables.md lists the forms. */
export async function readTable(source: TableSource, columns: readonly Column[]): Promise<Table> {
  const { name } = source;
  const { text, assumedCodePage } = await readDecoded(source);
  refuseMarkup(name, text);
  const header = readHeader(name, text, columns);
  const lines = readLines(name, text, header);
  if (!lines.length) throw new InputError(`${name} has no rows below its header. Add at least one.`);
  const style = numberStyle(namedCells(lines, header), header.separator);
  const warnings = [...(source.warnings ?? []), ...header.warnings];
  if (assumedCodePage && [...namedCells(lines, header)].some(([, cell]) => /[À-\u2000\ufffd]/.test(cell))) {
    warnings.push(
      `${name} is not valid Unicode, and was read as ${assumedCodePage}. If names look wrong, save it as UTF-8.`,
    );
  }
  const rows = lines.map((line) => makeRow(name, line, header, style));
  const error = (cause: string): InputError => lineError(name, header.line, cause);
  const unread = unreadColumns(lines, header);
  const table = { name, columns: [...header.places.keys()], rows, unread, warnings, error };
  warnings.push(...doubtsOf(table, [...header.places.values()]));
  for (const { column } of header.places.values()) column.check?.(table);
  return table;
}
