import { rounded } from '../base/numbers.js';
import type { Doubt, Effect, Sensitivity } from '../planning/sensitivity/types.js';
import type { Plan } from '../planning/types.js';
import { csv } from './csv.js';
import { aloneNote, amount, decibels } from './report/tables.js';

// The words and figures of the doubts, for the terminal, the report and the application alike.

export const SENSITIVITY_TITLE = 'How sure is this?';
export const LIMITED_NOTE = '* The service reaches the radius, so the change in area falls short.';
export const METHOD_NOTE =
  'Each trial changes one thing, at a reduced resolution. Its figures are for the period that it moves most, and its decibels are over the area served. They are not a confidence interval.';

/** `text` is that of the size. A change that rounds to nothing has no sign. */
function signed(value: number, text: string): string {
  return /[1-9]/.test(text) ? `${value < 0 ? '−' : '+'}${text}` : text;
}

export function percentText(percent: number | null): string {
  if (percent === null) return '–';
  return `${signed(percent, Math.abs(percent).toFixed(Math.abs(percent) < 9.95 ? 1 : 0))}%`;
}

export const areaChangeText = ({ areaChangeKm2: km2 }: Effect): string =>
  signed(km2, amount(rounded(Number(Math.abs(km2).toPrecision(3)), 2)));

const meanText = ({ meanDb }: Effect): string => signed(meanDb, decibels(Math.abs(meanDb)));

export function isLimited(doubts: readonly Doubt[], level: number): boolean {
  return doubts.some(({ trials }) => trials.some(({ effects }) => effects[level].limitedByRadius));
}

export function sensitivityLead({ level, doubts }: Sensitivity, plan: Plan): string {
  const lead = doubts.length
    ? `What each doubt is worth at ${plan.service[level].label}, the largest first.`
    : 'None of the doubts that can be tried changes this prediction.';
  return [lead, aloneNote(plan)].filter(Boolean).join(' ');
}

export function sensitivityTable({ level, doubts }: Sensitivity, { periods }: Plan): string[][] {
  const seasonal = (cell: string): string[] => (periods.length > 1 ? [cell] : []);
  const rows = doubts.flatMap(({ title, trials }, rank) =>
    trials.map(({ label, effects: { [level]: effect } }, i) => [
      ...[i ? '' : `${rank + 1}. ${title}`, label, ...seasonal(effect.period)],
      ...[areaChangeText(effect), percentText(effect.areaChangePercent) + (effect.limitedByRadius ? ' *' : '')],
      ...[...seasonal(percentText(effect.alwaysChangePercent)), meanText(effect), decibels(effect.rmsDb)],
    ]),
  );
  return [
    ['Doubt', 'Trial', ...seasonal('Most in'), 'km²', 'Area', ...seasonal('Always'), 'Mean dB', 'RMS dB'],
    ...rows,
  ];
}

/** A row for each trial and level. */
export function sensitivityCsv({ doubts }: Sensitivity): string {
  const percent = (value: number | null): number | undefined => (value === null ? undefined : rounded(value, 2));
  const rows = doubts.flatMap(({ name, next, trials }, rank) =>
    trials.flatMap(({ label, effects }) =>
      effects.map((effect) => [
        ...[rank + 1, name, label, effect.thresholdDbuVPerM, effect.period, rounded(effect.areaChangeKm2, 1)],
        ...[percent(effect.areaChangePercent), percent(effect.alwaysChangePercent)],
        ...[rounded(effect.meanDb, 2), rounded(effect.rmsDb, 2), String(effect.limitedByRadius), next],
      ]),
    ),
  );
  const headings = [
    ...['rank', 'doubt', 'trial', 'level_dbuv_per_m', 'period', 'area_change_km2', 'area_change_percent'],
    ...['always_change_percent', 'mean_change_db', 'rms_change_db', 'limited_by_radius', 'next'],
  ];
  return csv([headings, ...rows]);
}
