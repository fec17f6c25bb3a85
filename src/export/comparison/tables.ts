import { rounded } from '../../base/numbers.js';
import type { Change, Comparison, LevelChange } from '../../planning/compare/types.js';
import { differences } from '../../scenario/differences.js';
import { leadingLevel } from '../../settings/chosen-level.js';
import { type Cell, csv } from '../csv.js';
import { amount, decibels } from '../report/tables.js';

// Tables as rows of plain text, the headings first, for the terminal, the application and the report alike.

export function changeCells({ a, b, gained, lost }: Change): string[] {
  const signed = (sign: string, value: number): string => (value < 0.05 ? '0' : sign + amount(value));
  return [amount(a), amount(b), signed('+', gained), signed('−', lost)];
}

export function peopleWord({ audience }: Comparison): string {
  return audience.source === 'towns' ? 'Townspeople' : 'People';
}

function changeHeadings(comparison: Comparison): string[] {
  return ['km²', peopleWord(comparison)].flatMap((what) => [`${what}, A`, 'B', 'gained', 'lost']);
}

export function settingsTable({ a, b }: Comparison): string[][] {
  return [['Setting', 'A', 'B'], ...differences(a.scenario, b.scenario).map((row) => [row.title, row.a, row.b])];
}

/** What is served in every period, level by level. */
export function levelsTable(comparison: Comparison): string[][] {
  const rows = comparison.service
    .toReversed()
    .map(({ label, limitedByRadius, areaKm2, people }) => [
      limitedByRadius ? `${label} *` : label,
      ...changeCells(areaKm2.everyPeriod),
      ...changeCells(people.everyPeriod),
    ]);
  return [['Service level', ...changeHeadings(comparison)], ...rows];
}

export function periodsTable(comparison: Comparison, { areaKm2, people }: LevelChange): string[][] {
  const rows = comparison.periods.map((label, i) => [
    label,
    ...changeCells(areaKm2.byPeriod[i]),
    ...changeCells(people.byPeriod[i]),
  ]);
  return [['Period', ...changeHeadings(comparison)], ...rows];
}

/** The towns that gain or lose service in every period, at one level. */
export function townsTable({ towns }: Comparison, { thresholdDbuVPerM }: LevelChange): string[][] {
  const rows = towns.flatMap(({ name, population, aDbuVPerM, bDbuVPerM }) => {
    const servedByB = bDbuVPerM >= thresholdDbuVPerM;
    if (aDbuVPerM >= thresholdDbuVPerM === servedByB) return [];
    return [[name, servedByB ? 'Gains' : 'Loses', amount(population), decibels(aDbuVPerM), decibels(bDbuVPerM)]];
  });
  return [['Town', 'Service', 'People', 'Worst dBµV/m, A', 'B'], ...rows];
}

/** B's chosen level, or A's. Else that at which the most area changes hands, preferring one within the radius. */
export function tellingLevel({ a, b, service }: Comparison): LevelChange {
  const chosen = b.scenario.level ?? a.scenario.level;
  if (chosen !== undefined) return leadingLevel(service, chosen, []);
  const whole = service.filter((level) => !level.limitedByRadius);
  const movedKm2 = ({ areaKm2: { everyPeriod } }: LevelChange): number => everyPeriod.gained + everyPeriod.lost;
  return (whole.length ? whole : service).reduce((best, level) => (movedKm2(level) > movedKm2(best) ? level : best));
}

export function changesCsv({ service, periods }: Comparison): string {
  const columns = (unit: string): string[] => ['a', 'b', 'gained', 'lost'].map((part) => `${part}_${unit}`);
  const figures = ({ a, b, gained, lost }: Change): number[] => [a, b, gained, lost].map((value) => rounded(value, 1));
  const rows = service.flatMap(({ label, thresholdDbuVPerM, areaKm2, people }): Cell[][] => [
    [label, thresholdDbuVPerM, 'every period', ...figures(areaKm2.everyPeriod), ...figures(people.everyPeriod)],
    ...periods.map((period, i) => [
      label,
      thresholdDbuVPerM,
      period,
      ...figures(areaKm2.byPeriod[i]),
      ...figures(people.byPeriod[i]),
    ]),
  ]);
  return csv([['level', 'level_dbuv_per_m', 'period', ...columns('km2'), ...columns('people')], ...rows]);
}

export function townChangesCsv({ towns }: Comparison): string {
  const rows = towns.map(({ name, lat, lon, population, aDbuVPerM, bDbuVPerM }) => [
    name,
    rounded(lat, 4),
    rounded(lon, 4),
    population,
    rounded(aDbuVPerM, 2),
    rounded(bDbuVPerM, 2),
  ]);
  return csv([['name', 'lat', 'lon', 'population', 'a_worst_dbuv_per_m', 'b_worst_dbuv_per_m'], ...rows]);
}
