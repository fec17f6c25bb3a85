// Reads the rasters of layers/world, whose format layers/world/README.md describes.
import type { ReadBuiltin } from '../../base/files.js';
import { WGS84 } from '../../geo/crs.js';
import { inflate } from '../raster/codecs/inflate.js';
import type { PixelWindow, Raster, RasterBand } from '../raster/raster.js';
import { signed } from './decode.loops.js';
import { builtinReader } from './reader.js';

export type WorldRasterName = 'elevation' | 'forest' | 'temperature';

interface Level {
  /** The height is half of it. */
  width: number;
  tileWidth: number;
  tileHeight: number;
  path(tileRow: number, tileColumn: number): string;
}

interface WorldRaster {
  levels: Level[];
  /** A band is a sum of the stored planes, each times its weight. */
  bands: (RasterBand & { weights: number[] })[];
}

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const ELEVATION_STEP_M = 10;
const TEMPERATURE_STEP_C = 0.1;

/** The planes are the year's mean, then the cosine and sine of each of its first two harmonics. */
function monthWeights(month: number): number[] {
  const angleRad = (2 * Math.PI * month) / MONTHS.length;
  const waves = [1, Math.cos(angleRad), Math.sin(angleRad), Math.cos(2 * angleRad), Math.sin(2 * angleRad)];
  return waves.map((wave) => wave * TEMPERATURE_STEP_C);
}

function tiled(folder: string, width: number, side: number): Level {
  return { width, tileWidth: side, tileHeight: side, path: (row, column) => `world/${folder}/${row}-${column}.bin` };
}

function whole(file: string, width: number): Level {
  return { width, tileWidth: width, tileHeight: width / 2, path: () => `world/${file}.bin` };
}

const RASTERS: Record<WorldRasterName, WorldRaster> = {
  elevation: {
    levels: [tiled('elevation', 4320, 120), tiled('elevation-overview', 720, 120)],
    bands: [{ name: 'elevation', unit: 'm', weights: [ELEVATION_STEP_M] }],
  },
  forest: { levels: [whole('forest', 1200)], bands: [{ name: 'forest', unit: '%', weights: [1] }] },
  temperature: {
    levels: [tiled('temperature', 360, 90)],
    bands: MONTHS.map((name, month) => ({ name, unit: '°C', weights: monthWeights(month) })),
  },
};

async function decodeTile(packed: Uint8Array, count: number): Promise<Int16Array | undefined> {
  const bytes = await inflate(packed, 2 * count).catch(() => undefined);
  if (bytes?.length !== 2 * count) return undefined;
  const values = new Int16Array(count);
  let value = 0;
  for (let i = 0; i < count; i++) {
    value += signed(bytes[i] | (bytes[count + i] << 8));
    values[i] = value;
  }
  return values;
}

/** A reader for each count of values in a tile. */
const tileReaders = new Map<number, (readBuiltin: ReadBuiltin, path: string) => Promise<Int16Array>>();

function readTile(readBuiltin: ReadBuiltin, path: string, count: number): Promise<Int16Array> {
  const read = tileReaders.get(count) ?? builtinReader((bytes) => decodeTile(bytes, count));
  tileReaders.set(count, read);
  return read(readBuiltin, path);
}

async function readWindow(
  readBuiltin: ReadBuiltin,
  level: Level,
  weights: number[],
  window: PixelWindow,
): Promise<Float32Array> {
  const { tileWidth, tileHeight } = level;
  const planeSize = tileWidth * tileHeight;
  const out = new Float32Array(window.width * window.height);
  const right = window.column + window.width;
  const bottom = window.row + window.height;

  async function paste(tileRow: number, tileColumn: number): Promise<void> {
    const tile = await readTile(readBuiltin, level.path(tileRow, tileColumn), planeSize * weights.length);
    const top = tileRow * tileHeight;
    const left = tileColumn * tileWidth;
    for (let row = Math.max(top, window.row); row < Math.min(top + tileHeight, bottom); row++) {
      for (let column = Math.max(left, window.column); column < Math.min(left + tileWidth, right); column++) {
        const from = (row - top) * tileWidth + column - left;
        let sum = 0;
        for (let plane = 0; plane < weights.length; plane++) sum += weights[plane] * tile[plane * planeSize + from];
        out[(row - window.row) * window.width + column - window.column] = sum;
      }
    }
  }

  const pastes: Promise<void>[] = [];
  for (let row = Math.floor(window.row / tileHeight); row * tileHeight < bottom; row++) {
    for (let column = Math.floor(window.column / tileWidth); column * tileWidth < right; column++) {
      pastes.push(paste(row, column));
    }
  }
  await Promise.all(pastes);
  return out;
}

/** A raster of the whole earth from 180°W, 90°N, with no gaps. It loads only the tiles that are read. */
export function openWorldRaster(name: WorldRasterName, readBuiltin: ReadBuiltin): Raster {
  const { levels, bands } = RASTERS[name];
  const pixelDeg = 360 / levels[0].width;
  return {
    name: `built-in ${name}`,
    format: 'Built-in',
    crs: WGS84,
    transform: [-180, pixelDeg, 0, 90, 0, -pixelDeg],
    levels: levels.map(({ width, tileHeight }) => ({ width, height: width / 2, blockHeight: tileHeight })),
    bands: bands.map((band) => ({ name: band.name, unit: band.unit })),
    paletted: false,
    metadata: {},
    read: (band, level, window) => readWindow(readBuiltin, levels[level], bands[band].weights, window),
  };
}
