import { InputError } from '../../base/errors.js';
import { type Column, columnFinder, intendedColumn } from './headings.js';
import { quoted } from './number.js';
import { endOfLine, readRecord, SPACES } from './records.js';

const SEPARATORS = [',', ';', '\t', '|', SPACES];
const MAX_TITLE_LINES = 500;
const MAX_HEADER_LENGTH = 20_000;

export interface Header {
  line: number;
  separator: string;
  headings: string[];
  /** Where the rows start in the text. */
  end: number;
  /** The place of each column that was found, by its canonical name. */
  places: Map<string, number>;
  warnings: string[];
}

type Candidate = Omit<Header, 'places' | 'warnings'>;

export function lineError(file: string, line: number, cause: string): InputError {
  return new InputError(`${file}, line ${line}: ${cause}`);
}

/** The line, and the separator, that name the most columns. Titles and comments above it are passed over. */
function likeliestHeader(text: string, columns: readonly Column[]): Candidate | undefined {
  const find = columnFinder(columns);
  const stated = /^"?sep=(.)/i.exec(text)?.[1];
  let best: Candidate | undefined;
  let bestScore = 0;
  for (let line = 1, at = 0; line <= MAX_TITLE_LINES && at < text.length; line++, at = endOfLine(text, at) + 1) {
    const head = text.slice(at, at + MAX_HEADER_LENGTH);
    for (const separator of stated ? [stated, ...SEPARATORS] : SEPARATORS) {
      const { cells, end } = readRecord(head, 0, separator);
      const named = new Set(cells.map(find).filter(Boolean)).size;
      // A comment or a sentence may mention the columns, so it heads the table only where nothing else does as well.
      const score = named && named - (head.startsWith('#') ? 0.5 : 0) - (separator === SPACES ? 0.25 : 0);
      if (score <= bestScore) continue;
      best = { line, separator, headings: cells, end: at + end };
      bestScore = score;
    }
    if (bestScore === columns.length) break;
  }
  return best;
}

function expected(columns: readonly Column[]): string {
  const required = columns.filter(({ optional }) => !optional).map(({ name }) => name);
  const others = columns.filter(({ optional }) => optional).map(({ name }) => name);
  return [required.join(', '), others.join(', ')].filter(Boolean).join(', and optionally ');
}

/** Finds the header, and refuses one that lacks, repeats or misspells a column. */
export function readHeader(file: string, text: string, columns: readonly Column[]): Header {
  const header = likeliestHeader(text, columns);
  if (!header) {
    const cause = text.trim() ? 'has no header row that names its columns' : 'is empty';
    throw new InputError(`${file} ${cause}. Start it with a row of these names: ${expected(columns)}.`);
  }
  const error = (cause: string): InputError => lineError(file, header.line, cause);
  const find = columnFinder(columns);
  const places = new Map<string, number>();
  for (const [place, heading] of header.headings.entries()) {
    const column = find(heading);
    if (column && places.has(column.name)) throw error(`two columns give ${column.name}. Remove or rename one.`);
    if (column) places.set(column.name, place);
  }
  const absent = columns.filter(({ name }) => !places.has(name));
  const found = columns.filter(({ name }) => places.has(name));
  const unknown = header.headings.filter((heading) => heading && !find(heading));
  for (const heading of unknown) {
    const name = intendedColumn(heading, absent, found)?.name;
    if (!name) continue;
    throw error(
      `the column ${quoted(heading)} is not known. Did you mean ${name}? If so, give it that name and values in that unit; if not, remove it.`,
    );
  }
  const lacking = absent.filter((column) => !column.optional).map((column) => column.name);
  if (lacking.length) throw error(`there is no column ${lacking.join(' or ')}. The columns are ${expected(columns)}.`);
  const ignored = `${file}: ignored ${unknown.slice(0, 12).map(quoted).join(', ')}. The columns read are ${expected(columns)}.`;
  return { ...header, places, warnings: unknown.length && absent.length ? [ignored] : [] };
}
