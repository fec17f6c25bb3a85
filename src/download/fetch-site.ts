import { InputError } from '../base/errors.js';
import type { OutputFile } from '../base/files.js';
import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import { type ByteMap, encodeGeoTiff } from '../export/geotiff/encode.js';
import { shownUrl } from '../formats/http/failure.js';
import type { UrlOptions } from '../formats/http/url-source.js';
import type { GridMap } from '../geo/grid.js';
import { parseScenario } from '../scenario/parse.js';
import { SCENARIO_VERSION, type ScenarioInput } from '../scenario/schema.js';
import type { Client } from './client.js';
import { CHELSA, type Dataset, datasetUrl, MAPPED, WORLDCOVER } from './datasets.js';
import { fetchLandCover, landCoverGrid } from './land-cover.js';
import { fetchTemperature } from './temperature.js';

export const FILE_NAMES = {
  landCover: 'land-cover.tif',
  temperature: 'temperature.tif',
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
  /** Replaces the origins of both data sets. */
  baseUrl?: string;
  /** Of the land cover; chosen from the radius where absent. */
  resolutionM?: number;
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
  warnings: string[];
}

function scenarioFor({ lat, lon, frequencyKHz, powerKw, radiusKm }: FetchArea): ScenarioInput {
  return {
    version: SCENARIO_VERSION,
    transmitter: { lat, lon, frequencyKHz, powerKw },
    radiusKm,
    forest: { files: [FILE_NAMES.landCover], legend: 'worldcover', credit: WORLDCOVER.credit },
    temperature: { files: [FILE_NAMES.temperature], credit: CHELSA.credit },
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

function attribution(file: string, dataset: Dataset, source: string, changes: string): string {
  const cited = dataset.citations.map((citation) => `Cite: ${citation}`);
  const facts = [`Credit: ${dataset.credit}`, `Licence: ${dataset.licence}`, ...cited, `Read from: ${source}`];
  return [`${file}: ${dataset.title}`, ...facts, `Changes: ${changes}`].join('\n  ');
}

function attributions({ landCover, temperature }: FetchSummary): string {
  const sampled = ({ resolutionM }: FetchedLayer): string => `clipped, sampled at about ${resolutionM} m`;
  const filled = 'with sea and lakes from Natural Earth (public domain) where it had no data.';
  return [
    attribution(FILE_NAMES.landCover, WORLDCOVER, landCover.source, `${sampled(landCover)}, ${filled}`),
    attribution(FILE_NAMES.temperature, CHELSA, temperature.source, `${sampled(temperature)}, converted to °C.`),
    'Repeat the WorldCover credit on any map that you publish.\n',
  ].join('\n\n');
}

function describe(layer: { map: GridMap | ByteMap; resolutionM: number; gapShare: number }, url: string): FetchedLayer {
  const { width, height } = layer.map.grid;
  const gapPercent = Number((100 * layer.gapShare).toPrecision(3));
  return { source: shownUrl(url), width, height, resolutionM: Math.round(layer.resolutionM), gapPercent };
}

/** Downloads WorldCover and CHELSA around a site. Gives the layers, a scenario that uses them and their credits. */
export async function fetchSite(
  site: FetchArea,
  { readBuiltin, deflate }: Platform,
  { baseUrl, resolutionM, onProgress = () => undefined, ...http }: FetchOptions = {},
): Promise<{ files: OutputFile[]; summary: FetchSummary }> {
  const scenario = scenarioFor(site);
  parseScenario(scenario);
  checkMapped(site.lat);
  const circle = { centre: { lat: site.lat, lon: site.lon }, radiusM: 1000 * site.radiusKm };
  const grid = landCoverGrid(circle, resolutionM);
  const client: Client = { baseUrl, http, readBuiltin, onProgress };

  // The small download goes first, so that a wrong address fails early.
  const temperature = await fetchTemperature(circle, client);
  const landCover = await fetchLandCover(circle, grid, client);
  const { tiles, seaTiles } = landCover;
  const summary: FetchSummary = {
    site,
    landCover: { ...describe(landCover, datasetUrl(WORLDCOVER, baseUrl)), tiles, seaTiles },
    temperature: describe(temperature, datasetUrl(CHELSA, baseUrl)),
    warnings: [...landCover.warnings, ...temperature.warnings],
  };

  const encode = (map: GridMap | ByteMap, { title, credit, licence }: Dataset): Promise<Uint8Array> =>
    encodeGeoTiff(map, { deflate, signal: http.signal, metadata: { source: title, credit, licence } });
  const files = [
    { name: FILE_NAMES.landCover, content: await encode(landCover.map, WORLDCOVER) },
    { name: FILE_NAMES.temperature, content: await encode(temperature.map, CHELSA) },
    { name: FILE_NAMES.attribution, content: attributions(summary) },
    { name: FILE_NAMES.scenario, content: `${JSON.stringify(scenario, null, 2)}\n` },
  ];
  return { files, summary };
}
