import { InputError } from '../base/errors.js';
import { HttpError } from '../formats/http/failure.js';
import { type Circle, RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import type { Grid, GridMap } from '../geo/grid.js';
import type { Client } from './client.js';
import { COPERNICUS_PIXEL_DEG, COPERNICUS_TILING, readCopernicus } from './copernicus.js';
import { COPERNICUS, type Dataset, TERRAIN_TILES } from './datasets.js';
import { gapShare, gridOver, METRES_PER_DEGREE, overviewPixelDeg, percentText, stretchAt } from './region.js';
import { readTerrainTiles } from './terrain-tiles.js';
import { tilesOf } from './tiles.js';

/** The radius spans from this many pixels to twice as many, and a radial takes about as many steps. */
const PIXELS_PER_RADIUS = 600;
/** A circle of 2,000 km would touch some 2,000 of them. */
const MAX_COPERNICUS_TILES = 150;

export interface Elevation {
  map: GridMap;
  dataset: Dataset;
  resolutionM: number;
  gapShare: number;
}

export function elevationDataset(circle: Circle): Dataset {
  return tilesOf(circle, COPERNICUS_TILING).length <= MAX_COPERNICUS_TILES ? COPERNICUS : TERRAIN_TILES;
}

/** GLO-90's own pixels, or those of an overview. */
export function elevationGrid(circle: Circle): Grid {
  const wantedDeg = circle.radiusM / PIXELS_PER_RADIUS / METRES_PER_DEGREE;
  const pixelHeight = overviewPixelDeg(COPERNICUS_PIXEL_DEG, wantedDeg);
  const pixelWidth = pixelHeight * stretchAt(circle.centre.lat);
  return gridOver(circle, { left: -COPERNICUS_PIXEL_DEG / 2, top: COPERNICUS_PIXEL_DEG / 2, pixelHeight, pixelWidth });
}

async function readElevation(circle: Circle, client: Client): Promise<Elevation | undefined> {
  const dataset = elevationDataset(circle);
  const grid = elevationGrid(circle);
  const values = new Float32Array(grid.width * grid.height).fill(Number.NaN);
  const pixelDeg =
    dataset === COPERNICUS
      ? await readCopernicus(values, grid, circle, client)
      : (await readTerrainTiles(values, grid, client)) * Math.cos(circle.centre.lat * RADIANS_PER_DEGREE);
  if (!pixelDeg) return undefined;
  const share = gapShare(grid, circle, (pixel) => Number.isNaN(values[pixel]));
  if (share === 1) throw new InputError("The server's tiles have no data within the circle.");
  return {
    map: { grid, title: 'Elevation', unit: 'm', bands: [{ name: 'Elevation', values }] },
    dataset,
    resolutionM: Math.max(pixelDeg, grid.pixelHeight) * METRES_PER_DEGREE,
    gapShare: share,
  };
}

/**
 * Gives no elevation over the open sea. Nor, with a warning, where the server lacks any of it: a mirror may hold only
 * the other layers, and a missing tile would put a cliff in the map.
 */
export async function fetchElevation(
  circle: Circle,
  client: Client,
): Promise<{ elevation?: Elevation; warnings: string[] }> {
  try {
    const elevation = await readElevation(circle, client);
    if (!elevation?.gapShare) return { elevation, warnings: [] };
    const gap = `The elevation has no data in ${percentText(elevation.gapShare)} of the circle`;
    return { elevation, warnings: [`${gap}; predict says what it assumes there.`] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error instanceof HttpError && error.transient) {
      throw new HttpError(`${error.message} To go without terrain, run fetch with --no-elevation.`, error);
    }
    return { warnings: [`No elevation was fetched, so terrain is left out. ${error.message}`] };
  }
}
