import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { uncapitalised } from '../../base/words.js';
import { destination, type LatLon, lonNear } from '../../geo/geodesic.js';
import { type Column, headingKey } from './headings.js';
import { numberReadings, parseNumber, quoted } from './number.js';
import { AXES, type Axis, parseAngle, parsePosition } from './position.js';
import type { Row, Table, UnreadColumn } from './types.js';

const RANGES = { lat: { min: -90, max: 90 }, lon: { min: -180, max: 360 } };
const NAMES = { lat: '(?:latitude|lat)', lon: '(?:longitude|long|lon|lng)' };
const SIDES = { lat: { plus: 'n|north', minus: 's|south' }, lon: { plus: 'e|east', minus: 'w|west' } };
const BOTH = ['lat', 'lon'];
/** Datums whose degrees lie tens or hundreds of metres from those of WGS 84. */
const OLD_DATUM = /nad\W?27|ed\W?50|osgb|tokyo|pulkovo|sk\W?42|agd\W?(?:66|84)|kkj|dhdn|sad\W?69/i;

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`, 'i');
const allAre = (cells: readonly string[], test: (cell: string) => boolean): boolean =>
  cells.filter(Boolean).every(test);

/** Whether a column that is not read seems to hold minutes, seconds or hemispheres that would move the places. */
function movesAxis({ rows, columns }: Table, { heading, after = '', cells }: UnreadColumn, axis: Axis): boolean {
  const { plus, minus } = SIDES[axis];
  const isBeside = after.startsWith(axis);
  const namesAxis = new RegExp(`^${NAMES[axis]}|${NAMES[axis]}$`).test(headingKey(heading));
  if (allAre(cells, (cell) => whole(`${plus}|${minus}`).test(cell))) {
    const contradicts = (cell: string, i: number): boolean => whole(minus).test(cell) && angleOf(rows[i], axis) > 0;
    return !columns.includes(`${axis}_dir`) && cells.some(contradicts);
  }
  if (!namesAxis && !(isBeside && !heading)) return false;
  const isSixtieth = (cell: string): boolean => Math.abs(parseNumber(cell) ?? 60) < 60;
  return allAre(cells, isSixtieth) && rows.every((row) => /^[-−+]?\d+$/.test(row.text(axis) ?? '0'));
}

function checkAxis(table: Table, axis: Axis): void {
  const part = table.unread.find((column) => movesAxis(table, column, axis));
  if (part) {
    const which = part.heading ? `the column ${quoted(part.heading)}` : 'a column with no heading';
    throw table.error(
      `${which} seems to be part of the ${AXES[axis].title}. If so, name it ${axis}_min, ${axis}_sec or ${axis}_dir; if not, remove it.`,
    );
  }
  if (axis === 'lon') return;
  const datums = table.unread.filter(({ heading }) => /datum|crs|srs/i.test(heading)).flatMap(({ cells }) => cells);
  const datum = datums.find((cell) => OLD_DATUM.test(cell));
  if (datum) {
    table.warnings.push(
      `${table.name} names the datum ${quoted(datum)}, but its positions are read as WGS 84, and may be some hundreds of metres out.`,
    );
  }
}

function axisColumns(axis: Axis, aliases: string[]): Column[] {
  const name = NAMES[axis];
  const { plus, minus } = SIDES[axis];
  const [positive, negative] = AXES[axis].letters.toLowerCase();
  const either = `${positive}(?:per|or)?${negative}`;
  const hemisphere = `dir|direction|hem|hemi|hemisphere|h|ref|sign|${either}`;
  const part = (ending: string, pattern: string): Column => ({
    name: `${axis}_${ending}`,
    pattern: whole(pattern),
    unitKeys: [ending],
    rare: true,
  });
  // A bare s after lat is seconds.
  const side = `${plus}|${axis === 'lat' ? 'degs|south' : minus}`;
  const degrees = `(?:${plus}|${minus}|gps|site|deg|decimal)?${name}(?:d|dd|deg|degs|dms|dec|decimal|wgs84|nad83|${side})*`;
  return [
    { name: axis, aliases, unitKeys: ['deg'], pattern: whole(degrees), check: (table) => checkAxis(table, axis) },
    part('min', `${name}(?:m|mm|mins?|minutes?)|min(?:utes)${name}`),
    part('sec', `${name}(?:s|ss|secs?|seconds?)|sec(?:onds)?${name}`),
    part('dir', `(?:gps)?${name}(?:${hemisphere})|(?:${hemisphere})${name}|${either}`),
  ];
}

/** A position in two cells, in one, or in columns of degrees, minutes, seconds and hemispheres. */
export const POSITION_COLUMNS: readonly Column[] = [
  ...axisColumns('lat', ['latitude', 'lat_deg', 'latitude_deg', 'lat_deg_n']),
  ...axisColumns('lon', ['longitude', 'lon_deg', 'longitude_deg', 'lon_deg_e', 'long', 'lng']),
  {
    name: 'position',
    aliases: ['coordinates', 'coords', 'lat_lon', 'lat/lon', 'lat_long', 'lat/long'],
    replaces: BOTH,
  },
];

/** For a table whose places may be given from a transmitter. */
export const RADIAL_COLUMNS: readonly Column[] = [
  {
    name: 'radial_deg',
    pattern: /^radial$/,
    aliases: ['azimuth', 'az', 'bearing', 'true_bearing', 'azimuth_deg', 'bearing_deg'],
    replaces: BOTH,
  },
  { name: 'distance_km', aliases: ['dist_km', 'range_km'], replaces: BOTH },
];

/** Puts the line and the cell before whatever `parse` has against it. */
function parsed<T>(row: Row, column: string, text: string, parse: (text: string) => T): T {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw row.error(`${column} is ${quoted(text)}: ${uncapitalised(error.message)}`);
  }
}

function cellDegrees(row: Row, axis: Axis): number {
  const cell = row.text(axis) ?? '';
  const isPlain = Object.values(numberReadings(cell)).some((value) => value !== undefined);
  if (isPlain || !/\d/.test(cell) || /^(?:="|')[^ °]*$/.test(cell)) return row.number(axis, RANGES[axis]);
  // A spreadsheet's accounting format puts a negative number in brackets.
  if (/^\([^-−–+NSEW]*\)\W*$/i.test(cell)) {
    const [positive, negative] = AXES[axis].letters;
    throw row.error(
      `${axis} is ${quoted(cell)}, and brackets may mean a minus. Write a sign, or ${positive} or ${negative}, in their place.`,
    );
  }
  const degrees = parsed(row, axis, cell, (text) => parseAngle(text, axis));
  const { min, max } = RANGES[axis];
  if (degrees < min || degrees > max) throw row.error(`${axis} is ${degrees}, but must be from ${min} to ${max}.`);
  return degrees;
}

/** The size of the angle, with the columns of minutes and seconds. */
function sizeOf(row: Row, axis: Axis, degrees: number): number {
  const minutes = row.optionalNumber(`${axis}_min`, { min: 0, max: 60 }) ?? 0;
  const seconds = row.optionalNumber(`${axis}_sec`, { min: 0, max: 60 }) ?? 0;
  const fraction = minutes / 60 + seconds / 3600;
  if (!fraction) return degrees;
  if (Number.isInteger(degrees)) return Number((degrees + fraction).toFixed(7));
  // Some tables give the same angle both ways.
  if (Math.abs((degrees % 1) - fraction) < 1 / 60) return degrees;
  throw row.error(`${axis} has decimals, and other minutes beside it. Give whole degrees, or remove the minutes.`);
}

/** 1 or −1, where a column or the heading names the hemisphere. */
function statedSign(row: Row, axis: Axis): number | undefined {
  const { plus, minus } = SIDES[axis];
  const cell = row.text(`${axis}_dir`)?.replace(/\.$/, '');
  if (cell === undefined) {
    // The s of `lat_degs` is a plural, and that of `lat_degS` is south.
    const heading = headingKey((row.heading(axis) ?? '').replace(/[Dd]egs|DEGS/, 'deg'));
    const saysMinus = new RegExp(`^(?:${minus})${NAMES[axis]}|(?:${NAMES[axis]}|deg)(?:${minus})$`).test(heading);
    return saysMinus && !/[a-z]$|^[a-z]/i.test(row.text(axis) ?? '') ? -1 : undefined;
  }
  if (whole(`${plus}|\\+|\\+?1`).test(cell)) return 1;
  if (whole(`${minus}|[-−]1?`).test(cell)) return -1;
  throw row.error(`${axis}_dir is ${quoted(cell)}. Write ${[...AXES[axis].letters].join(' or ')}.`);
}

function angleOf(row: Row, axis: Axis): number {
  const degrees = cellDegrees(row, axis);
  // The sign of −0° 30′, or of 0°W 30′, is on a zero.
  const isNegative = degrees < 0 || Object.is(degrees, -0) || /^\W*[-−–]/.test(row.text(axis) ?? '');
  const size = sizeOf(row, axis, Math.abs(degrees));
  if (size > RANGES[axis].max) throw row.error(`${axis} is ${size}, but must be at most ${RANGES[axis].max}.`);
  const sign = statedSign(row, axis);
  const letteredPositive = !isNegative && /[NE]\W*$|^[NE]/i.test(row.text(axis) ?? '');
  if (sign === 1 ? isNegative : sign === -1 && letteredPositive) {
    throw row.error(`${axis} and ${axis}_dir name opposite hemispheres. Correct one.`);
  }
  return size && size * (sign ?? (isNegative ? -1 : 1));
}

function radialPosition(row: Row, origin: LatLon): LatLon {
  if (!row.heading('radial_deg') || !row.heading('distance_km')) {
    throw row.error('there is no position. Give the columns lat and lon, or radial_deg and distance_km.');
  }
  const radialDeg = row.number('radial_deg', { min: -360, max: 360 });
  const distanceKm = row.number('distance_km', { min: 0, max: LIMITS.maxRadiusKm });
  return destination(origin, radialDeg, 1000 * distanceKm);
}

function unwrappedPosition(row: Row, origin?: LatLon): LatLon {
  if (row.heading('lat')) return { lat: angleOf(row, 'lat'), lon: angleOf(row, 'lon') };
  if (origin && !row.heading('position')) return radialPosition(row, origin);
  return parsed(row, 'position', row.text('position') ?? '', parsePosition);
}

/** The position in a row of `POSITION_COLUMNS`. With `RADIAL_COLUMNS` too, `origin` is where radials start. */
export function positionOf(row: Row, origin?: LatLon): LatLon {
  const { lat, lon } = unwrappedPosition(row, origin);
  return { lat, lon: Math.abs(lon) > 180 ? Number(lonNear(lon, 0).toFixed(9)) : lon };
}
