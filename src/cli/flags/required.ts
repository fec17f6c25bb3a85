import { withAnd } from '../../base/suggest.js';

export interface MissingFlag {
  flag: string;
  about: string;
}

/** Names every flag that is missing, each with its line of help. */
export function missingMessage(missing: readonly MissingFlag[]): string {
  const flags = missing.map(({ flag }) => flag);
  const width = Math.max(...flags.map((flag) => flag.length));
  const lines = missing.map(({ flag, about }) => `\n  ${flag.padEnd(width)}  ${about}`);
  return `${withAnd(flags)} ${flags.length > 1 ? 'are' : 'is'} missing. Add:${lines.join('')}`;
}
