import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { lineError } from '../../formats/text/header.js';
import { plainSigns, quoted } from '../../formats/text/number.js';
import { type Row, readTable } from '../../formats/text/table.js';
import type { LatLon } from '../../geo/geodesic.js';
import { dbuVPerMOf } from '../../physics/field.js';
import { PLACE_COLUMNS, placeOf } from '../places.js';
import type { Reading } from './types.js';

const MIN_READINGS = 3;
const MAX_READINGS = 10_000;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');

const COLUMNS = [
  ...PLACE_COLUMNS,
  {
    name: 'field_dbuv_per_m',
    aliases: ['dbuv_per_m', 'field_strength_dbuv_per_m', 'field_dbuv_m', 'dbu'],
    optional: true,
  },
  { name: 'field_mv_per_m', aliases: ['mv_per_m', 'field_strength_mv_per_m', 'field_mv_m'], optional: true },
  { name: 'temperature_c', aliases: ['temp_c', 'air_temperature_c'], optional: true },
  { name: 'period', optional: true },
  { name: 'month', optional: true },
];

function fieldOf(row: Row): number {
  const decibels = row.optionalNumber('field_dbuv_per_m', { min: -40, max: 180 });
  const millivolts = row.optionalNumber('field_mv_per_m', { min: 1e-5, max: 1e6 });
  if (millivolts === undefined) {
    if (decibels === undefined) throw row.error('the field strength has no value. Fill it in, or remove the row.');
    return decibels;
  }
  if (decibels !== undefined && Math.abs(decibels - dbuVPerMOf(millivolts)) > 1) {
    throw row.error(`${decibels} dBµV/m and ${millivolts} mV/m are not the same field. Correct or remove one.`);
  }
  return decibels ?? dbuVPerMOf(millivolts);
}

/** The month, counting from 0, that a word names in full or in short; −1 if none. */
function monthNamed(word: string): number {
  const start = word.toLowerCase().replace(/\.$/, '');
  return start.length < 3 ? -1 : MONTHS.findIndex((month) => month.startsWith(start));
}

/** A month's number becomes its name, since the scenario may hold only some of the months. */
function periodOf(row: Row): string | undefined {
  const month = row.text('month');
  const name = month && /^\d{1,2}$/.test(month) ? MONTHS[Number(month) - 1] : undefined;
  return row.text('period') ?? (name ? name[0].toUpperCase() + name.slice(1) : month);
}

export async function readReadings(
  source: ByteSource,
  transmitter: LatLon,
): Promise<{ readings: Reading[]; warnings: string[] }> {
  const { name, columns, rows, warnings } = await readTable(source, COLUMNS);
  if (!columns.some((column) => column.startsWith('field_'))) {
    throw new InputError(`${name} has no column field_dbuv_per_m or field_mv_per_m. Name one in its header.`);
  }
  const readings = rows.slice(0, MAX_READINGS).map((row) => ({
    line: row.line,
    name: row.text('name'),
    ...placeOf(row, transmitter),
    fieldDbuVPerM: fieldOf(row),
    temperatureC: row.optionalNumber('temperature_c', { min: LIMITS.minTemperatureC, max: LIMITS.maxTemperatureC }),
    period: periodOf(row),
  }));
  if (rows.length < MIN_READINGS || rows.length > MAX_READINGS) {
    throw new InputError(
      `${name} has ${rows.length} reading${rows.length > 1 ? 's' : ''}. Give from ${MIN_READINGS} to ${MAX_READINGS}.`,
    );
  }
  return { readings, warnings };
}

/** Which of the periods predicted for a reading it was taken in. */
export function periodIndex(file: string, reading: Reading, labels: readonly string[]): number {
  const { period, line, temperatureC } = reading;
  // A lone period stands for every reading, unless it is a month that a reading's own can contradict.
  const alone = labels.length === 1 && (period === undefined || monthNamed(labels[0]) < 0);
  if (temperatureC !== undefined || alone) return 0;
  const known = `${labels.slice(0, 12).join(', ')}${labels.length > 12 ? ', …' : ''}`;
  if (period === undefined) {
    const cause = `the scenario has ${labels.length} periods (${known}), and this reading does not say when it was taken.`;
    throw lineError(file, line, `${cause} Give it a temperature_c, month or period, or give a single temperature.`);
  }
  const plain = (text: string): string => plainSigns(text).toLowerCase().replace(/[ °]/g, '');
  const month = monthNamed(period);
  const found = labels.flatMap((label, i) => {
    const labelMonth = /^\d{4}-\d\d$/.test(label) ? Number(label.slice(5)) - 1 : monthNamed(label);
    return plain(label) === plain(period) || (month >= 0 && month === labelMonth) ? [i] : [];
  });
  if (found.length === 1) return found[0];
  if (!found.length && /^\d+$/.test(period) && labels[Number(period) - 1]) return Number(period) - 1;
  throw lineError(file, line, `${quoted(period)} does not name one period of the scenario. Use one of: ${known}.`);
}
