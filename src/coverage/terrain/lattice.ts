import type { Warp } from '../../geo/warp.js';
import type { Channels, RasterLayer } from '../../layers/layer.js';
import type { Pace } from '../run/pace.js';
import type { Lattice } from '../sampling/climate.js';
import { resolutionM } from '../sampling/placement.js';
import type { WorkingGrid } from '../sampling/reduction.js';
import { missesCircle } from '../sampling/sampler.js';
import { createSite, type Polar, type Site } from '../sampling/site.js';
import { readWorkingGrids } from '../sampling/working-grid.js';
import { bicubic, cubicWeights } from './cubic.loops.js';

/** An elevation layer on a square of nodes over a site's plane, whatever its tiles and projections. */
export interface HeightLattice extends Lattice {
  /** The finest detail that it holds. */
  detailM: number;
  /** The parts of each height above and below sea level, kept apart so that the sea's bed can be left out. */
  aboveM: Float32Array;
  belowM: Float32Array;
  /** 1 where the layer has no data; absent if it has data throughout. */
  voids?: Uint8Array;
}

const MOST_INTERVALS = 2400;
/** The nodes reach this far past the last cell, for its interpolation. */
const MARGIN_NODES = 3;
/** Tiles are sought once for so many nodes of a row. */
const RUN_NODES = 32;

const ABOVE_AND_BELOW: Channels<number> = {
  count: 2,
  write(heightM, out) {
    out[0] = Math.max(0, heightM);
    out[1] = Math.min(0, heightM);
  },
};

interface Tile {
  grid: WorkingGrid;
  warp: Warp;
}

interface Sum {
  aboveM: number;
  belowM: number;
  weight: number;
}

/** What the tiles give at one node. The cubic serves where it is whole, and the linear beside voids and edges. */
const cubic: Sum = { aboveM: 0.5, belowM: 0.5, weight: 0.5 };
const linear: Sum = { aboveM: 0.5, belowM: 0.5, weight: 0.5 };
const across = new Float64Array(4);
const down = new Float64Array(4);

const isWhole = ({ weight }: Sum): boolean => Math.abs(weight - 1) < 1e-4;

/** Pixel coordinates that are whole at the pixels' centres. */
const columnIn = ({ grid: { toPixel: t }, warp }: Tile): number => t[0] + t[1] * warp.u + t[2] * warp.v - 0.5;
const rowIn = ({ grid: { toPixel: t }, warp }: Tile): number => t[3] + t[4] * warp.u + t[5] * warp.v - 0.5;

function addPixel(sum: Sum, { planes }: WorkingGrid, pixel: number, weight: number): void {
  sum.aboveM += weight * (planes[0]?.[pixel] ?? 0);
  sum.belowM += weight * (planes[1]?.[pixel] ?? 0);
  sum.weight += weight * (1 - (planes[2]?.[pixel] ?? 0));
}

/** Adds the sixteen pixels around a place. Those of a neighbouring tile complete them across a seam. */
function addTile(grid: WorkingGrid, x: number, y: number): void {
  const { width, height, extent, planes } = grid;
  const left = Math.floor(x) - 1;
  const top = Math.floor(y) - 1;
  if (!(left > -4 && left < width && top > -4 && top < height)) return;
  cubicWeights(x - left - 1, across);
  cubicWeights(y - top - 1, down);
  const corner = top * width + left;
  const inside = left >= extent.left && left + 4 <= extent.right && top >= extent.top && top + 4 <= extent.bottom;
  if (inside && cubic.weight === 0 && !(planes[2] && bicubic(planes[2], corner, width, across, down))) {
    cubic.aboveM = planes[0] ? bicubic(planes[0], corner, width, across, down) : 0;
    cubic.belowM = planes[1] ? bicubic(planes[1], corner, width, across, down) : 0;
    cubic.weight = 1;
    return;
  }
  const settled = linear.weight > 0.999;
  for (let row = Math.max(0, top); row < Math.min(height, top + 4); row++) {
    for (let column = Math.max(0, left); column < Math.min(width, left + 4); column++) {
      const columnShare = Math.min(column + 1, extent.right) - Math.max(column, extent.left);
      const share = columnShare * (Math.min(row + 1, extent.bottom) - Math.max(row, extent.top));
      const nearness = Math.max(0, 1 - Math.abs(x - column)) * Math.max(0, 1 - Math.abs(y - row));
      addPixel(cubic, grid, row * width + column, share * across[column - left] * down[row - top]);
      if (!settled) addPixel(linear, grid, row * width + column, share * nearness);
    }
  }
}

function interpolateNode(tiles: readonly Tile[], eastM: number, northM: number): Sum {
  cubic.aboveM = cubic.belowM = cubic.weight = 0;
  linear.aboveM = linear.belowM = linear.weight = 0;
  for (const tile of tiles) {
    tile.warp.at(eastM, northM);
    addTile(tile.grid, columnIn(tile), rowIn(tile));
    if (isWhole(cubic)) return cubic;
  }
  return linear;
}

/** Whether a tile may lie under a short line that runs east. */
function mayTouch(tile: Tile, westM: number, eastM: number, northM: number): boolean {
  tile.warp.at(westM, northM);
  const x = columnIn(tile);
  const y = rowIn(tile);
  tile.warp.at(eastM, northM);
  const reach = 3 + Math.abs(columnIn(tile) - x) + Math.abs(rowIn(tile) - y);
  return !(x < -reach || x > tile.grid.width + reach || y < -reach || y > tile.grid.height + reach);
}

function fillRow(lattice: HeightLattice, tiles: readonly Tile[], row: number): void {
  const { side, spacingM, radiusM, aboveM, belowM } = lattice;
  const middle = (side - 1) / 2;
  const half = Math.floor(Math.sqrt(middle ** 2 - (row - middle) ** 2));
  const northM = row * spacingM - radiusM;
  for (let first = middle - half; first <= middle + half; first += RUN_NODES) {
    const last = Math.min(first + RUN_NODES - 1, middle + half);
    const near = tiles.filter((tile) => mayTouch(tile, first * spacingM - radiusM, last * spacingM - radiusM, northM));
    for (let column = first; column <= last; column++) {
      const node = row * side + column;
      const sum = interpolateNode(near, column * spacingM - radiusM, northM);
      if (sum.weight > 1e-3) {
        // The cubic overshoots at the foot of a coast, and must not invent land below the sea.
        aboveM[node] = (sum.belowM ? sum.aboveM : Math.max(0, sum.aboveM)) / sum.weight;
        belowM[node] = sum.belowM / sum.weight;
      }
      if (sum.weight >= 0.5) continue;
      lattice.voids ??= new Uint8Array(side * side);
      lattice.voids[node] = 1;
    }
  }
}

/** Interpolates a layer smoothly, so that a coarse one gives no cliffs. `aboveM` is NaN in voids and past the circle. */
export async function readHeights(
  layer: RasterLayer<number>,
  site: Site,
  polar: Polar,
  pace: Pace,
): Promise<HeightLattice> {
  const pixelM = resolutionM(layer, site);
  if (!pixelM) throw missesCircle('elevation', layer.reading, site);
  const reachM = polar.steps * polar.stepM;
  const spacingM = Math.max(polar.stepM, Math.min(pixelM / 3, reachM / 64), (2 * reachM) / MOST_INTERVALS);
  const middle = Math.ceil(reachM / spacingM) + MARGIN_NODES;
  const side = 2 * middle + 1;
  const lattice: HeightLattice = {
    side,
    spacingM,
    radiusM: middle * spacingM,
    detailM: Math.max(pixelM, spacingM),
    aboveM: new Float32Array(side * side).fill(Number.NaN),
    belowM: new Float32Array(side * side),
  };
  const around = createSite(site.centre, lattice.radiusM + 2 * pixelM);
  const onRead = (fraction: number): Promise<void> => pace('Reading elevation', fraction);
  const grids = await readWorkingGrids(layer, ABOVE_AND_BELOW, around, 0.75 * spacingM, onRead);
  // The last tile wins, so it comes first.
  const tiles = grids.toReversed().map((grid) => ({ grid, warp: around.warpTo(grid.crs) }));
  for (let row = 0; row < side; row++) {
    if (row % 64 === 0) await onRead(1);
    fillRow(lattice, tiles, row);
  }
  if (lattice.aboveM.every(Number.isNaN)) throw missesCircle('elevation', layer.reading, site);
  return lattice;
}
