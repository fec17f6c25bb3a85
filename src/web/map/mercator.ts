import { type Bounds, RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { Grid } from '../../geo/grid.js';

/** Where the square Mercator map ends. */
const MAX_LAT = 85.05;
const MAX_ROWS = 4096;

const mercatorY = (lat: number): number => Math.asinh(Math.tan(lat * RADIANS_PER_DEGREE));
const latOf = (y: number): number => Math.atan(Math.sinh(y)) / RADIANS_PER_DEGREE;

export const onMercator = (lat: number): number => Math.max(-MAX_LAT, Math.min(MAX_LAT, lat));

type Corner = [lon: number, lat: number];

/** In the order in which MapLibre places an image. */
export function corners({ west, south, east, north }: Bounds): [Corner, Corner, Corner, Corner] {
  return [
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
}

/**
 * MapLibre stretches an image evenly in Mercator's y, where a grid's rows are even in latitude: at 62°N the middle of
 * a 600 km map would be 13 km out. This gives, for each row of an image that is even in y, the grid's row to show.
 */
export function mercatorRows(grid: Grid): { rows: Uint32Array; north: number; south: number } {
  const north = onMercator(grid.top);
  const south = onMercator(grid.top - grid.height * grid.pixelHeight);
  const top = mercatorY(north);
  const bottom = mercatorY(south);
  const rows = new Uint32Array(Math.min(MAX_ROWS, 2 * grid.height)).map((_, i, { length }) => {
    const row = (grid.top - latOf(top + ((i + 0.5) / length) * (bottom - top))) / grid.pixelHeight;
    return Math.max(0, Math.min(grid.height - 1, Math.floor(row)));
  });
  return { rows, north, south };
}
