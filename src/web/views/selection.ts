export { levelIndex } from '../../settings/chosen-level.js';

// The view settings outlive any one prediction. These fit them to the periods and levels that it has.

export function periodIndex(count: number, chosen: number): number {
  return Math.min(chosen, count - 1);
}

export function comparedIndex(count: number, chosen: number | undefined): number {
  return periodIndex(count, chosen ?? Math.floor(count / 2));
}

/** Twelve periods are taken for a year. */
export function cycleWords(periodCount: number): { always: string; sometimes: string } {
  return periodCount === 12
    ? { always: 'All year', sometimes: 'Part of the year' }
    : { always: 'Every period', sometimes: 'Some periods' };
}
