import type { LatLon } from '../../geo/geodesic.js';
import type { ZoneName } from '../../night/zones.js';
import type { ServiceLevel } from '../../settings/levels.js';
import type { SkyWaveMethod } from '../../settings/night.js';
import type { Interferer, LevelService } from '../types.js';

export type ZoneService = Pick<LevelService, 'areaKm2' | 'people' | 'towns'>;

/** Who is served by each wave, and who is lost to fading and to other stations. No place is in two zones at once. */
export interface NightService extends ServiceLevel, Record<ZoneName, ZoneService> {
  /** Whether the ground wave still serves at the radius, in some period and direction. */
  limitedByRadius: boolean;
}

/** Another station's sky wave at the transmitter's site. */
export interface NightInterferer extends Interferer, LatLon {
  frequencyKHz: number;
  /** By night. */
  powerKw: number;
  distanceKm: number;
  /** From the transmitter. */
  azimuthDeg: number;
  tenPercentDbuVPerM: number;
  /** That field, raised by the protection ratio. */
  contributionMvPerM: number;
  /** Whether it is strong enough to enter the root-sum-square. */
  setsLimit: boolean;
  /** Whether it is directional, and was taken as omnidirectional for want of its pattern. */
  patternUnknown: boolean;
}

export interface Night {
  method: SkyWaveMethod;
  /** The method and its conditions, in words. */
  description: string;
  powerKw: number;
  antenna: string;
  fadingRatioDb: number;
  skyWaveLevelMvPerM: number;
  exclusionPercent: number;
  /** That of night-service.tif. */
  mapLevel: ServiceLevel;
  /** In the order of `Plan.service`, which has the day's figures. */
  service: NightService[];
  /** Where fading begins in each period: the radius of a circle as large as the area free of it. Null beyond the map. */
  fadingFromKm: (number | null)[];
  /** The field needed at the transmitter's site. Absent where nothing interferes. */
  limitMvPerM?: number;
  /** The strongest first. */
  interferers: NightInterferer[];
}
