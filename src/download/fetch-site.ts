import { InputError } from '../base/errors.js';
import type { OutputFile } from '../base/files.js';
import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import { type ByteMap, encodeGeoTiff } from '../export/geotiff/encode.js';
import { shownUrl } from '../formats/http/failure.js';
import type { UrlOptions } from '../formats/http/url-source.js';
import type { Circle } from '../geo/geodesic.js';
import type { GridMap } from '../geo/grid.js';
import { parseScenario } from '../scenario/parse.js';
import { SCENARIO_VERSION, type ScenarioInput } from '../scenario/schema.js';
import type { Client } from './client.js';
import { CHELSA, type Dataset, datasetUrl, MAPPED, TERRAIN_TILES, WORLDCOVER } from './datasets.js';
import { fetchElevation } from './elevation.js';
import { fetchLandCover, landCoverGrid } from './land-cover.js';
import { fetchTemperature } from './temperature.js';

export const FILE_NAMES = {
  landCover: 'land-cover.tif',
  temperature: 'temperature.tif',
  elevation: 'elevation.tif',
  attribution: 'ATTRIBUTION.txt',
  scenario: 'scenario.json',
};

export interface FetchArea {
  lat: number;
  lon: number;
  radiusKm: number;
  frequencyKHz: number;
  powerKw: number;
}

export interface FetchOptions extends RunOptions, UrlOptions {
  /** Replaces the origins of all the data sets. */
  baseUrl?: string;
  /** Of the land cover; chosen from the radius where absent. */
  resolutionM?: number;
  /** False leaves the elevation out. */
  elevation?: boolean;
}

interface FetchedLayer {
  source: string;
  width: number;
  height: number;
  /** North to south. */
  resolutionM: number;
  /** The share of the circle that has no data. */
  gapPercent: number;
}

export interface FetchSummary {
  site: FetchArea;
  landCover: FetchedLayer & { tiles: string[]; seaTiles: string[] };
  temperature: FetchedLayer;
  /** Absent at sea, and where the server has none. */
  elevation?: FetchedLayer & { title: string };
  warnings: string[];
}

function scenarioFor({ lat, lon, frequencyKHz, powerKw, radiusKm }: FetchArea, terrain?: Dataset): ScenarioInput {
  return {
    version: SCENARIO_VERSION,
    transmitter: { lat, lon, frequencyKHz, powerKw },
    radiusKm,
    forest: { files: [FILE_NAMES.landCover], legend: 'worldcover', credit: WORLDCOVER.credit },
    temperature: { files: [FILE_NAMES.temperature], credit: CHELSA.credit },
    ...(terrain && { elevation: { files: [FILE_NAMES.elevation], credit: terrain.credit } }),
  };
}

function checkMapped(lat: number): void {
  if (lat >= MAPPED.south && lat <= MAPPED.north) return;
  throw new InputError(
    `WorldCover maps ${-MAPPED.south}°S to ${MAPPED.north}°N, and ${lat}° lies beyond that. ` +
      'Check the latitude, or give predict your own --forest and --temperature.',
    'transmitter.lat',
  );
}

/** Refuses a site that cannot be fetched. */
export function checkedCircle(site: FetchArea): Circle {
  parseScenario(scenarioFor(site));
  checkMapped(site.lat);
  return { centre: { lat: site.lat, lon: site.lon }, radiusM: 1000 * site.radiusKm };
}

function attribution(file: string, dataset: Dataset, source: string, changes: string): string {
  const cited = dataset.citations.map((citation) => `Cite: ${citation}`);
  const facts = [`Credit: ${dataset.credit}`, `Licence: ${dataset.licence}`, ...cited, `Read from: ${source}`];
  if (dataset.notice) facts.push(`Notice: ${dataset.notice}`);
  return [`${file}: ${dataset.title}`, ...facts, `Changes: ${changes}`].join('\n  ');
}

function attributions({ landCover, temperature, elevation }: FetchSummary, terrain?: Dataset): string {
  const sampled = ({ resolutionM }: FetchedLayer): string => `clipped, sampled at about ${resolutionM} m`;
  const filled = 'with sea and lakes from Natural Earth (public domain) where it had no data.';
  const sea = `with 0 m ${terrain === TERRAIN_TILES ? 'for all that lies below sea level' : 'where it has no tile'}.`;
  return [
    attribution(FILE_NAMES.landCover, WORLDCOVER, landCover.source, `${sampled(landCover)}, ${filled}`),
    attribution(FILE_NAMES.temperature, CHELSA, temperature.source, `${sampled(temperature)}, converted to °C.`),
    elevation &&
      terrain &&
      attribution(FILE_NAMES.elevation, terrain, elevation.source, `${sampled(elevation)}, ${sea}`),
    `Repeat the WorldCover ${terrain ? 'and elevation credits' : 'credit'} on any map that you publish.\n`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function describe(layer: { map: GridMap | ByteMap; resolutionM: number; gapShare: number }, url: string): FetchedLayer {
  const { width, height } = layer.map.grid;
  const gapPercent = Number((100 * layer.gapShare).toPrecision(3));
  return { source: shownUrl(url), width, height, resolutionM: Math.round(layer.resolutionM), gapPercent };
}

/** Downloads land cover, temperature and elevation around a site. Gives them, their credits and a scenario. */
export async function fetchSite(
  site: FetchArea,
  { readBuiltin, deflate }: Platform,
  { baseUrl, resolutionM, elevation: wantsElevation = true, onProgress = () => undefined, ...http }: FetchOptions = {},
): Promise<{ files: OutputFile[]; summary: FetchSummary }> {
  const circle = checkedCircle(site);
  const grid = landCoverGrid(circle, resolutionM);
  const client: Client = { baseUrl, http, readBuiltin, onProgress };

  // The small download goes first, so that a wrong address fails early.
  const temperature = await fetchTemperature(circle, client);
  const landCover = await fetchLandCover(circle, grid, client);
  const { elevation, warnings = [] } = wantsElevation ? await fetchElevation(circle, client) : {};
  const terrain = elevation?.dataset;
  const { tiles, seaTiles } = landCover;
  const summary: FetchSummary = {
    site,
    landCover: { ...describe(landCover, datasetUrl(WORLDCOVER, baseUrl)), tiles, seaTiles },
    temperature: describe(temperature, datasetUrl(CHELSA, baseUrl)),
    elevation: elevation && {
      ...describe(elevation, datasetUrl(elevation.dataset, baseUrl)),
      title: elevation.dataset.title,
    },
    warnings: [...landCover.warnings, ...temperature.warnings, ...warnings],
  };

  const encode = (map: GridMap | ByteMap, { title, credit, licence }: Dataset): Promise<Uint8Array> =>
    encodeGeoTiff(map, { deflate, signal: http.signal, metadata: { source: title, credit, licence } });
  const files = [
    { name: FILE_NAMES.landCover, content: await encode(landCover.map, WORLDCOVER) },
    { name: FILE_NAMES.temperature, content: await encode(temperature.map, CHELSA) },
    ...(elevation ? [{ name: FILE_NAMES.elevation, content: await encode(elevation.map, elevation.dataset) }] : []),
    { name: FILE_NAMES.attribution, content: attributions(summary, terrain) },
    { name: FILE_NAMES.scenario, content: `${JSON.stringify(scenarioFor(site, terrain), null, 2)}\n` },
  ];
  return { files, summary };
}
