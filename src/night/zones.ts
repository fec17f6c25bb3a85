import { dbuVPerMOf } from '../physics/field.js';
import type { Settings } from '../settings/all.js';
import { NIGHT_DEFAULTS } from '../settings/night.js';

/** What a place gets by night, by its value in night-service.tif. */
export const ZONE = { none: 0, groundWave: 1, fading: 2, interference: 3, skyWave: 4 } as const;
export type ZoneName = Exclude<keyof typeof ZONE, 'none'>;

/** One period's fields, in dBµV/m. */
export interface NightFields {
  ground: Float32Array;
  sky: Float32Array;
  /** Absent where nothing interferes. */
  limit?: Float32Array;
}

/** A place is in its zone at any service level up to its strength, and in none at a higher one. */
export interface Zoning {
  zones: Uint8Array;
  /** The ground wave; infinite where the sky wave reaches its own level, and NaN outside the circle. */
  strengths: Float32Array;
}

export function zoningOf(
  { ground, sky, limit }: NightFields,
  settings: Pick<Settings, 'fadingRatioDb' | 'skyWaveLevelMvPerM'>,
): Zoning {
  const { fadingRatioDb = NIGHT_DEFAULTS.fadingRatioDb, skyWaveLevelMvPerM = NIGHT_DEFAULTS.skyWaveLevelMvPerM } =
    settings;
  const skyLevelDbuVPerM = dbuVPerMOf(skyWaveLevelMvPerM);
  const zones = new Uint8Array(ground.length);
  const strengths = ground.slice();
  for (let i = 0; i < zones.length; i++) {
    const leadDb = ground[i] - sky[i];
    if (Number.isNaN(leadDb)) continue;
    const neededDbuVPerM = limit ? limit[i] : -Infinity;
    const skyServes = sky[i] >= skyLevelDbuVPerM;
    if (leadDb >= fadingRatioDb) {
      zones[i] = ground[i] >= neededDbuVPerM ? ZONE.groundWave : ZONE.interference;
      continue;
    }
    if (skyServes) strengths[i] = Infinity;
    if (skyServes && leadDb <= -fadingRatioDb) zones[i] = sky[i] >= neededDbuVPerM ? ZONE.skyWave : ZONE.interference;
    else zones[i] = ZONE.fading;
  }
  return { zones, strengths };
}

/** Each place's zone at one service level. `unserved` stands for none. */
export function zonesAt(
  { zones, strengths }: Zoning,
  levelDbuVPerM: number,
  unserved: number = ZONE.none,
): Float32Array {
  const values = strengths.slice();
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(strengths[i])) values[i] = strengths[i] >= levelDbuVPerM ? zones[i] : unserved;
  }
  return values;
}
