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

/** The stretch of a scan line between two boundaries, and what each of them says lies there. */
interface Span {
  line: Crossing[];
  /** The index of the crossing that ends it. */
  next: number;
  start: number;
  end: number;
  fromStart: number;
  fromEnd: number;
}

function firstSpan(line: Crossing[]): Span {
  const end = line[0]?.at ?? Infinity;
  return { line, next: 0, start: -Infinity, end, fromStart: NO_WITNESS, fromEnd: line[0]?.before ?? NO_WITNESS };
}

function advance(span: Span, place: number): void {
  while (span.end <= place) {
    span.start = span.end;
    span.fromStart = span.line[span.next++].after;
    span.end = span.line[span.next]?.at ?? Infinity;
    span.fromEnd = span.line[span.next]?.before ?? NO_WITNESS;
  }
}

/** The value that most witnesses give; in a tie, that of the nearest. */
function vote(across: Span, x: number, down: Span, y: number, leastVotes: number): number {
  const values = [across.fromStart, across.fromEnd, down.fromStart, down.fromEnd];
  const distances = [x - across.start, across.end - x, y - down.start, down.end - y];
  let winner = UNKNOWN;
  let bestScore = leastVotes;
  for (let i = 0; i < values.length; i++) {
    if (values[i] === NO_WITNESS) continue;
    let score = 1 / (2 + distances[i]);
    for (let j = 0; j < values.length; j++) if (values[j] === values[i]) score++;
    if (score < bestScore) continue;
    winner = values[i];
    bestScore = score;
  }
  return winner;
}

function readWindow(lines: ScanLines, lattice: Lattice, tiles: Bounds[], window: PixelWindow): Float32Array {
  const pixels = new Float32Array(window.width * window.height);
  const columns = lines.columns.slice(window.column, window.column + window.width).map(firstSpan);
  for (let row = 0; row < window.height; row++) {
    const y = window.row + row + 0.5;
    const lat = lattice.north - y * PIXEL_DEG;
    const isOnTile = new Uint8Array(lattice.width);
    const columnOf = (lon: number): number => Math.round((lon - lattice.west) / PIXEL_DEG);
    for (const { south, north, west, east } of tiles) {
      if (lat >= south && lat <= north) isOnTile.fill(1, columnOf(west), columnOf(east));
    }
    const across = firstSpan(lines.rows[window.row + row]);
    for (let column = 0; column < window.width; column++) {
      const x = window.column + column + 0.5;
      const down = columns[column];
      advance(across, x);
      advance(down, y);
      let value = across.fromStart;
      const hasThreeVotes = value === across.fromEnd && (value === down.fromStart || value === down.fromEnd);
      if (!hasThreeVotes || value === NO_WITNESS) {
        value = vote(across, x, down, y, isOnTile[window.column + column] ? 1 : VOTES_OFF_TILES);
      }
      pixels[row * window.width + column] = value === UNKNOWN ? Number.NaN : value;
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
