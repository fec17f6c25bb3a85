import { decode } from 'fast-png';
import { InputError } from '../base/errors.js';
import type { ByteSource } from '../base/files.js';
import { readWhole } from '../formats/text/decode.js';
import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import { type Grid, rowLat } from '../geo/grid.js';
import { type Client, readSources, type SourceJob } from './client.js';
import { datasetUrl, missingError, TERRAIN_TILES } from './datasets.js';

const TILE_PIXELS = 256;
/** Up to here the tiles hold only GMTED2010 and ETOPO1, which are in the public domain. */
const MAX_ZOOM = 8;
const MAX_TILES = 100;
const MAX_TILE_BYTES = 2 ** 20;

/** For each tile along one axis, the grid's rows or columns that fall in it, and the tile's own that they take. */
type Axis = Map<number, { index: number; inTile: number }[]>;

/** `place` runs from 0 to 1 across the Web Mercator square. */
function axisOf(count: number, place: (index: number) => number, zoom: number): Axis {
  const axis: Axis = new Map();
  for (let index = 0; index < count; index++) {
    const position = place(index) * 2 ** zoom;
    const tile = Math.floor(position);
    if (!(tile >= 0 && tile < 2 ** zoom)) continue;
    if (!axis.has(tile)) axis.set(tile, []);
    axis.get(tile)?.push({ index, inTile: Math.floor((position - tile) * TILE_PIXELS) });
  }
  return axis;
}

/** The finest zoom at which few enough tiles cover the grid. */
export function terrainTilesOver(grid: Grid): { zoom: number; columns: Axis; rows: Axis } {
  const east = (column: number): number => ((grid.left + (column + 0.5) * grid.pixelWidth) / 360 + 1.5) % 1;
  const south = (row: number): number =>
    0.5 - Math.asinh(Math.tan(rowLat(grid, row) * RADIANS_PER_DEGREE)) / (2 * Math.PI);
  for (let zoom = MAX_ZOOM; ; zoom--) {
    const columns = axisOf(grid.width, east, zoom);
    const rows = axisOf(grid.height, south, zoom);
    if (columns.size * rows.size <= MAX_TILES) return { zoom, columns, rows };
  }
}

async function heightsOf(source: ByteSource): Promise<(row: number, column: number) => number> {
  const bytes = await readWhole(source, MAX_TILE_BYTES);
  const image = await Promise.resolve(bytes)
    .then(decode)
    .catch(() => undefined);
  if (image?.width !== TILE_PIXELS || image.height !== TILE_PIXELS || image.depth !== 8 || image.channels < 3) {
    throw new InputError(`${source.name} is not a terrain tile. Use a mirror of the original.`);
  }
  const { data, channels } = image;
  return (row, column) => {
    const red = channels * (row * TILE_PIXELS + column);
    // Terrarium's encoding, less the blue channel's fractions of a metre.
    return 256 * data[red] + data[red + 1] - 32_768;
  };
}

/** Reads the tiles into `heightsM`, and gives their pixel's width. They hold the sea floor, which becomes sea level. */
export async function readTerrainTiles(heightsM: Float32Array, grid: Grid, client: Client): Promise<number> {
  const { zoom, columns, rows } = terrainTilesOver(grid);
  const jobs: SourceJob[] = [];
  for (const [y, down] of rows) {
    for (const [x, across] of columns) {
      const url = datasetUrl(TERRAIN_TILES, client.baseUrl, `${zoom}/${x}/${y}.png`);
      const use = async (source: ByteSource): Promise<void> => {
        const heightAt = await heightsOf(source);
        for (const row of down) {
          for (const column of across) {
            heightsM[row.index * grid.width + column.index] = Math.max(0, heightAt(row.inTile, column.inTile));
          }
        }
      };
      jobs.push({ url, use, onMissing: () => Promise.reject(missingError(url, client.baseUrl)) });
    }
  }
  await readSources(client, 'Fetching elevation', jobs);
  return 360 / (TILE_PIXELS * 2 ** zoom);
}
