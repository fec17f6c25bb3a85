import { blaming, InputError } from '../base/errors.js';
import { baseName, type FileStore } from '../base/files.js';
import { LIMITS } from '../base/limits.js';
import type { RunOptions } from '../base/progress.js';
import type { Predictor, Summary } from '../coverage/types.js';
import { openTable } from '../formats/text/open-table.js';
import { readTable } from '../formats/text/table.js';
import { bearing, type LatLon } from '../geo/geodesic.js';
import { someNames } from '../night/stations/neighbours.js';
import { gapWarnings, PLACE_COLUMNS, placeOf } from './places.js';
import { servePlaces } from './reception.js';
import type { SiteService } from './types.js';

const MAX_SITES = 10_000;

type Site = LatLon & { name?: string };

async function readSites(
  path: string,
  files: FileStore,
  transmitter: LatLon,
): Promise<{ places: Site[]; warnings: string[] }> {
  const { name, rows, warnings } = await readTable(await openTable(path, files), PLACE_COLUMNS);
  if (rows.length > MAX_SITES) {
    throw new InputError(`${name} has ${rows.length} sites, and the limit is ${MAX_SITES}. Split it.`);
  }
  return { places: rows.map((row) => ({ name: row.text('name'), ...placeOf(row, transmitter) })), warnings };
}

/** What each receiving site gets: those of the scenario's file, then those of its own list. */
export async function serveSites(
  predictor: Predictor,
  { scenario }: Summary,
  options: RunOptions,
): Promise<{ sites: SiteService[]; warnings: string[] }> {
  const { sites: path, siteList = [], transmitter } = scenario;
  const filed = path
    ? await blaming('sites', () => readSites(path, predictor.platform.files, transmitter))
    : { places: [], warnings: [] };
  const named = [...filed.places, ...siteList].map(({ name, lat, lon }, i) => ({
    name: name || `Site ${i + 1}`,
    lat,
    lon,
  }));
  // A listed site outlives a move of the mast, and must not then stop the prediction.
  const tooFar = named.filter((site) => bearing(transmitter, site).distanceM > 1000 * LIMITS.maxRadiusKm);
  const places = named.filter((site) => !tooFar.includes(site));
  const served = await servePlaces(predictor, scenario, places, options);

  const source = path && !siteList.length ? baseName(path) : 'the list of sites';
  const paths = served.map(({ point }) => point);
  const warnings = [...filed.warnings, ...gapWarnings(source, paths)];
  if (tooFar.length) {
    warnings.push(
      `These sites are over ${LIMITS.maxRadiusKm} km from the transmitter, and were left out: ${someNames(tooFar)}. Check their lat and lon.`,
    );
  }
  return { sites: served.map(({ reception }, i) => ({ ...places[i], ...reception })), warnings };
}
