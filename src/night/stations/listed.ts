import type { LatLon } from '../../geo/geodesic.js';

/** How a listed station transmits by day, or by night. Some move at dusk. */
export interface Operation extends LatLon {
  powerKw: number;
  /** A list holds no patterns, so this only says that the real one is unknown. */
  directional: boolean;
  towerHeightDeg?: number;
}

export interface ListedStation {
  name: string;
  frequencyKHz: number;
  isClassA: boolean;
  /** Absent while it is off the air. */
  day?: Operation;
  night?: Operation;
}

/** The stations of a list that are on channels of interest. */
export interface StationList {
  stations: ListedStation[];
  /** On any channel. */
  count: number;
  /** What the kind of file leaves to be assumed. */
  assumptions: string[];
  warnings: string[];
}

/** Enters one of a station's rows. Of two for the same hours, the stronger stands. */
export function enterOperation(station: ListedStation, hours: 'day' | 'night', operation: Operation): void {
  if (operation.powerKw > (station[hours]?.powerKw ?? 0)) station[hours] = operation;
}
