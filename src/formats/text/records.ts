/** Stands for any run of spaces and tabs. */
export const SPACES = ' ';

interface TextRecord {
  /** Trimmed, and without their quotes. */
  cells: string[];
  /** Where the next record starts. */
  end: number;
  /** Whether a quote opens and never closes. */
  unclosed: boolean;
}

const MAX_CELLS = 20_000;

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** The record that starts at `from`, after RFC 4180, but allowing spaces around a quoted cell. */
export function readRecord(text: string, from: number, separator: string): TextRecord {
  const cells: string[] = [];
  const separates = (letter: string): boolean => letter === separator || (separator === SPACES && letter === '\t');
  const pads = (letter: string): boolean =>
    letter === ' ' || letter === '\xa0' || (letter === '\t' && separator !== '\t');
  for (let at = from; ; at++) {
    while (pads(text[at])) at++;
    let inQuotes = '';
    if (text[at] === '"') {
      const closing = closingQuote(text, at);
      if (closing < 0) return { cells, end: endOfLine(text, at) + 1, unclosed: true };
      inQuotes = text.slice(at + 1, closing).replaceAll('""', '"');
      at = closing + 1;
    }
    const start = at;
    while (at < text.length && text[at] !== '\n' && !separates(text[at])) at++;
    if (cells.length < MAX_CELLS) cells.push((inQuotes + text.slice(start, at)).trim());
    if (at >= text.length || text[at] === '\n') return { cells, end: at + 1, unclosed: false };
  }
}
