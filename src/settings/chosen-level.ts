import { InputError } from '../base/errors.js';
import { SAME_LEVEL_DB, type ServiceLevel, serviceLevels } from './levels.js';

// One of a scenario's levels leads: the headline, the towns, the report and the doubts all go by it.

interface LevelSettings {
  levels: readonly (number | string)[];
  level?: number | string;
  transmitter: { frequencyKHz: number };
}

const USUAL_DBUV_PER_M = 60;
/** A level that is met over more of the area than this shows the radius, and not the service. */
const FULL_SHARE = 0.95;

/** The level that a setting names. */
export function oneLevel(value: number | string, key: string): ServiceLevel {
  try {
    const [level, ...more] = serviceLevels([value]);
    if (!more.length) return level;
  } catch {
    // The message below serves for both faults.
  }
  throw new InputError(`"${value}" is not one service level. Give one, such as 60 or 0.5mV/m.`, key);
}

/** The place in a list of the level nearest to a field. */
export function levelIndex(levels: readonly ServiceLevel[], fieldDbuVPerM = USUAL_DBUV_PER_M): number {
  const gaps = levels.map((level) => Math.abs(level.thresholdDbuVPerM - fieldDbuVPerM));
  return gaps.indexOf(Math.min(...gaps));
}

/** A scenario's levels in ascending order. The chosen one joins them, unless they have it already. */
export function levelsOf({ levels, level, transmitter }: LevelSettings): ServiceLevel[] {
  const listed = serviceLevels(levels, transmitter.frequencyKHz);
  if (level === undefined) return listed;
  const { thresholdDbuVPerM } = oneLevel(level, 'level');
  const isListed = listed.some((each) => Math.abs(each.thresholdDbuVPerM - thresholdDbuVPerM) < SAME_LEVEL_DB);
  return isListed ? listed : serviceLevels([...levels, level], transmitter.frequencyKHz);
}

/**
 * The level that was chosen. With none, the nearest to 60 dBµV/m that does not fill the area, or else the highest.
 * @param servedShares For each level, the greatest share of the area that it covers in any period.
 */
export function leadingLevel<Level extends ServiceLevel>(
  levels: readonly Level[],
  chosen: LevelSettings['level'],
  servedShares: readonly number[],
): Level {
  if (chosen !== undefined) return levels[levelIndex(levels, oneLevel(chosen, 'level').thresholdDbuVPerM)];
  const open = levels.filter((_, i) => servedShares[i] < FULL_SHARE);
  return open[levelIndex(open)] ?? levels[levels.length - 1];
}

/** A level as a user would write it: `60`, or `2mV/m`. */
export function levelSetting({ label, thresholdDbuVPerM }: ServiceLevel): number | string {
  return /^\S+ mV\/m/.exec(label)?.[0].replace(' ', '') ?? thresholdDbuVPerM;
}
