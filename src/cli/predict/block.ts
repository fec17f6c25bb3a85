import { printTable } from '../terminal.js';

/** A table, unless it has only its headings, and the notes below it. */
export function printBlock(rows: string[][], ...notes: (string | false)[]): void {
  console.log();
  // A name from a file must not move the cursor.
  if (rows.length > 1) printTable(rows.map((row) => row.map((cell) => cell.replace(/\p{Cc}+/gu, ' '))));
  for (const note of notes) if (note) console.log(note);
}
