import type { Progress } from '../base/progress.js';
import { withoutSecrets } from '../base/urls.js';

/** A log gets a line of progress no more often than this, and so none from a short run. */
const QUIET_MS = 3000;
const REDRAW_MS = 100;

export function printJson(document: unknown): void {
  const shareable = (_: string, value: unknown): unknown => (typeof value === 'string' ? withoutSecrets(value) : value);
  process.stdout.write(`${JSON.stringify(document, shareable, 2)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}

/** Prints aligned columns: the first to the left, the others to the right. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  for (const row of rows) {
    const cells = row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[column])));
    console.log(cells.join('  ').trimEnd());
  }
}

/** Runs long work with progress on standard error. Ctrl-C aborts its signal; a second one ends the process at once. */
export async function interruptibly<T>(
  work: (options: { signal: AbortSignal; onProgress: (progress: Progress) => void }) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const live = process.stderr.isTTY;
  let nextMs = performance.now() + (live ? 3 * REDRAW_MS : QUIET_MS);
  const onProgress = ({ stage, fraction }: Progress): void => {
    if (performance.now() < nextMs) return;
    nextMs = performance.now() + (live ? REDRAW_MS : QUIET_MS);
    const line = fraction > 0 ? `${stage} ${Math.floor(100 * fraction)}%` : `${stage}…`;
    process.stderr.write(live ? `\r${line}\x1b[K` : `${line}\n`);
  };
  process.once('SIGINT', abort).once('SIGTERM', abort);
  try {
    return await work({ signal: controller.signal, onProgress });
  } finally {
    process.off('SIGINT', abort).off('SIGTERM', abort);
    if (live) process.stderr.write('\r\x1b[K');
  }
}
