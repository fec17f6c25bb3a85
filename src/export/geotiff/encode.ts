import { type Delegate, doHere } from '../../base/chore.js';
import type { Deflate } from '../../base/files.js';
import type { GridMap } from '../../geo/grid.js';
import type { Rgb } from '../colours.js';
import { bandCompressor, type Level } from './band.js';
import { assembleTiff, type Directory } from './container.js';
import { gridTags, type PixelFormat, pixelTags, textTags } from './tags.js';
import { chooseTileSide, FLOAT_NODATA } from './tiles.js';

/** A map of classes, written as bytes. */
export interface ByteMap extends Omit<GridMap, 'bands'> {
  bands: { name: string; values: Uint8Array }[];
  nodata?: number;
  /** Colours by pixel value, for a map of one band. */
  colourTable?: Readonly<Record<number, Rgb>>;
}

interface GeoTiffOptions {
  deflate: Deflate;
  /** Lets other threads cut the bands into tiles, as well as compress them. */
  delegate?: Delegate;
  /** Items that `gdalinfo` lists under Metadata. */
  metadata?: Record<string, string>;
  /** Whether the values are codes, which overviews must pick from and not average. Bytes always are. */
  categorical?: boolean;
  signal?: AbortSignal;
}

/** Enough to keep the other threads busy while the caller does something else. */
const BANDS_AT_ONCE = 3;
/** Of each band, at up to 1 MB each. */
const TILES_AT_ONCE = 4;
/** A larger band is not worth its copy, and is sooner done with its tiles compressed side by side. */
const MOST_BYTES_DELEGATED = 4e6;

function formatOf(map: GridMap | ByteMap): PixelFormat {
  const common = { bandCount: map.bands.length, tileSide: chooseTileSide(map.grid.width, map.grid.height) };
  if (map.bands[0].values instanceof Float32Array) return { ...common, float: true, nodata: FLOAT_NODATA };
  const { nodata, colourTable } = map as ByteMap;
  return { ...common, float: false, nodata, colourTable };
}

/** Gives the levels of each band. */
async function compressBands(map: GridMap | ByteMap, format: PixelFormat, options: GeoTiffOptions): Promise<Level[][]> {
  const { deflate, delegate = doHere, categorical = false, signal } = options;
  const { width, height } = map.grid;
  const common = {
    tileSide: format.tileSide,
    categorical: categorical || !format.float,
    decibels: map.unit.startsWith('dB'),
  };
  const queue = map.bands.entries();
  const bands: Level[][] = [];
  const compressInTurn = async (): Promise<void> => {
    const compressor = bandCompressor(deflate, TILES_AT_ONCE, signal);
    for (const [i, { values }] of queue) {
      signal?.throwIfAborted();
      const run = values.byteLength <= MOST_BYTES_DELEGATED ? delegate : doHere;
      bands[i] = await run(compressor, { ...common, plane: { values, width, height } });
    }
  };
  await Promise.all(Array.from({ length: BANDS_AT_ONCE }, compressInTurn));
  return bands;
}

/**
 * A cloud-optimised GeoTIFF. Float32 bands have nodata -9999 for NaN, and are rounded so that they compress: decibels
 * to 1/256 dB, and anything else to 16 significant bits.
 */
export async function encodeGeoTiff(map: GridMap | ByteMap, options: GeoTiffOptions): Promise<Uint8Array> {
  const format = formatOf(map);
  const names = map.bands.map((band) => band.name);
  const description = { ...gridTags(map.grid), ...textTags(map.title, map.unit, names, options.metadata ?? {}) };
  const bands = await compressBands(map, format, options);
  const directories = bands[0].map(
    ({ width, height }, level): Directory => ({
      tags: pixelTags(width, height, format, level > 0),
      tiles: bands.flatMap((levels) => levels[level].tiles),
    }),
  );
  Object.assign(directories[0].tags, description);
  return assembleTiff(directories);
}
