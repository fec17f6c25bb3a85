import type { MapStyle } from '../../export/map-style.js';
import type { Circle } from '../../geo/geodesic.js';
import type { Grid, GridLocator } from '../../geo/grid.js';
import type { Plan } from '../../planning/types.js';
import type { ServiceLevel } from '../../settings/levels.js';
import type { ComputedPrediction } from '../state/computed.js';
import type { ViewName, ViewSettings } from '../state/view-settings.js';

export type Range = readonly [min: number, max: number];

/** What a view draws from. */
export interface ViewInputs {
  result: ComputedPrediction;
  plan?: Plan;
  settings: ViewSettings;
  /** The chosen period, within those that there are. */
  period: number;
  /** The ends of the colour scale of every field, in dBµV/m. */
  fieldRange: Range;
}

/** One band, and how to read it. */
export interface Drawing {
  grid: Grid;
  values: Float32Array;
  style: MapStyle;
  unit: string;
  /** Which period or periods it is of. */
  when: string;
  /** A value in words, where a number and the unit will not do. */
  describe?(value: number): string;
  /** The field, on the same grid, whose service contours go over it. */
  field?: Float32Array;
  /** Where it is not the main transmitter's circle alone. */
  circles?: Circle[];
}

export interface Picture extends Drawing {
  view: ViewName;
  locator: GridLocator;
  circles: Circle[];
  /** The service levels, with the area that `field` has above each. Empty where there is no field. */
  levels: (ServiceLevel & { areaKm2: number })[];
}
