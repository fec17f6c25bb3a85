import type { Delegate } from '../base/chore.js';
import { isUrl, type OutputFile } from '../base/files.js';
import type { Platform } from '../base/platform.js';
import { shownUrl } from '../base/urls.js';
import type { Prediction, Summary } from '../coverage/types.js';
import type { GridMap } from '../geo/grid.js';
import { MAPS, type MapName } from '../maps/all.js';
import { mapScenarioPaths } from '../scenario/paths.js';
import { shareableScenario } from '../scenario/shareable.js';
import { powerKwOfTransmitter } from '../settings/transmitter.js';
import { encodeGeoTiff } from './geotiff/encode.js';
import type { MapSite } from './png/landmarks.js';
import { predictionPng } from './png/prediction.js';
import { recordFile } from './record.js';

/** The run's parameters, as a GeoTIFF's metadata. The file gets passed on, so URLs lose their passwords and queries. */
export function runMetadata({ software, scenario }: Summary): Record<string, string> {
  const { transmitter } = scenario;
  return {
    GENERATOR: `${software.name} ${software.version}`,
    TRANSMITTER_LAT: String(transmitter.lat),
    TRANSMITTER_LON: String(transmitter.lon),
    FREQUENCY_KHZ: String(transmitter.frequencyKHz),
    POWER_KW: String(powerKwOfTransmitter(transmitter)),
    RADIUS_KM: String(scenario.radiusKm),
    SCENARIO: JSON.stringify(mapScenarioPaths(scenario, (path) => (isUrl(path) ? shownUrl(path) : path))),
  };
}

/** A GeoTIFF and a PNG of each of a prediction's maps, `summary` as summary.json, and the `documents` that it lists too. */
export async function predictionFiles(
  prediction: Prediction,
  platform: Pick<Platform, 'readBuiltin' | 'deflate' | 'deflatePieces'> & { delegate?: Delegate },
  summary: Partial<Summary> & { plan?: { sites?: MapSite[] } } = prediction.summary,
  signal?: AbortSignal,
  documents: readonly OutputFile[] = [],
): Promise<OutputFile[]> {
  const metadata = runMetadata(prediction.summary);
  const maps = Object.entries({ field: prediction.field, ...prediction.maps }) as ['field' | MapName, GridMap][];
  const files: OutputFile[] = [];
  for (const [name, map] of maps) {
    const labels = name === 'field' ? undefined : MAPS[name].scale.labels;
    const legend = Object.fromEntries(labels?.map((label, value) => [`VALUE_${value}`, label]) ?? []);
    // The tiles compress on other threads while the picture is drawn.
    const [tiff, png] = await Promise.all([
      encodeGeoTiff(map, {
        deflate: platform.deflate,
        delegate: platform.delegate,
        metadata: { ...metadata, ...legend },
        categorical: !!labels,
        signal,
      }),
      predictionPng(prediction, platform, { name, sites: summary.plan?.sites }),
    ]);
    const stem = name === 'field' ? 'field-strength' : name;
    files.push({ name: `${stem}.tif`, content: tiff }, { name: `${stem}.png`, content: png });
  }
  const shareable = { ...summary, scenario: summary.scenario && shareableScenario(summary.scenario) };
  return [...files, await recordFile('summary.json', shareable, [...files, ...documents]), ...documents];
}
