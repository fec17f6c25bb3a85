import type { Summary } from '../../coverage/types.js';
import type { ServiceLevel } from '../../settings/levels.js';

// The view settings outlive any one prediction. These fit them to the periods and levels that it has.

const ITU_LEVEL_DBUV_PER_M = 60;
const FULL_SHARE = 0.95;

export function periodIndex(count: number, chosen: number): number {
  return Math.min(chosen, count - 1);
}

export function comparedIndex(count: number, chosen: number | undefined): number {
  return periodIndex(count, chosen ?? Math.floor(count / 2));
}

export function levelIndex(levels: readonly ServiceLevel[], chosenDbuVPerM = ITU_LEVEL_DBUV_PER_M): number {
  const gaps = levels.map((level) => Math.abs(level.thresholdDbuVPerM - chosenDbuVPerM));
  return gaps.indexOf(Math.min(...gaps));
}

/** The level to open on: ITU's or the nearest to it, unless that fills the circle and so would show nothing. */
export function tellingLevel({ levels, periods, scenario }: Summary): number {
  const fullKm2 = FULL_SHARE * Math.PI * scenario.radiusKm ** 2;
  const open = levels.filter((_, i) => periods.every(({ coverage }) => coverage[i].areaKm2 < fullKm2));
  return (open[levelIndex(open)] ?? levels[levels.length - 1]).thresholdDbuVPerM;
}

/** Twelve periods are taken for a year. */
export function cycleWords(periodCount: number): { always: string; sometimes: string } {
  return periodCount === 12
    ? { always: 'All year', sometimes: 'Part of the year' }
    : { always: 'Every period', sometimes: 'Some periods' };
}
