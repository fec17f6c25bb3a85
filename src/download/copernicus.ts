import type { Circle } from '../geo/geodesic.js';
import type { Grid } from '../geo/grid.js';
import { type Client, type FileJob, readFiles } from './client.js';
import { clipInto, levelFor, pixelHeightDeg } from './clip.js';
import { COPERNICUS, datasetUrl, type Tile, type Tiling, tileName } from './datasets.js';
import { columnsBetween } from './region.js';
import { acceptMissing, type MissingTile, missingLandError, tilesOf } from './tiles.js';

/** Three seconds of arc. The pixels' centres lie on whole degrees. */
export const COPERNICUS_PIXEL_DEG = 1 / 1200;

export const COPERNICUS_TILING: Tiling = {
  sideDeg: 1,
  south: -90,
  north: 90,
  url(tile, baseUrl) {
    // N60E025 becomes N60_00_E025_00.
    const corner = `${tileName(tile).replace(/[EW]/, '_00_$&')}_00`;
    const name = `Copernicus_DSM_COG_30_${corner}_DEM`;
    return datasetUrl(COPERNICUS, baseUrl, `${name}/${name}.tif`);
  },
};

/** Reaches a pixel past the tile, since the published tiles are offset by half of one. */
function fillWithSea(heightsM: Float32Array, grid: Grid, { south, west }: Tile): void {
  const [first, end] = columnsBetween(grid, west - grid.pixelWidth, west + 1 + grid.pixelWidth);
  const firstRow = Math.max(0, Math.floor((grid.top - (south + 1)) / grid.pixelHeight) - 1);
  const endRow = Math.min(grid.height, Math.ceil((grid.top - south) / grid.pixelHeight) + 1);
  for (let row = firstRow; row < endRow; row++) {
    for (let pixel = row * grid.width + first; pixel < row * grid.width + end; pixel++) heightsM[pixel] ||= 0;
  }
}

/** Reads GLO-90 into `heightsM`. Gives the coarsest pixel that was read, or undefined where all is open sea. */
export async function readCopernicus(
  heightsM: Float32Array,
  grid: Grid,
  circle: Circle,
  client: Client,
): Promise<number | undefined> {
  const missing: MissingTile[] = [];
  let coarsestDeg: number | undefined;
  const toDecimetre = (heightM: number): number => Math.round(10 * heightM) / 10;
  const jobs = tilesOf(circle, COPERNICUS_TILING).map(
    (tile): FileJob => ({
      url: COPERNICUS_TILING.url(tile, client.baseUrl),
      async use(raster, onFraction) {
        const level = levelFor(raster, grid);
        await clipInto(heightsM, grid, raster, level, toDecimetre, onFraction);
        coarsestDeg = Math.max(coarsestDeg ?? grid.pixelHeight, pixelHeightDeg(raster, level));
      },
      async onMissing() {
        missing.push(await acceptMissing(tile, circle, client, COPERNICUS_TILING));
      },
    }),
  );
  await readFiles(client, 'Fetching elevation', jobs);

  const island = missing.find(({ landInCircle }) => landInCircle);
  if (island && !coarsestDeg) throw missingLandError(island, client.baseUrl, COPERNICUS_TILING);
  for (const tile of missing) fillWithSea(heightsM, grid, tile);
  return coarsestDeg;
}
