import { InputError } from '../../base/errors.js';
import type { Bounds } from '../../geo/geodesic.js';
import { lineError } from '../text/header.js';

/** A piece of the boundary between two conductivities. Longitudes are east of Greenwich. */
export interface Segment {
  lat1: number;
  lon1: number;
  lat2: number;
  lon2: number;
  /** In mS/m, or `UNKNOWN`. A level segment has north for east, and south for west. */
  east: number;
  west: number;
}

export interface M3File {
  segments: Segment[];
  /** The parts of the earth that the file says it covers. */
  tiles: Bounds[];
  /** Whether it has its closing row, and so was not cut short. */
  isWhole: boolean;
}

export const UNKNOWN = 0;
const TILE_ID = 9999;
const END_ID = 9998;
const SEA_MS_PER_M = 5000;
/** Values between this and the sea's, such as 102 and 199, are codes. */
const BEST_LAND_MS_PER_M = 100;
const ROW = /^\s*\d+(?:[\s,]+-?(?:\d+\.?\d*|\.\d+)){6}\s*$/;

/** Whether text starts as the M3 map does: with two rows of an id and six numbers. */
export function startsLikeM3(head: string): boolean {
  const rows = head.trim().split(/[\r\n]+/, 2);
  return rows.length === 2 && rows.every((row) => ROW.test(row));
}

function conductivityOf(value: number): number {
  return value === SEA_MS_PER_M || (value > 0 && value <= BEST_LAND_MS_PER_M) ? value : UNKNOWN;
}

/** Reads the FCC's m3.seq. A row is an id, the latitude and west longitude of two ends, and mS/m on either side. */
export function parseM3(file: string, text: string): M3File {
  const map: M3File = { segments: [], tiles: [], isWhole: false };
  for (const [index, row] of text.split(/\r\n?|\n/).entries()) {
    if (!row.trim()) continue;
    const error = (cause: string): InputError =>
      lineError(file, index + 1, `${cause} Give the FCC's m3.seq, whole and as downloaded. Its r2.seq is not read.`);
    if (!ROW.test(row)) throw error('this is not a row of seven numbers.');
    const [id, ...numbers] = row
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    // Segments are numbered past 10,000, so an id alone does not mark a row out.
    const isMarker = numbers.every(Number.isInteger);
    const isTile = isMarker && id === TILE_ID;
    if (isMarker && id === END_ID) {
      map.isWhole = true;
      break;
    }
    // A tile's row has a count of segments before its two corners.
    const [lat1, westLon1, lat2, westLon2, east, west] = isTile ? numbers.slice(1) : numbers;
    const isPlace = (lat: number, westLon: number): boolean => lat >= 0 && lat <= 90 && westLon > 0 && westLon < 360;
    if (!isPlace(lat1, westLon1) || !isPlace(lat2, westLon2)) {
      throw error('these are not north latitudes and west longitudes.');
    }
    if (isTile) map.tiles.push({ south: lat1, west: -westLon1, north: lat2, east: -westLon2 });
    else {
      const sides = { east: conductivityOf(east), west: conductivityOf(west) };
      map.segments.push({ lat1, lon1: -westLon1, lat2, lon2: -westLon2, ...sides });
    }
  }
  if (!map.segments.length) throw new InputError(`${file} holds no boundaries. Download the FCC's m3.seq again.`);
  return map;
}
