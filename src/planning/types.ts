import type { LayerSummary, PredictOptions } from '../coverage/types.js';
import type { Circle, LatLon } from '../geo/geodesic.js';
import type { GridMap } from '../geo/grid.js';
import type { ZoneName } from '../night/zones.js';
import type { ServiceLevel } from '../settings/levels.js';
import type { SkyWaveMethod } from '../settings/night.js';
import type { OverlapStudy } from './overlap/types.js';
import type { Sensitivity } from './sensitivity/types.js';

export type PlanOptions = Omit<PredictOptions, 'grid'>;

/** An amount (square kilometres, people or towns) at or above one service level. */
export interface Served {
  everyPeriod: number;
  /** In at least one period, but not in all. */
  somePeriodsOnly: number;
  /** In the order of `Plan.periods`. */
  byPeriod: number[];
}

export interface LevelService extends ServiceLevel {
  /** Whether the level is still met at the radius, in some period and direction, so that the figures fall short. */
  limitedByRadius: boolean;
  areaKm2: Served;
  /** From the population raster, or else the inhabitants of the towns served. */
  people: Served;
  /** Only where there is no population raster. */
  towns?: Served;
}

export interface Audience {
  source: 'raster' | 'towns';
  /** For people: what was counted. */
  description: string;
  credit?: string;
  /** How the population raster was understood. */
  layer?: LayerSummary;
  /** Within the area predicted, served or not. */
  people: number;
  towns?: number;
}

export interface SiteService extends LatLon {
  name: string;
  distanceKm: number;
  azimuthDeg: number;
  /** In the order of `Plan.periods`. */
  fieldDbuVPerM: number[];
  worstPeriod: string;
  worstFieldDbuVPerM: number;
  /** The transmitter's stated power at which the worst period just reaches each level, in the order of `Plan.service`. */
  powerNeededKw: number[];
  /** Where several stations serve. The figures above are the main transmitter's. */
  network?: NetworkReception;
}

/** What a place receives, and the power that would serve it in every period. */
export type Reception = Omit<SiteService, keyof LatLon | 'name' | 'network'>;

/** The fields are those of each period's strongest station. The distance, bearing and power are those of `station`. */
export interface NetworkReception extends Reception {
  /** The one whose own worst period is the strongest, and so needs the least rise in power to serve the place alone. */
  station: string;
}

/** A built-in town, read from the map. In a network, its field is that of each period's strongest station. */
export interface TownService extends LatLon {
  name: string;
  population: number;
  /** At `Plan.level`. */
  served: 'always' | 'at times' | 'never';
  /** The worst field less that level. */
  marginDb: number;
  worstPeriod: string;
  worstFieldDbuVPerM: number;
  bestFieldDbuVPerM: number;
  /** Where several stations serve: the strongest in the worst period. */
  station?: string;
}

export interface Interferer {
  name: string;
  channel: 'co-channel' | 'adjacent';
  protectionRatioDb: number;
}

export interface NetworkService extends ServiceLevel {
  /** Where the field reaches the level. */
  areaKm2: Served;
  /** Where it is protected from interference too. */
  interferenceFreeKm2: Served;
}

export interface StationService extends NetworkService {
  /** Where the station is the strongest and reaches the level, in each period. */
  strongestKm2: number[];
}

export interface WholeService extends NetworkService, LevelService {
  interferenceFreePeople: Served;
}

export interface Station extends LatLon {
  /** Unique within the network. */
  name: string;
  frequencyKHz: number;
  powerKw: number;
  antenna: string;
  /** A station of the network serves and interferes; an interferer only interferes. */
  role: 'network' | 'interferer';
  /** These three are empty for an interferer. */
  interferers: Interferer[];
  service: StationService[];
  /** `strongestKm2` at the lowest level. */
  bestServerKm2: number[];
}

/** Each has a band a period, and is written as `<name>.tif`. */
export interface NetworkMaps {
  /** The strongest station of the network, counting `Network.stations` from 1. */
  'best-server': GridMap;
  /** That station's field. */
  'network-field': GridMap;
  /** The main transmitter's field less what its protection needs, in dB. Absent where nothing interferes with it. */
  'protection-margin'?: GridMap;
  /** The same for the best server. Absent where the network is one station, or has no interferers. */
  'network-margin'?: GridMap;
  /** The strongest field whose margin is 0 dB or more; NaN where there is none. Absent where nothing interferes. */
  'interference-free'?: GridMap;
}

export interface Network {
  /** The main transmitter, then the others in the scenario's order. */
  stations: Station[];
  /** The maps and areas cover these: the scenario's radius around each station of the network. */
  circles: Circle[];
  protection: { coChannelDb: number; adjacentDb?: number };
  /** By any station of the network. */
  service: WholeService[];
  /** Within the circles. */
  audience: Audience;
  maps: NetworkMaps;
}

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

/** What a prediction means for a planner. Plain data, so it can be copied between threads. */
export interface Plan {
  periods: string[];
  /** Of the main transmitter, without interference, in ascending order of level. */
  service: LevelService[];
  /** The one of those levels that the headline, the towns and the report go by. */
  level: ServiceLevel;
  audience: Audience;
  /** Those within the radius of any serving station, the largest first. summary.json leaves them out. */
  towns: TownService[];
  /** Those of the file, then those of `siteList`. */
  sites?: SiteService[];
  network?: Network;
  /** Where the prediction has the night's maps. */
  night?: Night;
  /** Where some station is within 30 kHz of the network's. */
  overlaps?: OverlapStudy;
  /** Where the scenario's `outputs` ask for it. */
  sensitivity?: Sensitivity;
  /** Beyond those of the prediction. */
  warnings: string[];
}
