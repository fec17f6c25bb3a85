import type { Delegate } from '../base/chore.js';
import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import type { LatLon } from '../geo/geodesic.js';
import type { Grid, GridMap } from '../geo/grid.js';
import type { LayerKey } from '../layers/all.js';
import type { LayerReading } from '../layers/layer.js';
import type { MapName } from '../maps/all.js';
import type { Conditions } from '../maps/definition.js';
import type { Scenario, ScenarioInput } from '../scenario/schema.js';
import type { ServiceLevel } from '../settings/levels.js';
import type { KnownGroundSummary } from './known-ground.js';

export interface PredictOptions extends RunOptions {
  /** Map onto this grid, in place of one fitted to the circle. */
  grid?: Grid;
  /** Trade accuracy for a first look: few radials, long steps and large pixels. */
  coarse?: boolean;
}

export interface LayerSummary extends LayerReading {
  /** The share of the circle in which the layer has data. */
  coveredPercent: number;
  /** Whether it has data at the transmitter. */
  coversTransmitter: boolean;
  /** A pixel's side near the transmitter, for rasters. */
  resolutionM?: number;
  credit?: string;
}

export interface PeriodSummary {
  label: string;
  /** Over the circle. */
  meanTemperatureC: number;
  coverage: { thresholdDbuVPerM: number; areaKm2: number }[];
}

/** What `summary.json` holds. */
export interface Summary {
  software: { name: string; version: string };
  /** With the radials, step and pixel that were used: enough to repeat the run. */
  scenario: Scenario;
  /** In ascending order, as is every period's `coverage`. */
  levels: ServiceLevel[];
  /** The one of them that the headline, the towns and the report go by. */
  level: ServiceLevel;
  periods: PeriodSummary[];
  layers: Partial<Record<LayerKey, LayerSummary>>;
  /** Present where the scenario has areas of known conductivity. */
  knownGround?: KnownGroundSummary;
  warnings: string[];
}

/** Plain data, so it can be copied between threads. Treat its arrays as read-only: later predictions share them. */
export interface Prediction {
  /** dBµV/m, a band a period, NaN outside the radius. */
  field: GridMap;
  /** The maps that the scenario's `outputs` asked for. */
  maps: Partial<Record<MapName, GridMap>>;
  summary: Summary;
}

/** One radial, at the end of each step. */
export interface Profile {
  azimuthDeg: number;
  distanceKm: Float32Array;
  /** Shares, from 0 to 1, of the step that ends at each distance. */
  forestShare: Float32Array;
  waterShare: Float32Array;
  /** The ground's height above sea level at each distance, as the solver took it. Absent on a smooth earth. */
  elevationM?: Float32Array;
  /** The bare field is that over the same ground with no forest. */
  periods: { label: string; fieldDbuVPerM: Float32Array; bareFieldDbuVPerM: Float32Array }[];
  /** That of the first period. */
  bareFieldDbuVPerM: Float32Array;
}

export interface Receiver extends LatLon {
  /** The air temperature along the whole path. It replaces the scenario's periods with one. */
  temperatureC?: number;
}

/** The field at one place, solved along its own geodesic. */
export interface PointField {
  distanceKm: number;
  azimuthDeg: number;
  /** The mean share of forest along the path, from 0 to 1. */
  pathForestShare: number;
  periods: { label: string; fieldDbuVPerM: number }[];
  /** The layers that lack data on land along a part of the path, where their defaults were assumed. */
  gaps: LayerKey[];
}

export interface PointOptions extends RunOptions {
  /** Multiplies the conductivity of all land. Water keeps its own. */
  groundScale?: number;
  /** Multiplies the conductivity of the canopy. */
  canopyScale?: number;
}

/** Runs scenarios for their main transmitter, and keeps whatever the next run can use again. */
export interface Predictor {
  readonly platform: Platform;
  /** Lends its threads. */
  readonly delegate: Delegate;
  predict(scenario: ScenarioInput, options?: PredictOptions): Promise<Prediction>;
  profiles(scenario: ScenarioInput, azimuthsDeg: number[], options?: RunOptions): Promise<Profile[]>;
  /** Receivers may lie beyond the scenario's radius. */
  points(scenario: ScenarioInput, receivers: Receiver[], options?: PointOptions): Promise<PointField[]>;
  /** Gives a function for trials of the field. They use the layers that are open, and displace nothing that is kept. */
  aside(): (scenario: ScenarioInput, trial: Partial<Conditions>, options: RunOptions) => Promise<Prediction>;
  /** Forgets everything read and computed. Call it when a file changes under the same name. */
  forget(): void;
  /** Stops the threads. */
  close(): void;
}
