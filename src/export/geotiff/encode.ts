import type { Deflate } from '../../base/files.js';
import { sameRoom } from '../../base/room.js';
import type { GridMap } from '../../geo/grid.js';
import type { Rgb } from '../colours.js';
import { assembleTiff, type Directory } from './container.js';
import { gridTags, type PixelFormat, pixelTags, textTags } from './tags.js';
import { byteTile, chooseTileSide, FLOAT_NODATA, floatTile, halveByMean, halveByPicking, type Plane } from './tiles.js';

/** A map of classes, written as bytes. */
export interface ByteMap extends Omit<GridMap, 'bands'> {
  bands: { name: string; values: Uint8Array }[];
  nodata?: number;
  /** Colours by pixel value, for a map of one band. */
  colourTable?: Readonly<Record<number, Rgb>>;
}

interface GeoTiffOptions {
  deflate: Deflate;
  /** Items that `gdalinfo` lists under Metadata. */
  metadata?: Record<string, string>;
  /** Whether the values are codes, which overviews must pick from and not average. Bytes always are. */
  categorical?: boolean;
  signal?: AbortSignal;
}

/** At most 1 MB each, and enough to keep the compressing threads busy while the caller does something else. */
const TILES_IN_FLIGHT = 10;

function formatOf(map: GridMap | ByteMap): PixelFormat {
  const common = { bandCount: map.bands.length, tileSide: chooseTileSide(map.grid.width, map.grid.height) };
  if (map.bands[0].values instanceof Float32Array) return { ...common, float: true, nodata: FLOAT_NODATA };
  const { nodata, colourTable } = map as ByteMap;
  return { ...common, float: false, nodata, colourTable };
}

/** Where each tile lies, band by band. Overviews halve the image until it fits one tile, and hold until the next band. */
function* tilePlaces(
  map: GridMap | ByteMap,
  { float, tileSide }: PixelFormat,
  categorical: boolean,
): Generator<{ level: number; plane: Plane; left: number; top: number }> {
  const halve = float && !categorical ? halveByMean : halveByPicking;
  const nextRoom = sameRoom();
  for (const { values } of map.bands) {
    const room = nextRoom();
    let plane: Plane = { values, width: map.grid.width, height: map.grid.height };
    for (let level = 0; ; level++, plane = halve(plane, room)) {
      for (let top = 0; top < plane.height; top += tileSide) {
        for (let left = 0; left < plane.width; left += tileSide) yield { level, plane, left, top };
      }
      if (Math.max(plane.width, plane.height) <= tileSide) break;
    }
  }
}

/**
 * A cloud-optimised GeoTIFF. Float32 bands have nodata -9999 for NaN, and are rounded so that they compress: decibels
 * to 1/256 dB, and anything else to 16 significant bits.
 */
export async function encodeGeoTiff(map: GridMap | ByteMap, options: GeoTiffOptions): Promise<Uint8Array> {
  const format = formatOf(map);
  const names = map.bands.map((band) => band.name);
  const description = { ...gridTags(map.grid), ...textTags(map.title, map.unit, names, options.metadata ?? {}) };
  const directories: Directory[] = [];
  const queue = tilePlaces(map, format, options.categorical ?? false);
  const { float, tileSide } = format;
  const cut = float ? floatTile : byteTile;
  const decibels = map.unit.startsWith('dB');

  const compressTiles = async (): Promise<void> => {
    let bytes: Uint8Array | undefined;
    for (const { level, plane, left, top } of queue) {
      options.signal?.throwIfAborted();
      bytes = bytes?.fill(0) ?? new Uint8Array((float ? 4 : 1) * tileSide ** 2);
      cut(bytes, plane, left, top, tileSide, decibels);
      directories[level] ??= { tags: pixelTags(plane.width, plane.height, format, level > 0), tiles: [] };
      const { tiles } = directories[level];
      const at = tiles.length++;
      tiles[at] = await options.deflate(bytes);
    }
  };
  await Promise.all(Array.from({ length: TILES_IN_FLIGHT }, compressTiles));
  Object.assign(directories[0].tags, description);
  return assembleTiff(directories);
}
