import type { PixelWindow, Raster } from '../../formats/raster/raster.js';
import { bearing, RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { Grid, GridLocator } from '../../geo/grid.js';
import type { Box } from '../../geo/mapping.js';
import { createWarp } from '../../geo/warp.js';
import { placeOfPixel } from './windows.js';

export interface Target {
  grid: Grid;
  locator: GridLocator;
  /** People in each of the grid's pixels. */
  amounts: Float64Array;
}

/** A raster's pixel is split until this many parts span a map pixel, so that its people spread evenly. */
const PARTS_PER_MAP_PIXEL = 3;
const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;
/** A pixel's area changes slowly, and mostly from row to row. It is worked out once for each of these blocks. */
const AREA_BLOCKS = { across: 16, down: 128 };

/** A pixel's sides and area, measured over a part small enough to be flat. */
export function pixelShape(raster: Raster, x: number, y: number): Record<'widthM' | 'heightM' | 'areaKm2', number> {
  const part = 1e-3;
  const here = placeOfPixel(raster, x, y);
  const across = bearing(here, placeOfPixel(raster, x + part, y));
  const down = bearing(here, placeOfPixel(raster, x, y + part));
  const widthM = across.distanceM / part;
  const heightM = down.distanceM / part;
  const sine = Math.abs(Math.sin((across.azimuthDeg - down.azimuthDeg) * RADIANS_PER_DEGREE));
  return { widthM, heightM, areaKm2: (widthM * heightM * sine) / 1e6 };
}

function pixelAreas(raster: Raster, { minX, minY, maxX, maxY }: Box): (x: number, y: number) => number {
  const width = (maxX - minX) / AREA_BLOCKS.across;
  const height = (maxY - minY) / AREA_BLOCKS.down;
  const areasKm2 = new Float64Array(AREA_BLOCKS.across * AREA_BLOCKS.down);
  return (x, y) => {
    const i = Math.max(0, Math.min(AREA_BLOCKS.across - 1, Math.floor((x - minX) / width)));
    const j = Math.max(0, Math.min(AREA_BLOCKS.down - 1, Math.floor((y - minY) / height)));
    const at = j * AREA_BLOCKS.across + i;
    areasKm2[at] ||= pixelShape(raster, minX + (i + 0.5) * width, minY + (j + 0.5) * height).areaKm2;
    // At the edge of a world map, the block's middle may lie off the earth.
    areasKm2[at] ||= pixelShape(raster, x, y).areaKm2;
    return areasKm2[at] || 0;
  };
}

/**
 * Makes the function that adds a window of a raster to the map. Every part of a pixel within `box` lands in exactly one
 * map pixel, which conserves the total whichever grid is the finer.
 * @param perKm2 The area that the raster's density is given for; undefined where it holds counts.
 */
export function scatterer(
  raster: Raster,
  box: Box,
  perKm2: number | undefined,
  { grid, locator, amounts }: Target,
): (window: PixelWindow, values: Float32Array) => void {
  const mapPixelM = 1000 * Math.sqrt(locator.pixelAreaKm2(grid.width >> 1, grid.height >> 1));
  const { widthM, heightM } = pixelShape(raster, (box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2);
  const across = Math.ceil((PARTS_PER_MAP_PIXEL * widthM) / mapPixelM) || 1;
  const down = Math.ceil((PARTS_PER_MAP_PIXEL * heightM) / mapPixelM) || 1;
  const warp = createWarp((x, y) => locator.toPixel(placeOfPixel(raster, x, y)), box, 0.02 / Math.max(across, down));
  const areaKm2 = pixelAreas(raster, box);
  // The parts, counted over the whole raster, whose centres lie in the box.
  const first = { x: Math.ceil(box.minX * across - 0.5), y: Math.ceil(box.minY * down - 0.5) };
  const end = { x: Math.ceil(box.maxX * across - 0.5), y: Math.ceil(box.maxY * down - 0.5) };

  function spread(column: number, row: number, share: number): void {
    for (let j = Math.max(first.y, row * down); j < Math.min(end.y, (row + 1) * down); j++) {
      for (let i = Math.max(first.x, column * across); i < Math.min(end.x, (column + 1) * across); i++) {
        // A different spot in each part: the centres would beat against the map's rows and columns.
        const x = (i + ((0.5 + j * GOLDEN_SECTION) % 1)) / across;
        const y = (j + ((0.5 + i * GOLDEN_SECTION) % 1)) / down;
        warp.at(x, y);
        if (!(warp.u >= 0 && warp.u < grid.width && warp.v >= 0 && warp.v < grid.height)) continue;
        amounts[(warp.v | 0) * grid.width + (warp.u | 0)] += perKm2 ? (share * areaKm2(x, y)) / perKm2 : share;
      }
    }
  }

  return ({ column, row, width }, values) => {
    for (let i = 0; i < values.length; i++) {
      if (values[i] > 0) spread(column + (i % width), row + Math.floor(i / width), values[i] / (across * down));
    }
  };
}
