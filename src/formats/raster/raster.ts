import type { Affine } from '../../geo/affine.js';
import type { Crs } from '../../geo/crs.js';

export interface RasterBand {
  /** The file's own description of the band. */
  name?: string;
  /** As the file spells it. */
  unit?: string;
  /** ISO 8601, in UTC, where the file has a time axis. */
  time?: string;
}

export interface RasterLevel {
  width: number;
  height: number;
  /** The height of a tile or strip. Reading whole multiples of it decodes nothing twice. */
  blockHeight: number;
}

/** Whole pixels, wholly inside the level they are read from. */
export interface PixelWindow {
  column: number;
  row: number;
  width: number;
  height: number;
}

export interface ReadPixels {
  /**
   * Row by row, with scale and offset applied, and NaN for nodata or masked pixels. `band` counts from 0.
   * @param spare An earlier result that is no longer needed, whose memory may be used again. Over a large raster,
   * fresh memory costs more than the decoding.
   */
  (band: number, level: number, window: PixelWindow, spare?: Float32Array): Promise<Float32Array>;
  /**
   * The same pixels in a quarter of the memory, where the file holds plain bytes. Fills `out` with them as stored, and
   * gives the value that each of the 256 stands for. It belongs to the function, so a raster that copies another and
   * replaces `read` cannot inherit it.
   */
  asBytes?(band: number, level: number, window: PixelWindow, out: Uint8Array): Promise<Float32Array>;
}

/** A georeferenced grid in any format. Opening one reads its header only. */
export interface Raster {
  readonly name: string;
  /** For people: `GeoTIFF`, `NetCDF 4`, `ESRI ASCII grid`. */
  readonly format: string;
  /** The NetCDF variable being read. */
  readonly variable?: string;
  readonly crs: Crs;
  /** Of level 0. */
  readonly transform: Affine;
  /** Full resolution first, then ever coarser overviews of the same extent. */
  readonly levels: readonly RasterLevel[];
  readonly bands: readonly RasterBand[];
  /** Whether the file has a colour table, as class rasters often do. */
  readonly paletted: boolean;
  /** The file's descriptive tags or attributes. */
  readonly metadata: Readonly<Record<string, string>>;
  readonly read: ReadPixels;
}

export interface RasterOptions {
  /** The NetCDF variable. */
  variable?: string;
  /** Chooses among a NetCDF file's variables when `variable` is not given: those it accepts are the candidates. */
  prefer?: (variable: { name: string; unit?: string; standardName?: string; longName?: string }) => boolean;
  /** Overrides the file's coordinate system: an EPSG code, a PROJ string or WKT. */
  crs?: string;
  /** Further values that mean no data, as stored or, if they have a fraction, as scaled. */
  nodata?: readonly number[];
  /** The layer's flag, such as `--forest`, so that a message can name `--forest-crs` as the cure. */
  flag?: string;
}
