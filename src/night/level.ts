import { dbuVPerMOf } from '../physics/field.js';
import type { Settings } from '../settings/all.js';
import { levelIndex, levelsOf, oneLevel } from '../settings/chosen-level.js';
import type { ServiceLevel } from '../settings/levels.js';
import { defaultMethod } from './regions.js';

const USUAL_DBUV_PER_M = { fcc: dbuVPerMOf(0.5), itu: 60 };

/** The level of night-service.tif. */
export function mapLevelOf(scenario: Settings): ServiceLevel {
  const { level, nightLevel, transmitter } = scenario;
  if (nightLevel !== undefined) return oneLevel(nightLevel, 'nightLevel');
  const method = scenario.skyWave ?? defaultMethod(transmitter, transmitter.frequencyKHz);
  const wantedDbuVPerM = level === undefined ? USUAL_DBUV_PER_M[method] : oneLevel(level, 'level').thresholdDbuVPerM;
  const levels = levelsOf(scenario);
  return levels[levelIndex(levels, wantedDbuVPerM)];
}
