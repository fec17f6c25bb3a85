import { InputError } from '../../base/errors.js';
import type { LatLon } from '../../geo/geodesic.js';

interface Angle {
  /** Degrees, then any minutes and seconds, as written. */
  parts: string[];
  hemisphere?: string;
}

const TOKEN = /[NSEW]|[-+]?(?:\d+(?:\.\d*)?|\.\d+)°?|[,;/]/g;
/** As in ITU's frequency plans: 025E3824 60N5848. */
const PLAN_NOTATION = /\b(\d{1,3})([NSEW])(\d\d)(\d\d)?\b/g;

function unreadable(): InputError {
  return new InputError('Give a latitude and a longitude, such as 60.98, 25.64 or 60°58′48″N 25°38′24″E.');
}

function normalised(typed: string): string {
  let text = typed.toUpperCase().replace(/[−–]/g, '-').replace(/[º˚]/g, '°').trim();
  if (text.match(PLAN_NOTATION)?.length === 2) text = text.replace(PLAN_NOTATION, '$1 $3 $4 $2');
  // With no points, a comma between digits is a decimal comma, unless it is all that parts two numbers.
  if (!text.includes('.') && !/^[-+]?\d+,\d+$/.test(text)) text = text.replace(/(?<=\d),(?=\d)/g, '.');
  return text.replace(/['"′″’”:()]/g, ' ');
}

/** `lettersLead` says that the text is like N60 E25, and not 60N 25E. */
function startsAngle(token: string, last: Angle, lettersLead: boolean): boolean {
  if (/[,;/]/.test(token)) return true;
  if (/[NSEW]/.test(token)) return lettersLead;
  const signedOrInDegrees = /^[-+]|°$/.test(token);
  return signedOrInDegrees || (!lettersLead && last.hemisphere !== undefined);
}

function splitAngles(tokens: string[]): Angle[] {
  const lettersLead = /[NSEW]/.test(tokens[0]);
  const angles: Angle[] = [{ parts: [] }];
  for (const token of tokens) {
    const isLetter = /[NSEW]/.test(token);
    const last = angles[angles.length - 1];
    if (last.parts.length && startsAngle(token, last, lettersLead)) angles.push({ parts: [] });
    const angle = angles[angles.length - 1];
    if (isLetter && angle.hemisphere) throw unreadable();
    if (isLetter) angle.hemisphere = token;
    else if (/\d/.test(token)) angle.parts.push(token.replace('°', ''));
  }
  const [{ parts, hemisphere }] = angles;
  if (angles.length > 1 || hemisphere || parts.length % 2) return angles;
  // With nothing to part them, the first half of the numbers is the latitude.
  return [{ parts: parts.slice(0, parts.length / 2) }, { parts: parts.slice(parts.length / 2) }];
}

function degreesOf({ parts, hemisphere }: Angle): number {
  const negative = parts[0]?.startsWith('-');
  const fractionBeforeLast = parts.slice(0, -1).some((part) => part.includes('.'));
  if (!parts.length || parts.length > 3 || fractionBeforeLast) throw unreadable();
  if (negative && hemisphere) throw new InputError(`Give a minus sign or the letter ${hemisphere}, not both.`);
  const [degrees, minutes = 0, seconds = 0] = parts.map((part) => Math.abs(Number(part)));
  if (minutes >= 60 || seconds >= 60) throw new InputError('Minutes and seconds must be less than 60.');
  const size = Number((degrees + minutes / 60 + seconds / 3600).toFixed(7));
  return negative || hemisphere === 'S' || hemisphere === 'W' ? -size : size;
}

/** Reads decimal degrees, or degrees, minutes and seconds. Latitude comes first unless letters say otherwise. */
export function parsePosition(typed: string): LatLon {
  const text = normalised(typed);
  const tokens = text.match(TOKEN);
  if (!tokens || text.replace(TOKEN, '').trim()) throw unreadable();
  const angles = splitAngles(tokens);
  // Neither 60.58.48 nor 60°58′ is two angles, although each has two numbers.
  const pointsRunOn = /\.\d*\./.test(text);
  const minutesAsAngle = /[°º˚]\s*[\d.,]+\s*['′’]/.test(typed) && angles.every(({ parts }) => parts.length === 1);
  if (angles.length !== 2 || pointsRunOn || minutesAsAngle) throw unreadable();
  const isLon = ({ hemisphere = '' }: Angle): boolean => /[EW]/.test(hemisphere);
  const isLat = ({ hemisphere = '' }: Angle): boolean => /[NS]/.test(hemisphere);
  if (isLon(angles[0]) || isLat(angles[1])) angles.reverse();
  if (isLon(angles[0]) || isLat(angles[1])) throw unreadable();
  const [lat, lon] = angles.map(degreesOf);
  if (Math.abs(lat) > 90) throw new InputError(`A latitude of ${lat}° is past the pole. Give the latitude first.`);
  if (Math.abs(lon) > 180) throw new InputError(`A longitude of ${lon}° is out of range. Give −180° to 180°.`);
  return { lat, lon };
}

export function positionText({ lat, lon }: LatLon, decimals = 6): string {
  const size = (degrees: number): number => Number(Math.abs(degrees).toFixed(decimals));
  return `${size(lat)}° ${lat < 0 ? 'S' : 'N'}, ${size(lon)}° ${lon < 0 ? 'W' : 'E'}`;
}
