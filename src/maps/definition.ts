import type { Platform } from '../base/platform.js';
import type { AirKey } from '../layers/all.js';
import type { CanopyCurve } from '../physics/canopy.js';
import type { RadialSettings, Season, Surface } from '../propagation/radials.js';
import type { Settings } from '../settings/all.js';
import type { Bands } from './bands.js';
import type { Scale } from './scales.js';

export const FIELD_UNIT = 'dBµV/m';

/** What may be varied about a run without sampling its layers again. */
export interface Conditions {
  /** The layer that gives the air's temperature. */
  air: AirKey;
  /** Added to every temperature. */
  offsetC: number;
  curve: CanopyCurve;
  canopyPermittivity: number;
  /** With no trees. */
  bare?: boolean;
  /** Added to the wooded share of the land, wherever it has trees. */
  coverShift?: number;
  /** With no terrain. */
  smooth?: boolean;
}

export interface Solved {
  /** 20·log₁₀|W|. */
  attenuationDb: Bands;
  /** Empty unless it was asked for. */
  phaseRad: Bands;
}

/** Something that a cell has by itself. */
export type CellValue = (surface: Surface, season: Season, radial: number, step: number) => number;

/** Some places around a transmitter, at which a run can be read: a map's pixels, or points along radials. */
export interface Places {
  /** NaN for a pixel outside the circle. */
  distanceKm: Float32Array;
  azimuthDeg: Float32Array;
  solved(conditions: Conditions): Promise<Solved>;
  /** The value of the cell that holds each place. `name` tells one `valueAt` from another, so that it can be kept. */
  cells(name: string, conditions: Conditions, valueAt: CellValue): Promise<Bands>;
}

/** What a map is made from. Whatever is solved is kept for the next map and the next run. */
export interface MapSource extends Places {
  scenario: Settings;
  platform: Pick<Platform, 'files' | 'readBuiltin'>;
  solver: RadialSettings;
  /** The scenario's own conditions, and the field strength in them. */
  usual: Conditions;
  field: Bands;
  fieldUnder(conditions: Conditions): Promise<Bands>;
  /** What the cell under each pixel holds in every period. `cell` is its index in the surface's arrays. */
  sampled(name: string, valueAt: (surface: Surface, cell: number) => number): Promise<Float32Array>;
  /** Of the air, with the offset. */
  temperatureC(): Promise<Bands>;
  /** Of frozen soil and ice. */
  frostDepthM(): Promise<Bands>;
  /** Adds a line to the summary's warnings. */
  warn(warning: string): void;
}

/** How the application offers a map. */
export interface MapView {
  title: string;
  /** What it shows, in a line. */
  about: string;
  group: 'Coverage' | 'Night' | 'Propagation' | 'Network' | 'Inputs';
  /** Whether the field's service contours go over it. */
  contoured?: boolean;
}

export interface MapDefinition {
  /** Of its picture, and of its section in the report. */
  title: string;
  unit: string;
  /** What its values are, for the manual. */
  about: string;
  scale: Scale;
  /** False where another view of the application shows it. */
  view: MapView | false;
}

/** What a scenario needs before something can be made, and the key that gives it. */
export interface Lack {
  message: string;
  key: string;
}

/** One name in a scenario's `outputs`, and the maps that it makes. Each map is written as `<name>.tif` and `.png`. */
export interface OutputDefinition<Maps extends Record<string, MapDefinition> = Record<string, MapDefinition>> {
  maps: Maps;
  /** How many bands a period it holds in memory while it is made, and how many it solves. */
  held: number;
  solved: number;
  needsPhase?: boolean;
  lack?(scenario: Settings): Lack | undefined;
  /** Whether a scenario gets it without asking. */
  isImplied?(scenario: Settings): boolean;
  /** Each map has a band a period, or one band for them all. */
  make(source: MapSource): Promise<Record<keyof Maps, Bands | Float32Array>>;
}

/** Ties the names of the maps that are made to those that are described. */
export function defineOutput<Maps extends Record<string, MapDefinition>>(
  output: OutputDefinition<Maps>,
): OutputDefinition<Maps> {
  return output;
}
