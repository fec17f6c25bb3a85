import {
  fadingFromText,
  INTERFERENCE_NOTE,
  limitNote,
  overlapsNote,
  shownInterferers,
  shownPairs,
} from '../../export/report/night-tables.js';
import { aloneNote } from '../../export/report/tables.js';
import type { OverlapStudy } from '../../planning/overlap/types.js';
import type { Night, Plan } from '../../planning/types.js';
import { type Child, hint } from '../ui/dom.js';
import { rounded, signed } from '../ui/format.js';
import { facts, table } from '../ui/table.js';
import { levelIndex, periodIndex } from '../views/selection.js';

function serviceFigures(plan: Plan, night: Night, level: number, period: number): Child[] {
  const { label, groundWave, fading, interference, skyWave } = night.service[level];
  const zones = {
    'Served by day': plan.service[level],
    'Served by night': groundWave,
    'Fading zone': fading,
    Interference: interference,
    'Sky wave': skyWave,
  };
  const rows = Object.entries(zones).map(([name, { areaKm2, people }]) => [
    name,
    ...[areaKm2, people].map(({ byPeriod }) => rounded(Math.round(byPeriod[period]), 4)),
  ]);
  const alone = aloneNote(plan);
  return [
    alone && hint(alone),
    table(`At ${label}, ${plan.periods[period]}`, ['Zone', 'km²', 'People'], rows),
    interference.areaKm2.byPeriod[period] > 0 && hint(INTERFERENCE_NOTE),
    facts([
      ['Fading from', fadingFromText(night, period)],
      ['Method', night.description],
    ]),
  ];
}

function interferersFigures(night: Night): Child[] {
  const rows = shownInterferers(night).map(({ name, patternUnknown, frequencyKHz, distanceKm, ...each }) => [
    patternUnknown ? `${name} †` : name,
    String(frequencyKHz),
    rounded(distanceKm),
    each.setsLimit ? rounded(each.contributionMvPerM) : `(${rounded(each.contributionMvPerM)})`,
  ]);
  const caption = 'Interferers. Those in brackets are too weak to count';
  return [rows.length > 0 && table(caption, ['Station', 'kHz', 'km', 'mV/m'], rows), hint(limitNote(night))];
}

function overlapFigures(overlaps: OverlapStudy): Child[] {
  const rows = shownPairs(overlaps).map(({ other, otherFrequencyKHz, prohibited, contours: [{ clearanceKm }] }) => [
    other,
    String(otherFrequencyKHz),
    signed(clearanceKm, 0),
    prohibited ? 'Yes' : 'No',
  ]);
  return [
    rows.length > 0 && table('Daytime contours', ['Station', 'kHz', 'Gap, km', 'Overlap'], rows),
    hint(overlapsNote(overlaps)),
  ];
}

export function nightFigures(plan: Plan, chosenLevel: number | undefined, chosenPeriod: number): Child[] {
  const { night, overlaps } = plan;
  const level = levelIndex(plan.service, chosenLevel);
  const period = periodIndex(plan.periods.length, chosenPeriod);
  return [
    ...(night ? [...serviceFigures(plan, night, level, period), ...interferersFigures(night)] : []),
    ...(overlaps ? overlapFigures(overlaps) : []),
  ];
}
