export type Corner = [lon: number, lat: number];

/** An outline that is being drawn on the map. */
export interface Sketch {
  corners: Corner[];
  /** The area of known ground that it reshapes, if it is no new one. */
  index?: number;
}
