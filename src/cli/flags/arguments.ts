import { InvalidArgumentError } from 'commander';
import { messageOf } from '../../base/errors.js';
import { type Axis, parseAngle, parsePosition } from '../../formats/text/position.js';
import type { LatLon } from '../../geo/geodesic.js';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The number that text spells with a decimal point, if it does. */
export function plainNumber(text: string): number | undefined {
  const ascii = text.trim().replaceAll('−', '-');
  return DECIMAL.test(ascii) && Number.isFinite(Number(ascii)) ? Number(ascii) : undefined;
}

export function numberArgument(text: string): number {
  const value = plainNumber(text);
  if (value !== undefined) return value;
  throw new InvalidArgumentError(`Give a plain number${text.includes(',') ? ', with a point for decimals' : ''}.`);
}

function asArgument<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

/** A latitude or a longitude, in any notation. */
export function angleArgument(axis: Axis): (text: string) => number {
  // Among bare digits, a comma may mean that both angles were given.
  const isBare = (text: string): boolean => /^[-−+]?[\d.,]+$/.test(text);
  return (text) =>
    isBare(text) ? numberArgument(text) : (plainNumber(text) ?? asArgument(() => parseAngle(text, axis)));
}

/** A latitude and a longitude together. */
export function positionArgument(text: string): LatLon {
  return asArgument(() => parsePosition(text));
}

export function listArgument(text: string, earlier: (string | number)[] = []): (string | number)[] {
  return [...earlier, ...text.split(',').map((item) => plainNumber(item) ?? item.trim())];
}

export const THREADS_HELP = 'how many threads share the work (default: one a core, up to 8)';
