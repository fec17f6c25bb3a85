import { promisify } from 'node:util';
import zlib from 'node:zlib';
import type { Grid, GridMap } from '../../../src/geo/grid.js';

export const deflate = promisify(zlib.deflate);

export function gridOf(width: number, height: number, rest: Partial<Grid> = {}): Grid {
  return {
    epsg: 4326,
    geographic: true,
    width,
    height,
    left: 20,
    top: 64,
    pixelWidth: 0.02,
    pixelHeight: 0.01,
    ...rest,
  };
}

export function mapOf(
  grid: Grid,
  bandCount: number,
  value: (column: number, row: number, band: number) => number,
): GridMap {
  const bands = Array.from({ length: bandCount }, (_, band) => ({
    name: `Band ${band}`,
    values: new Float32Array(grid.width * grid.height).map((_, i) =>
      value(i % grid.width, Math.floor(i / grid.width), band),
    ),
  }));
  return { grid, title: 'Field strength', unit: 'dBµV/m', bands };
}

export const wave = (column: number, row: number, band: number) =>
  (column + row) % 11 === 5 ? Number.NaN : 90 * Math.sin(column / 31 + band) + row / 17;
