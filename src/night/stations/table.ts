import type { ByteSource } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { headingKey } from '../../formats/text/headings.js';
import { quoted } from '../../formats/text/number.js';
import { POSITION_COLUMNS, positionOf } from '../../formats/text/position-columns.js';
import { type Row, readTable } from '../../formats/text/table.js';
import { enterOperation, type ListedStation, type StationList } from './listed.js';

const COLUMNS = [
  ...POSITION_COLUMNS,
  { name: 'frequency_khz', aliases: ['frequency', 'freq', 'freq_khz', 'khz'] },
  {
    name: 'power_kw',
    aliases: ['power', 'kw', 'emrp', 'emrp_kw', 'day_power_kw', 'day_power', 'day_kw', 'power_day_kw'],
  },
  { name: 'name', aliases: ['call', 'call_sign', 'station', 'station_name'], optional: true },
  { name: 'night_power_kw', aliases: ['night_power', 'night_kw', 'power_night_kw', 'power_night'], optional: true },
  { name: 'hours', aliases: ['day_night', 'day/night', 'period', 'hours_of_operation'], optional: true },
  { name: 'class', aliases: ['station_class', 'fcc_class'], optional: true },
  { name: 'directional', aliases: ['da'], optional: true },
  { name: 'tower_height_deg', aliases: ['electrical_height_deg', 'height_deg'], optional: true },
];

const HOURS: [RegExp, ('day' | 'night')[]][] = [
  [/^(?:|u|unl|unlimited|both|all|24h?|day(?:per|and)?night)$/, ['day', 'night']],
  [/^(?:d|day|daytime)$/, ['day']],
  [/^(?:n|nig|night|nighttime)$/, ['night']],
  [/^(?:c|ch|cri|critical|criticalhours)$/, []],
];
const DIRECTIONAL: [RegExp, boolean][] = [
  [/^(?:|0|n|no|false|nd|nd\d|nda|omni|omnidirectional|nondirectional)$/, false],
  [/^(?:1|x|y|yes|true|da[\ddn]?|directional)$/, true],
];

const POWERS_KW = { min: 0, max: LIMITS.maxPowerKw };

function meaningOf<T>(row: Row, column: string, meanings: [RegExp, T][], cure: string): T {
  const cell = row.text(column) ?? '';
  const meaning = meanings.find(([pattern]) => pattern.test(headingKey(cell)));
  if (!meaning) throw row.error(`${column} is ${quoted(cell)}. ${cure}`);
  return meaning[1];
}

/** Reads a CSV of stations. Rows on one frequency at one place are one station. */
export async function readStationTable(
  source: ByteSource,
  isWanted: (frequencyKHz: number) => boolean,
): Promise<StationList> {
  const { rows, warnings } = await readTable(source, COLUMNS);
  const byPlace = new Map<string, ListedStation>();
  for (const [i, row] of rows.entries()) {
    const frequencyKHz = row.number('frequency_khz', { min: LIMITS.minFrequencyKHz, max: 30_000 });
    const place = positionOf(row);
    const key = `${frequencyKHz} ${place.lat.toFixed(2)} ${place.lon.toFixed(2)}`;
    const isClassA = /^(?:class)?a$/.test(headingKey(row.text('class') ?? ''));
    const station = byPlace.get(key) ?? {
      name: row.text('name')?.replace(/\p{Cc}+/gu, ' ') ?? `Station ${i + 1}`,
      frequencyKHz,
      isClassA,
    };
    byPlace.set(key, station);
    if (!isWanted(frequencyKHz)) continue;

    const day = row.number('power_kw', POWERS_KW);
    const powersKw = { day, night: row.optionalNumber('night_power_kw', POWERS_KW) ?? day };
    const directional = meaningOf(row, 'directional', DIRECTIONAL, 'Give yes or no.');
    const towerHeightDeg = row.optionalNumber('tower_height_deg', { min: 0, max: 300 });
    for (const hours of meaningOf(row, 'hours', HOURS, 'Give day, night or unlimited.')) {
      enterOperation(station, hours, { ...place, powerKw: powersKw[hours], directional, towerHeightDeg });
    }
  }
  const stations = [...byPlace.values()].filter(({ frequencyKHz }) => isWanted(frequencyKHz));
  return { stations, count: byPlace.size, assumptions: [], warnings };
}
