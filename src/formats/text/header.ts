import { InputError } from '../../base/errors.js';
import { type Column, columnFinder, intendedColumn, type Match } from './headings.js';
import { quoted } from './number.js';
import { endOfLine, readRecord, SPACES } from './records.js';
import { isHarmless } from './unread.js';

const SEPARATORS = [',', ';', '\t', '|', SPACES];
const MAX_TITLE_LINES = 500;
const MAX_HEADER_LENGTH = 20_000;

type Finder = (heading: string) => Match | undefined;

/** A column that was found, and where. */
export interface Place extends Match {
  index: number;
}

export interface Header {
  line: number;
  separator: string;
  headings: string[];
  /** Where the rows start in the text. */
  end: number;
  /** By canonical name. */
  places: Map<string, Place>;
  warnings: string[];
}

type Candidate = Omit<Header, 'places' | 'warnings'>;

export function lineError(file: string, line: number, cause: string): InputError {
  return new InputError(`${file}, line ${line}: ${cause}`);
}

/** The line, and the separator, that name the most columns. Titles and comments above it are passed over. */
function likeliestHeader(text: string, find: Finder, enough: number): Candidate | undefined {
  const stated = /^"?sep=(.)/i.exec(text)?.[1];
  let best: Candidate | undefined;
  let bestScore = 0;
  for (let line = 1, at = 0; line <= MAX_TITLE_LINES && at < text.length; line++, at = endOfLine(text, at) + 1) {
    const head = text.slice(at, at + MAX_HEADER_LENGTH);
    for (const separator of stated ? [stated, ...SEPARATORS] : SEPARATORS) {
      const { cells, end } = readRecord(head, 0, separator);
      const named = new Set(cells.map((cell) => find(cell)?.column).filter(Boolean)).size;
      // A comment or a sentence may mention the columns, so it heads the table only where nothing else does as well.
      const score = named && named - (head.startsWith('#') ? 0.5 : 0) - (separator === SPACES ? 0.25 : 0);
      if (score <= bestScore) continue;
      best = { line, separator, headings: cells, end: at + end };
      bestScore = score;
    }
    if (bestScore >= enough && Number.isInteger(bestScore)) break;
  }
  return best;
}

const isRare = ({ rare, replaces }: Column): boolean => Boolean(rare || replaces);

function expected(columns: readonly Column[]): string {
  const usual = columns.filter((column) => !isRare(column));
  const required = usual.filter(({ optional }) => !optional).map(({ name }) => name);
  const others = usual.filter(({ optional }) => optional).map(({ name }) => name);
  return [required.join(', '), others.join(', ')].filter(Boolean).join(', and optionally ');
}

/** What each heading names. One that is repeated, as `min` after `lat` and `lon`, is part of the column before it. */
function matchesOf(headings: readonly string[], find: Finder): (Match | undefined)[] {
  let whole = '';
  const matches = headings.map((heading) => {
    const isRepeated = heading && headings.indexOf(heading) !== headings.lastIndexOf(heading);
    const part = isRepeated ? find(`${whole} ${heading}`) : undefined;
    const match = find(heading) ?? (part?.column.rare ? part : undefined);
    whole = match?.column.name.split('_')[0] ?? '';
    return match;
  });
  const has = (name: string): boolean => matches.some((match) => match?.column.name === name);
  const hasExact = (column: Column): boolean => matches.some((match) => match?.exact && match.column === column);
  const yields = ({ column, exact }: Match): boolean => column.replaces?.some(has) || (!exact && hasExact(column));
  return matches.map((match) => (match && !yields(match) ? match : undefined));
}

/** Finds the header, and refuses one that lacks, repeats or misspells a column. */
export function readHeader(file: string, text: string, columns: readonly Column[]): Header {
  const find = columnFinder(columns);
  const header = likeliestHeader(text, find, columns.filter((column) => !isRare(column)).length);
  if (!header) {
    const cause = text.trim() ? 'has no header row that names its columns' : 'is empty';
    throw new InputError(`${file} ${cause}. Start it with a row of these names: ${expected(columns)}.`);
  }
  const error = (cause: string): InputError => lineError(file, header.line, cause);
  const matches = matchesOf(header.headings, find);
  const places = new Map<string, Place>();
  for (const [index, match] of matches.entries()) {
    if (!match) continue;
    const { name } = match.column;
    if (places.has(name)) throw error(`two columns give ${name}. Remove or rename one.`);
    places.set(name, { ...match, index });
  }
  const found = columns.filter(({ name }) => places.has(name));
  const replaced = found.flatMap(({ replaces = [] }) => replaces);
  const absent = columns.filter(
    (column) => !isRare(column) && !places.has(column.name) && !replaced.includes(column.name),
  );
  const unknown = header.headings.filter((heading, index) => heading && !matches[index]);
  for (const heading of unknown) {
    const name = intendedColumn(heading, absent, found)?.name;
    if (!name) continue;
    throw error(
      `the column ${quoted(heading)} is not known. Did you mean ${name}? If so, give it that name and values in that unit; if not, remove it.`,
    );
  }
  const lacking = absent.filter((column) => !column.optional).map((column) => column.name);
  if (lacking.length) throw error(`there is no column ${lacking.join(' or ')}. The columns are ${expected(columns)}.`);
  const unexplained = unknown.filter((heading) => !isHarmless(heading));
  const ignored = `${file}: ignored ${unexplained.slice(0, 12).map(quoted).join(', ')}. The columns read are ${expected(columns)}.`;
  return { ...header, places, warnings: unexplained.length && absent.length ? [ignored] : [] };
}
