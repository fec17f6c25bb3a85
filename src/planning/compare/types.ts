import type { Circle, LatLon } from '../../geo/geodesic.js';
import type { GridMap } from '../../geo/grid.js';
import type { Scenario } from '../../scenario/schema.js';
import type { ServiceLevel } from '../../settings/levels.js';
import type { Audience } from '../types.js';

/** An amount that each option serves. `b` is `a + gained − lost`. */
export interface Change {
  a: number;
  b: number;
  /** Served by B and not by A. */
  gained: number;
  lost: number;
}

export interface Changes {
  /** Of what is served in every period. */
  everyPeriod: Change;
  /** In the order of `Comparison.periods`. */
  byPeriod: Change[];
}

export interface LevelChange extends ServiceLevel {
  /** Whether either option still meets the level at the edge of the area, so that the figures fall short. */
  limitedByRadius: boolean;
  areaKm2: Changes;
  people: Changes;
}

/** A town that one option serves in every period at some level, and the other does not. */
export interface TownChange extends LatLon {
  name: string;
  population: number;
  /** In the worst period. */
  aDbuVPerM: number;
  bDbuVPerM: number;
}

export interface ComparedOption {
  name: string;
  scenario: Scenario;
  /** The strongest of its own stations, over the whole area. */
  field: GridMap;
  /** Which of its own periods stands in each of those compared, counting from 0. */
  periodIndexes: number[];
}

/** Two options, A and B, over the area that either covers. Plain data, so it can be copied between threads. */
export interface Comparison {
  a: ComparedOption;
  b: ComparedOption;
  /** The area: the radius of each option around each of its stations. */
  circles: Circle[];
  periods: string[];
  /** B less A in dB, a band a period. */
  difference: GridMap;
  /** At the levels of both, in ascending order. */
  service: LevelChange[];
  audience: Audience;
  /** The largest first. */
  towns: TownChange[];
  warnings: string[];
}
