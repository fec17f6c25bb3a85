import type { OutputFile } from '../base/files.js';
import type { Platform } from '../base/platform.js';
import type { Summary } from '../coverage/types.js';
import type { GridMap } from '../geo/grid.js';
import type { Network, NetworkMaps } from '../planning/types.js';
import { encodeGeoTiff } from './geotiff/encode.js';
import { type MapStyle, mapStyle, serverStyle } from './map-style.js';
import type { MapSite } from './png/landmarks.js';
import { mapPng } from './png/map.js';
import { runMetadata } from './prediction-files.js';

/** What matters of a margin is where it crosses 0 dB, so its colours are spent near there. */
const MARGIN_RANGE_DB = [-30, 30] as const;

function styleOf({ stations }: Network, name: keyof NetworkMaps, { bands, unit }: GridMap): MapStyle {
  if (unit === 'dB') return { ...mapStyle('margin', bands, MARGIN_RANGE_DB), note: 'Interference below 0 dB' };
  return name === 'best-server' ? serverStyle(stations) : mapStyle('field', bands);
}

interface NetworkPngOptions {
  /** Only these, and with no title, for a printed page that has its own. */
  periods?: readonly number[];
  /** For every period. */
  captions?: readonly string[];
  sites?: readonly MapSite[];
}

export function networkPng(
  network: Network,
  name: keyof NetworkMaps,
  map: GridMap,
  platform: Platform,
  { periods, captions = [], sites }: NetworkPngOptions = {},
): Promise<Uint8Array> {
  const shown = periods ?? [...map.bands.keys()];
  return mapPng({ ...map, bands: shown.map((period) => map.bands[period]) }, platform, {
    style: styleOf(network, name, map),
    ...(periods ? { forPaper: true } : { title: map.title, subtitle: 'Daytime ground wave' }),
    transmitters: network.stations,
    sites,
    levels: name === 'network-field' ? network.service : [],
    captions: shown.map((period) => captions[period]),
  });
}

/** A GeoTIFF and a PNG of each of the network's maps. */
export async function networkFiles(
  network: Network,
  sites: readonly MapSite[] | undefined,
  summary: Summary,
  platform: Platform,
  signal?: AbortSignal,
): Promise<OutputFile[]> {
  const names = network.stations.map((station, i) => [`STATION_${i + 1}`, station.name]);
  const metadata = { ...runMetadata(summary), ...Object.fromEntries(names) };
  const files: OutputFile[] = [];
  for (const [name, map] of Object.entries(network.maps) as [keyof NetworkMaps, GridMap][]) {
    const [tiff, png] = await Promise.all([
      encodeGeoTiff(map, { deflate: platform.deflate, metadata, categorical: name === 'best-server', signal }),
      networkPng(network, name, map, platform, { sites }),
    ]);
    files.push({ name: `${name}.tif`, content: tiff }, { name: `${name}.png`, content: png });
  }
  return files;
}
