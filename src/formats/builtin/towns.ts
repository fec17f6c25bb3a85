import type { ReadBuiltin } from '../../base/files.js';
import { type Bounds, lonNear } from '../../geo/geodesic.js';
import { loadCells, loadWorldCell } from './cells.js';
import { type Town, townsOf } from './decode.js';

export type { Town };

export const LEAST_TOWN_POPULATION = 5000;
/** The licence asks for this wherever towns are shown or counted. */
export const TOWNS_CREDIT = 'GeoNames (CC BY 4.0)';

/** The towns within `bounds`, the largest first. Their longitudes run past ±180 where the bounds do. */
export async function loadTowns(readBuiltin: ReadBuiltin, bounds: Bounds): Promise<Town[]> {
  const towns = (await loadCells(readBuiltin, bounds)).flatMap(townsOf);
  for (const town of towns) town.lon = lonNear(town.lon, (bounds.west + bounds.east) / 2);
  return towns
    .filter(({ lat, lon }) => lat >= bounds.south && lat <= bounds.north && lon >= bounds.west && lon <= bounds.east)
    .sort((a, b) => b.population - a.population);
}

/** The world's cities of 300,000 people or more, the largest first. */
export async function loadWorldTowns(readBuiltin: ReadBuiltin): Promise<Town[]> {
  return townsOf(await loadWorldCell(readBuiltin));
}
