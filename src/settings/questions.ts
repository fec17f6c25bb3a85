import { WETTEST_LAND_S_PER_M } from '../layers/ground/unit.js';

/** A value that is valid, but more likely meant in another unit. */
export interface Question<Value> {
  text: string;
  /** The likely meaning, then the one that was taken. Each states its unit, so neither is questioned again. */
  answers: { label: string; value: Value }[];
}

type Levels = readonly (number | string)[];

/** Few receivers hear less than this in dBµV/m, and it is a usual contour in mV/m. */
const FAINTEST_DBUV_PER_M = 10;
/** The highest of the usual contours. */
const STRONGEST_MV_PER_M = 25;

export function conductivityQuestion(value: unknown): Question<string> | undefined {
  if (!(Number(value) > WETTEST_LAND_S_PER_M)) return undefined;
  return {
    text: `${value} is read as ${value} S/m, which is like sea water.`,
    answers: [
      { label: `Use ${value} mS/m`, value: `${value} mS/m` },
      { label: 'Keep S/m', value: `${value} S/m` },
    ],
  };
}

export function levelsQuestion(levels: Levels): Question<Levels> | undefined {
  const isLow = (level: number | string): boolean => Number(level) <= STRONGEST_MV_PER_M;
  const low = levels.filter(isLow).map(Number);
  // No field is 0 mV/m or less, so a list with such a level is in decibels.
  const lowest = Math.min(...low);
  if (!(lowest > 0 && lowest < FAINTEST_DBUV_PER_M)) return undefined;
  const inUnit = (unit: string): Levels => levels.map((level) => (isLow(level) ? `${level} ${unit}` : level));
  return {
    text: `${low.join(', ')} ${low.length > 1 ? 'are' : 'is'} read as dBµV/m, which is too faint to hear.`,
    answers: [
      { label: 'Use mV/m', value: inUnit('mV/m') },
      { label: 'Keep dBµV/m', value: inUnit('dBµV/m') },
    ],
  };
}

export function levelWarnings(levels: Levels): string[] {
  const question = levelsQuestion(levels);
  if (!question) return [];
  const [likely, taken] = question.answers.map(({ value }) => value.join(',').replaceAll(' ', '').replaceAll('µ', 'u'));
  return [`Among the service levels, ${question.text} For mV/m, write ${likely}; to keep them, ${taken}.`];
}
