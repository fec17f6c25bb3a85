import { LIMITS } from '../../base/limits.js';
import { lineError } from '../../formats/text/header.js';
import { quoted } from '../../formats/text/number.js';
import { enterOperation, type ListedStation, type Operation, type StationList } from './listed.js';

/** The places of the fields, counting the empty one before the first bar as 0. */
const AT = {
  call: 1,
  frequency: 2,
  hours: 5,
  class: 7,
  status: 9,
  power: 14,
  directional: 15,
  facility: 18,
  lat: 19,
  lon: 23,
};
const FIELDS_READ = 27;

/** A row begins with a call sign and a frequency. Whatever else a browser saved with the page is passed over. */
const ROW = /\|[^|\r\n]*\|\s*\d+\s*kHz\s*\|[^\r\n]*/gi;

/** A station's licence counts before its permit, and that before an application. */
const STATUSES = ['LIC', 'CP'];
/** Critical hours are the ends of the day, and the day's row stands for them. */
const HOURS: Record<string, ('day' | 'night')[]> = { DAY: ['day'], NIG: ['night'], UNL: ['day', 'night'], CRI: [] };

interface QueryRow {
  fields: string[];
  rank: number;
  error(cause: string): Error;
}

export function looksLikeAmQuery(text: string): boolean {
  return /\|\s*\d+\s*kHz\s*\|\s*AM\s*\|/i.test(text.slice(0, 100_000));
}

function degreesAt({ fields, error }: QueryRow, at: number, sides: string, most: number): number {
  const [side, ...parts] = fields.slice(at, at + 4).map((field) => field.trim());
  const [degrees, minutes, seconds] = parts.map(Number.parseFloat);
  const size = degrees + minutes / 60 + seconds / 3600;
  if (side && sides.includes(side) && size <= most) return side === sides[0] ? size : -size;
  throw error(`${quoted([side, ...parts].join(' '))} is no position. Correct it, or remove the row.`);
}

function operationOf(row: QueryRow): Operation {
  const power = row.fields[AT.power].trim();
  const powerKw = /^[\d.]+\s*kW$/i.test(power) ? Number.parseFloat(power) : Number.NaN;
  if (!(powerKw <= LIMITS.maxPowerKw))
    throw row.error(`${quoted(power)} is no power in kW. Correct it, or remove the row.`);
  const directional = /^\s*dir/i.test(row.fields[AT.directional]);
  return { lat: degreesAt(row, AT.lat, 'NS', 90), lon: degreesAt(row, AT.lon, 'EW', 180), powerKw, directional };
}

function stationOf(rows: QueryRow[], warnings: string[]): ListedStation {
  const [{ fields, rank }] = rows;
  const status = rank ? ` (${fields[AT.status].trim()})` : '';
  const station: ListedStation = {
    name: fields[AT.call].trim() + status,
    frequencyKHz: Number.parseFloat(fields[AT.frequency]),
    isClassA: fields[AT.class].trim() === 'A',
  };
  for (const row of rows) {
    const code = row.fields[AT.hours].trim();
    if (!Object.hasOwn(HOURS, code))
      throw row.error(`the hours ${quoted(code)} are not DAY, NIG, UNL or CRI. Correct them.`);
    if (!/\d/.test(row.fields[AT.power]))
      warnings.push(`${station.name} has a ${code} row with no power, which was left out.`);
    else for (const hours of HOURS[code]) enterOperation(station, hours, operationOf(row));
  }
  return station;
}

/** Reads the text of the FCC's AM Query. Only the stations on wanted channels are read in full. */
export function readAmQuery(file: string, text: string, isWanted: (frequencyKHz: number) => boolean): StationList {
  const byStation = new Map<string, QueryRow[]>();
  for (const { 0: line, index } of text.matchAll(ROW)) {
    const error = (cause: string): Error => lineError(file, text.slice(0, index).split(/\r\n?|\n/).length, cause);
    // A page saved as HTML has links in its fields.
    const fields = (line.includes('<') ? line.replace(/<[^<>]*>/g, '') : line).split('|', FIELDS_READ + 1);
    if (fields.length <= FIELDS_READ) throw error('this row is cut short. Save the query again, as text.');
    const rank = STATUSES.indexOf(fields[AT.status].trim()) >>> 0;
    const facility = Number(fields[AT.facility]);
    const key = facility
      ? `${facility}`
      : [AT.call, AT.frequency, AT.lat + 1, AT.lon + 1].map((at) => fields[at]).join();
    const earlier = byStation.get(key);
    if (!earlier || rank < earlier[0].rank) byStation.set(key, [{ fields, rank, error }]);
    else if (rank === earlier[0].rank) earlier.push({ fields, rank, error });
  }

  const warnings: string[] = [];
  const frequencyOf = ({ fields }: QueryRow): number => Number.parseFloat(fields[AT.frequency]);
  const stations = [...byStation.values()].flatMap((rows) => {
    const wanted = rows.filter((row) => isWanted(frequencyOf(row)));
    const channels = new Set(wanted.map(frequencyOf));
    return [...channels].map((kHz) =>
      stationOf(
        wanted.filter((row) => frequencyOf(row) === kHz),
        warnings,
      ),
    );
  });
  const assumptions = [
    'The AM Query gives the power fed to each antenna. It is taken as radiated, 300 mV/m at 1 km for 1 kW, from a tower of 90°.',
  ];
  return { stations, count: byStation.size, assumptions, warnings };
}
