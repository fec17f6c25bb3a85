import { compiled } from '../../base/loops/compiled.js';
import type { Room } from '../../base/room.js';
import * as loops from './tiles.loops.js';

const { halveRows, predictTile } = compiled(loops, { halveRows: ['fills'], predictTile: ['changes'] });

export interface Plane {
  values: Float32Array | Uint8Array;
  width: number;
  height: number;
}

/** Stands for NaN in the file: some GIS programs do not honour a nodata value of NaN. */
export const FLOAT_NODATA = -9999;

/** The side, a multiple of 16 and at most 512, that leaves the least padding to compress. */
export function chooseTileSide(width: number, height: number): number {
  const longest = Math.max(width, height);
  if (longest <= 512) return 16 * Math.ceil(longest / 16);
  const padded = (side: number): number => Math.ceil(width / side) * Math.ceil(height / side) * side ** 2;
  const sides = Array.from({ length: 17 }, (_, i) => 512 - 16 * i);
  return sides.reduce((best, side) => (padded(side) < padded(best) ? side : best));
}

export function halveByMean({ values, width, height }: Plane, room: Room): Plane {
  const half = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  const means = room(half.width * half.height);
  halveRows(means, values as Float32Array, width);
  return { values: means, ...half };
}

export function halveByPicking({ values, width, height }: Plane): Plane {
  const half = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  const picked = new (values instanceof Uint8Array ? Uint8Array : Float32Array)(half.width * half.height);
  for (let row = 0, at = 0; row < height; row += 2) {
    for (let column = 0; column < width; column += 2) picked[at++] = values[row * width + column];
  }
  return { ...half, values: picked };
}

export function byteTile(
  tile: Uint8Array,
  { values, width, height }: Plane,
  left: number,
  top: number,
  side: number,
): void {
  const columns = Math.min(side, width - left);
  for (let row = 0; row < Math.min(side, height - top); row++) {
    const start = (top + row) * width + left;
    tile.set(values.subarray(start, start + columns), row * side);
  }
}

export function floatTile(
  tile: Uint8Array,
  plane: Plane,
  left: number,
  top: number,
  side: number,
  decibels: boolean,
): void {
  const rows = plane.values.subarray(top * plane.width, (top + side) * plane.width) as Float32Array;
  predictTile(tile, rows, plane.width, left, side, decibels, FLOAT_NODATA);
}
