import { InputError } from '../../base/errors.js';
import { WGS84 } from '../../geo/crs.js';
import type { Bounds } from '../../geo/geodesic.js';
import type { PixelWindow, Raster } from '../raster/raster.js';
import { boundsOf } from '../vector/shapes.js';
import { type Crossing, type Lattice, type ScanLines, scanLines } from './scan-lines.js';
import { type M3File, UNKNOWN } from './segments.js';

// The boundaries have gaps and swapped sides, so they make no closed rings. Instead, a pixel looks west, east, north
// and south, and the nearest boundary each way says what lies on its side. One fault is outvoted by the other three.

/** The file's own precision: about 1 km. */
const PIXEL_DEG = 0.01;
/** Of all the boundaries together. Far more than the real map has, and what memory can hold. */
const MAX_LENGTH_DEG = 50_000;
/** Beyond the tiles, a place has a value only where boundaries all but surround it. */
const VOTES_OFF_TILES = 3;
const NO_WITNESS = -1;

/** The value that most witnesses give; in a tie, that of the nearest. */
function vote(values: Float64Array, distances: Float64Array, leastVotes: number): number {
  let winner = UNKNOWN;
  let bestScore = leastVotes;
  for (let i = 0; i < 4; i++) {
    if (values[i] === NO_WITNESS) continue;
    let score = 1 / (2 + distances[i]);
    for (let j = 0; j < 4; j++) if (values[j] === values[i]) score++;
    if (score < bestScore) continue;
    winner = values[i];
    bestScore = score;
  }
  return winner;
}

function readWindow(
  { rows, columns }: ScanLines,
  lattice: Lattice,
  tiles: Bounds[],
  window: PixelWindow,
): Float32Array {
  const pixels = new Float32Array(window.width * window.height);
  const values = new Float64Array(4);
  const distances = new Float64Array(4);

  /** Notes the witnesses on either side of a place, in `slot` and the next. Gives how many crossings lie before it. */
  function look(line: Crossing[], place: number, passed: number, slot: number): number {
    let next = passed;
    while (next < line.length && line[next].at <= place) next++;
    values[slot] = next > 0 ? line[next - 1].after : NO_WITNESS;
    distances[slot] = next > 0 ? place - line[next - 1].at : 0;
    values[slot + 1] = next < line.length ? line[next].before : NO_WITNESS;
    distances[slot + 1] = next < line.length ? line[next].at - place : 0;
    return next;
  }

  const passedInColumn = new Int32Array(window.width);
  for (let y = 0; y < window.height; y++) {
    const row = window.row + y;
    const lat = lattice.north - (row + 0.5) * PIXEL_DEG;
    const tilesOfRow = tiles.filter(({ south, north }) => lat >= south && lat <= north);
    let passedInRow = 0;
    for (let x = 0; x < window.width; x++) {
      const column = window.column + x;
      passedInRow = look(rows[row], column + 0.5, passedInRow, 0);
      passedInColumn[x] = look(columns[column], row + 0.5, passedInColumn[x], 2);
      let value = values[0];
      const hasMajority = value !== NO_WITNESS && value === values[1] && (value === values[2] || value === values[3]);
      if (!hasMajority) {
        const lon = lattice.west + (column + 0.5) * PIXEL_DEG;
        const isOnTile = tilesOfRow.some(({ west, east }) => lon >= west && lon <= east);
        value = vote(values, distances, isOnTile ? 1 : VOTES_OFF_TILES);
      }
      pixels[y * window.width + x] = value === UNKNOWN ? Number.NaN : value;
    }
  }
  return pixels;
}

/** The M3 map as a raster in mS/m. Only the windows that are read are worked out. */
export function m3Raster(name: string, { segments, tiles }: M3File): Raster {
  const lengthDeg = segments.reduce((sum, s) => sum + Math.abs(s.lat2 - s.lat1) + Math.abs(s.lon2 - s.lon1), 0);
  if (lengthDeg > MAX_LENGTH_DEG) {
    throw new InputError(`${name} has far more boundary than the M3 map. Give the FCC's m3.seq as downloaded.`);
  }
  const box = boundsOf([
    ...segments.map(({ lon1, lat1, lon2, lat2 }) => [lon1, lat1, lon2, lat2]),
    ...tiles.map(({ west, south, east, north }) => [west, south, east, north]),
  ]);
  const west = Math.floor(box.west);
  const north = Math.ceil(box.north);
  const width = Math.round(Math.max(1, Math.ceil(box.east) - west) / PIXEL_DEG);
  const height = Math.round(Math.max(1, north - Math.floor(box.south)) / PIXEL_DEG);
  const lattice = { west, north, pixelDeg: PIXEL_DEG, width, height };
  const lines = scanLines(segments, lattice);
  return {
    name,
    format: 'FCC M3 map',
    crs: WGS84,
    transform: [west, PIXEL_DEG, 0, north, 0, -PIXEL_DEG],
    levels: [{ width, height, blockHeight: 1 }],
    bands: [{ unit: 'mS/m' }],
    paletted: false,
    metadata: {},
    read: async (_band, _level, window) => readWindow(lines, lattice, tiles.length ? tiles : [box], window),
  };
}
