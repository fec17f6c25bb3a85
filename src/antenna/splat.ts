import { InputError } from '../base/errors.js';
import { lineError } from '../formats/text/header.js';
import { parseNumber, quoted } from '../formats/text/number.js';
import { type AzimuthPoint, azimuthPattern } from './azimuth-table.js';
import { type Entry, type Pattern, wrapDeg } from './pattern.js';

/** The words of each line that has any. A semicolon starts a comment. */
function wordLines(name: string, text: string): Entry<string[]>[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => {
    const content = line.replace(/[;#].*/, '').trim();
    const error = (cause: string): Error => lineError(name, index + 1, cause);
    return content ? [{ value: content.split(/,?\s+/), error }] : [];
  });
}

function numbersOf({ value: words, error }: Entry<string[]>, count: number, wanted: string): number[] {
  const numbers = words.map((word) => parseNumber(word));
  if (numbers.length !== count || numbers.includes(undefined)) {
    throw error(`expected ${wanted}, and found ${quoted(words.join(' '))}.`);
  }
  return numbers as number[];
}

/** Whether text starts as a SPLAT! file does: one number on a line, then two. */
export function looksLikeSplat(text: string): boolean {
  const [first, second] = wordLines('', text.slice(0, 4096)).map((line) => line.value);
  if (first?.length !== 1 || second?.length !== 2) return false;
  return [...first, ...second].every((word) => parseNumber(word) !== undefined);
}

/** A SPLAT! `.az` file: a clockwise rotation, then lines of azimuth and relative field. */
export function splatPattern(name: string, text: string): Pattern {
  const [first, ...rest] = wordLines(name, text);
  if (!first) throw new InputError(`${name} is empty. A .az file has a rotation, then lines of azimuth and field.`);
  const [rotationDeg] = numbersOf(first, 1, "the pattern's rotation in degrees alone on the first line (0 for none)");
  if (Math.abs(rotationDeg) > 360) throw first.error(`the rotation ${rotationDeg}° is out of range. Give 0 to 360.`);

  const entries = rest.map((line): Entry<AzimuthPoint> => {
    const [azimuthDeg, relativeField] = numbersOf(line, 2, 'an azimuth and a relative field, separated by a space');
    if (relativeField < 0) throw line.error(`the field ${relativeField} is negative. Give 0 to 1, not decibels.`);
    return { value: { azimuthDeg, relativeField }, error: line.error };
  });
  // SPLAT! averages the lines that share an azimuth.
  const table = azimuthPattern(name, entries, true);
  return {
    description: `SPLAT! pattern${rotationDeg ? `, turned ${rotationDeg}° by its first line` : ''}`,
    warnings: table.warnings,
    relativeField: (azimuthDeg) => table.relativeField(wrapDeg(azimuthDeg - rotationDeg)),
  };
}
