import { InputError } from '../../base/errors.js';
import { plainSigns } from './number.js';

export interface Angle {
  /** Degrees, then any minutes and seconds, as written. */
  parts: string[];
  hemisphere?: string;
}

const MAX_LENGTH = 200;
const TOKEN = /[NSEW]|[-+]?(?:\d+(?:\.\d*)?|\.\d+)°?|[,;/]/g;
/** As in ITU's frequency plans: 025E3824 60N5848. */
const PLAN_NOTATION = /\b(\d{1,3})([NSEW])(\d\d)(\d\d)?\b/g;
/** As in aviation and in licences: 605848N 0253824E, or 6058N 02538E. */
const PACKED_LAT = /(?<![\d.])(\d\d)(\d\d)(\d\d)?(\.\d+)? ?(?=[NS])/g;
const PACKED_LON = /(?<![\d.])([01]\d\d|\d\d)(\d\d)(\d\d)?(\.\d+)? ?(?=[EW])/g;
/** 84d23m10s. Its `s` is seconds and not south, unless it is a capital after a small `m`. */
const LETTERED = /(\d) ?d(?:eg(?:rees?)?)?(?![a-z]{2}) ?(?:([\d.,]+) ?(m(?:in)?|['′])(?: ?([\d.,]+)( ?sec|s)?)?)?/gi;

function withoutUnitLetters(text: string): string {
  return text.replace(LETTERED, (_, degrees, minutes = '', minuteMark = '', seconds = '', secondMark = '') => {
    const south = secondMark === 'S' && minuteMark !== 'M';
    return `${degrees}° ${minutes} ${seconds} ${south ? 'S' : ''}`;
  });
}

function unpacked(_: string, degrees: string, minutes: string, seconds = '', fraction = ''): string {
  return `${degrees} ${minutes}${seconds && ' '}${seconds}${fraction} `;
}

function normalised(typed: string, count: number): string {
  let text = withoutUnitLetters(plainSigns(typed).replace(/[º˚]/g, '°')).toUpperCase();
  text = text.replace(/NORTH|SOUTH|EAST|WEST/g, (word) => word[0]);
  if (text.match(PLAN_NOTATION)?.length === count) text = text.replace(PLAN_NOTATION, '$1 $3 $4 $2');
  // With no points, a comma between digits is a decimal comma, unless it is all that parts two numbers.
  const partsTwo = count === 2 && /^[-+]?\d+,\d+$/.test(text);
  if (!text.includes('.') && !partsTwo) text = text.replace(/(?<=\d),(?=\d)/g, '.');
  // The FCC writes 45-03-00 N.
  text = text
    .replace(/(?<![\d.])(\d+)-(\d\d?)-(?=\d)/g, '$1 $2 ')
    .replace(/(?<![\d.])(\d+)-(?=[\d.]+ ?[NSEW])/g, '$1 ');
  text = text.replace(PACKED_LAT, unpacked).replace(PACKED_LON, unpacked);
  return text.replace(/['"′″‘“”´:()]/g, ' ');
}

/** `lettersLead` says that the text is like N60 E25, and not 60N 25E. */
function startsAngle(token: string, last: Angle, lettersLead: boolean): boolean {
  if (/[,;/]/.test(token)) return true;
  if (/[NSEW]/.test(token)) return lettersLead;
  const signedOrInDegrees = /^[-+]|°$/.test(token);
  return signedOrInDegrees || (!lettersLead && last.hemisphere !== undefined);
}

function splitAngles(tokens: string[]): Angle[] | undefined {
  const lettersLead = /[NSEW]/.test(tokens[0]);
  const angles: Angle[] = [{ parts: [] }];
  for (const token of tokens) {
    const isLetter = /[NSEW]/.test(token);
    const last = angles[angles.length - 1];
    if (last.parts.length && startsAngle(token, last, lettersLead)) angles.push({ parts: [] });
    const angle = angles[angles.length - 1];
    if (isLetter && angle.hemisphere) return undefined;
    if (isLetter) angle.hemisphere = token;
    else if (/\d/.test(token)) angle.parts.push(token.replace('°', ''));
  }
  return angles;
}

/** The `count` angles that some text holds; undefined where it holds anything else. */
export function anglesIn(typed: string, count: 1 | 2): Angle[] | undefined {
  const text = typed.length > MAX_LENGTH ? '' : normalised(typed, count);
  const tokens = text.match(TOKEN);
  const pointsRunOn = /\.\d*\./.test(text);
  if (!tokens || pointsRunOn || text.replace(TOKEN, '').trim()) return undefined;
  let angles = splitAngles(tokens) ?? [];
  if (count === 2 && angles.length === 1 && !angles[0].hemisphere && angles[0].parts.length % 2 === 0) {
    // With nothing to part them, the first half of the numbers is the latitude.
    const { parts } = angles[0];
    angles = [{ parts: parts.slice(0, parts.length / 2) }, { parts: parts.slice(parts.length / 2) }];
  }
  // 60°58′ is not two angles, although it has two numbers.
  const hasMinutes = /[°º˚d]\s*[\d.,]+\s*['′’m]/i.test(typed);
  if (hasMinutes && angles.every(({ parts }) => parts.length === 1)) return undefined;
  const isWellFormed = ({ parts }: Angle): boolean =>
    parts.length > 0 && parts.length <= 3 && !parts.slice(0, -1).some((part) => part.includes('.'));
  return angles.length === count && angles.every(isWellFormed) ? angles : undefined;
}

/** Negative to the south and west. */
export function degreesOf({ parts, hemisphere }: Angle): number {
  const negative = parts[0].startsWith('-');
  if (negative && hemisphere) throw new InputError(`Give a minus sign or the letter ${hemisphere}, not both.`);
  const [degrees, minutes = 0, seconds = 0] = parts.map((part) => Math.abs(Number(part)));
  if (minutes >= 60 || seconds >= 60) throw new InputError('Minutes and seconds must be less than 60.');
  const size = parts.length > 1 ? Number((degrees + minutes / 60 + seconds / 3600).toFixed(7)) : degrees;
  return negative || hemisphere === 'S' || hemisphere === 'W' ? -size : size;
}
