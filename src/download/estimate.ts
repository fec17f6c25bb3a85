import type { Circle } from '../geo/geodesic.js';
import { COPERNICUS_PIXEL_DEG, COPERNICUS_TILING } from './copernicus.js';
import { CHELSA, COPERNICUS, type Dataset, datasetUrl, WORLDCOVER, WORLDCOVER_PIXEL_DEG } from './datasets.js';
import { elevationDataset, elevationGrid } from './elevation.js';
import { landCoverGrid } from './land-cover.js';
import { stretchAt } from './region.js';
import { terrainTilesOver } from './terrain-tiles.js';
import { tilesOf } from './tiles.js';

// These are guesses from the files' layout and from how such data usually compress. None was measured live.
const CLASS_BYTES_PER_PIXEL = 0.15;
const HEIGHT_BYTES_PER_PIXEL = 3;
/** Twelve months, each of a header and a few blocks. */
const TEMPERATURE_BYTES = 8e6;
const TERRAIN_TILE_BYTES = 100e3;
const HEADER_BYTES = 32e3;
/** WorldCover is read in whole blocks, of this many pixels a side. */
const BLOCK_PIXELS = 1024;
/** The coarsest overview of a tile of each. */
const FEWEST_PIXELS = { worldCover: 562 ** 2, copernicus: 300 ** 2 };

/** What a download would ask of one data set. */
export interface PlannedRequest {
  title: string;
  host: string;
  roughBytes: number;
}

function landCoverBytes(circle: Circle): number {
  const { width, height, pixelWidth, pixelHeight } = landCoverGrid(circle);
  const pixels = ((width * pixelWidth) / pixelHeight + BLOCK_PIXELS) * (height + BLOCK_PIXELS);
  const tileCount = tilesOf(circle).length;
  const tilePixels = Math.max(FEWEST_PIXELS.worldCover, ((36_000 * WORLDCOVER_PIXEL_DEG) / pixelHeight) ** 2);
  return tileCount * HEADER_BYTES + CLASS_BYTES_PER_PIXEL * Math.min(pixels, tileCount * tilePixels);
}

function elevationBytes(circle: Circle): number {
  const grid = elevationGrid(circle);
  if (elevationDataset(circle) !== COPERNICUS) {
    const { columns, rows } = terrainTilesOver(grid);
    return columns.size * rows.size * TERRAIN_TILE_BYTES;
  }
  // Each level of a tile is one block, and tiles nearer the poles have fewer columns.
  const side = 1 / Math.max(COPERNICUS_PIXEL_DEG, grid.pixelHeight);
  const tilePixels = Math.max(FEWEST_PIXELS.copernicus, side ** 2) / stretchAt(circle.centre.lat);
  return tilesOf(circle, COPERNICUS_TILING).length * (HEADER_BYTES + HEIGHT_BYTES_PER_PIXEL * tilePixels);
}

/** Which hosts a download would ask, and for roughly how much if all were land and nothing cached. It asks none. */
export function plannedRequests(circle: Circle, baseUrl?: string): PlannedRequest[] {
  const of = (dataset: Dataset, roughBytes: number): PlannedRequest => ({
    title: dataset.title,
    host: new URL(datasetUrl(dataset, baseUrl)).host,
    roughBytes,
  });
  return [
    of(WORLDCOVER, landCoverBytes(circle)),
    of(CHELSA, TEMPERATURE_BYTES),
    of(elevationDataset(circle), elevationBytes(circle)),
  ];
}
