import { InputError } from '../base/errors.js';
import { dbuVPerMOf } from '../physics/field.js';
import type { Settings } from '../settings/all.js';
import { type ServiceLevel, serviceLevels } from '../settings/levels.js';
import { defaultMethod } from './regions.js';

const USUAL_DBUV_PER_M = { fcc: dbuVPerMOf(0.5), itu: 60 };

/** The level of night-service.tif. */
export function mapLevelOf({ levels, nightLevel, skyWave, transmitter }: Settings): ServiceLevel {
  if (nightLevel === undefined) {
    const method = skyWave ?? defaultMethod(transmitter, transmitter.frequencyKHz);
    const gapDb = (level: ServiceLevel): number => Math.abs(level.thresholdDbuVPerM - USUAL_DBUV_PER_M[method]);
    return serviceLevels(levels).reduce((nearest, level) => (gapDb(level) < gapDb(nearest) ? level : nearest));
  }
  try {
    const [level, ...more] = serviceLevels([nightLevel]);
    if (!more.length) return level;
  } catch {
    // The message below serves for both faults.
  }
  throw new InputError(`"${nightLevel}" is not one service level. Give one, such as 60 or 0.5mV/m.`, 'nightLevel');
}
