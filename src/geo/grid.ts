import { degreeLengthsM, type LatLon } from './geodesic.js';

/** A north-up grid of pixels, stored row by row from the top. Plain data, so it can pass between threads. */
export interface Grid {
  epsg: number;
  /** Whether x and y are longitude and latitude. If so, a grid across 180° runs on past ±180. */
  geographic: boolean;
  width: number;
  height: number;
  /** The outer corner of the top left pixel, and a pixel's sides (both positive), in the system's own units. */
  left: number;
  top: number;
  pixelWidth: number;
  pixelHeight: number;
}

/** The latitude of the middle of a geographic grid's row. */
export function rowLat(grid: Grid, row: number): number {
  return grid.top - (row + 0.5) * grid.pixelHeight;
}

/** The area of each pixel in a geographic grid's row. */
export function rowPixelAreaKm2(grid: Grid, row: number): number {
  const { eastM, northM } = degreeLengthsM(rowLat(grid, row));
  return (eastM * grid.pixelWidth * northM * grid.pixelHeight) / 1e6;
}

export interface Band {
  name: string;
  /** NaN where there is no value. */
  values: Float32Array;
}

/** One quantity over a grid: what one GeoTIFF holds. */
export interface GridMap {
  grid: Grid;
  /** For people, such as `Field strength`. */
  title: string;
  unit: string;
  bands: Band[];
}

/** A grid's pixel coordinates, in which the top left pixel's centre is (0.5, 0.5), against places on the earth. */
export interface GridLocator {
  toLatLon(column: number, row: number): LatLon;
  toPixel(point: LatLon): [column: number, row: number];
  /** The true area, on the ellipsoid, of the pixel with these whole-number coordinates. */
  pixelAreaKm2(column: number, row: number): number;
}
