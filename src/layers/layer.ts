import type { Raster } from '../formats/raster/raster.js';
import type { Shape } from '../formats/vector/shapes.js';
import type { Bounds } from '../geo/geodesic.js';

/** How a layer's input was understood, in words for its user. */
export interface LayerReading {
  /** One line, such as `15 m everywhere` or `GeoTIFF, 570 × 370, percent`. */
  description: string;
  files: string[];
  format?: string;
  crs?: string;
  unit?: string;
  legend?: string;
  variable?: string;
  /** The band in use, counting from 1, and what else could be chosen. */
  band?: number;
  bandNames?: string[];
  /** Doubts and assumptions that the summary should repeat. */
  warnings: string[];
}

export interface ConstantLayer<T> {
  kind: 'constant';
  value: T;
  reading: LayerReading;
}

export interface RasterPart<T> {
  raster: Raster;
  /** Counts from 0. */
  band: number;
  /**
   * Turns a pixel (never NaN) into the layer's quantity; undefined for a code that means "no data". Throws an
   * `InputError` for a value that the chosen unit or legend cannot explain.
   */
  decode(pixel: number): T | undefined;
  /** A pixel in the layer's unit (percent for cover), however implausible. Absent where pixels are classes. */
  asRead?(pixel: number): number;
  /** The legend's name for a class. */
  className?(pixel: number): string | undefined;
}

/** One raster or a mosaic. Parts may differ in projection and resolution; where they overlap, the last with data wins. */
export interface RasterLayer<T> {
  kind: 'raster';
  parts: RasterPart<T>[];
  /** The coarsest level that may stand in for the pixels: 0 where overviews would misread, as averaged classes do. */
  coarsestLevel: number;
  reading: LayerReading;
}

/** Where shapes overlap, the last wins. */
export interface PolygonLayer<T> {
  kind: 'polygons';
  /** At least the shapes that touch `bounds` or its copies a whole turn east or west, in order. */
  shapes(bounds: Bounds): Promise<Shape<T>[]>;
  /** The value outside every shape; undefined for "no data". */
  outside: T | undefined;
  reading: LayerReading;
}

/** A quantity over the earth. It knows nothing of what it is used for. */
export type Layer<T> = ConstantLayer<T> | RasterLayer<T> | PolygonLayer<T>;

/** Shares of a pixel, from 0 to 1. */
export interface Cover {
  forest: number;
  lake: number;
  sea: number;
  /** Water that the source does not call sea or lake. It counts as sea where the water layer has sea. */
  water: number;
}

export interface Period {
  /** Unique within a run: `Jan`, `2022-07-01 12:00`, `-5 °C`. */
  label: string;
  temperatureC: ConstantLayer<number> | RasterLayer<number>;
}

export interface TemperatureLayer {
  periods: Period[];
  reading: LayerReading;
}

/** Conductivity in S/m, with the ground type's permittivity, or the default where a conductivity was given alone. */
export type GroundLayer = Layer<number> & { permittivity: number };

/** The quantities that may be averaged over a cell, in place of a layer's own values. */
export interface Channels<T> {
  count: number;
  write(value: T, out: Float64Array): void;
  /** Whatever `write` depends on beside the value, so that a change reads the layer again. */
  dependsOn?: unknown;
}
