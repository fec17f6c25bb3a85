/** A horizontal pattern before any rotation by the user. */
export interface Pattern {
  description: string;
  warnings: string[];
  fromTowers?: boolean;
  /** Takes degrees clockwise from true north, from 0 up to 360. */
  relativeField(azimuthDeg: number): number;
  /** The same above the horizon, where the pattern says how: a table of azimuths does not. */
  elevatedField?(azimuthDeg: number, elevationDeg: number): number;
}

/** One entry of a table, which knows how to say where it stands: a file's line, or a place in a scenario. */
export interface Entry<T> {
  value: T;
  error(cause: string): Error;
}

export function wrapDeg(azimuthDeg: number): number {
  const wrapped = azimuthDeg - 360 * Math.floor(azimuthDeg / 360);
  // A tiny negative angle rounds up to a whole turn.
  return wrapped < 360 ? wrapped : 0;
}
