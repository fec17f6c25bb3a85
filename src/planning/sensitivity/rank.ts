import type { Doubt } from './types.js';

/** The RMS change of a doubt's largest trial. */
export function worthDb({ trials }: Doubt, level: number): number {
  return Math.max(...trials.map(({ effects }) => effects[level].rmsDb));
}

export function ranked(doubts: readonly Doubt[], level: number): Doubt[] {
  return doubts.toSorted((a, b) => worthDb(b, level) - worthDb(a, level));
}
