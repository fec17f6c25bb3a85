import { bearing, type LatLon, lonNear, RADIANS_PER_DEGREE } from './geodesic.js';
import { type Grid, type GridLocator, rowPixelAreaKm2 } from './grid.js';
import { resolveCrs } from './resolve-crs.js';

/** A projection's scale changes slowly, so pixels share one area over blocks of about this side. */
const AREA_BLOCKS_PER_SIDE = 48;

function parallelogramAreaKm2(corner: LatLon, right: LatLon, below: LatLon): number {
  const a = bearing(corner, right);
  const b = bearing(corner, below);
  return (a.distanceM * b.distanceM * Math.abs(Math.sin((a.azimuthDeg - b.azimuthDeg) * RADIANS_PER_DEGREE))) / 1e6;
}

export async function locateGrid(grid: Grid): Promise<GridLocator> {
  const crs = await resolveCrs(`EPSG:${grid.epsg}`);
  const middleX = grid.left + (grid.width * grid.pixelWidth) / 2;
  const toLatLon = (column: number, row: number): LatLon =>
    crs.unproject(grid.left + column * grid.pixelWidth, grid.top - row * grid.pixelHeight);

  const side = Math.ceil(Math.max(grid.width, grid.height) / AREA_BLOCKS_PER_SIDE);
  const areasKm2 = new Float64Array(grid.geographic ? grid.height : AREA_BLOCKS_PER_SIDE ** 2);
  const blockAreaKm2 = (block: number): number => {
    const column = ((block % AREA_BLOCKS_PER_SIDE) + 0.5) * side;
    const row = (Math.floor(block / AREA_BLOCKS_PER_SIDE) + 0.5) * side;
    return parallelogramAreaKm2(toLatLon(column, row), toLatLon(column + 1, row), toLatLon(column, row + 1));
  };

  return {
    toLatLon,
    toPixel(point) {
      const [x, y] = crs.project(point);
      const across = (grid.geographic ? lonNear(x, middleX) : x) - grid.left;
      return [across / grid.pixelWidth, (grid.top - y) / grid.pixelHeight];
    },
    pixelAreaKm2(column, row) {
      const at = grid.geographic ? row : Math.floor(row / side) * AREA_BLOCKS_PER_SIDE + Math.floor(column / side);
      areasKm2[at] ||= grid.geographic ? rowPixelAreaKm2(grid, at) : blockAreaKm2(at);
      return areasKm2[at];
    },
  };
}
