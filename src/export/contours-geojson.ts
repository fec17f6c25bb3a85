import { rounded } from '../base/numbers.js';
import { createPace } from '../coverage/run/pace.js';
import type { Prediction } from '../coverage/types.js';
import type { Circle } from '../geo/geodesic.js';
import type { GridMap } from '../geo/grid.js';
import { locateGrid } from '../geo/grid-locator.js';
import { contourSteps } from '../planning/contours.js';
import { withPauses } from '../planning/marching-squares.js';
import { circleOf, envelopeOf } from '../planning/served.js';
import type { Network } from '../planning/types.js';

async function geoJsonOf(
  { grid, bands }: GridMap,
  { summary }: Prediction,
  circles: Circle[],
  signal?: AbortSignal,
): Promise<string> {
  const pace = createPace({ signal });
  const locator = await locateGrid(grid);
  const periods = [...bands];
  if (bands.length > 1) {
    const { worst, best } = envelopeOf(bands);
    periods.push({ name: 'every period', values: worst }, { name: 'any period', values: best });
  }
  const features: string[] = [];
  for (const { name, values } of periods) {
    const { areas } = await withPauses(contourSteps(values, grid, locator, summary.levels, circles), pace);
    for (const feature of areas.features) {
      const properties = { period: name, ...feature.properties, areaKm2: rounded(feature.properties.areaKm2, 3) };
      features.push(JSON.stringify({ ...feature, properties }));
    }
  }
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}\n`;
}

/** The main transmitter's service areas: a feature for each period and level. */
export function contoursGeoJson(prediction: Prediction, signal?: AbortSignal): Promise<string> {
  return geoJsonOf(prediction.field, prediction, [circleOf(prediction.summary)], signal);
}

/** The same for the areas that any station of the network serves free of interference. */
export function networkGeoJson(prediction: Prediction, network: Network, signal?: AbortSignal): Promise<string> {
  const { maps, circles } = network;
  return geoJsonOf(maps['interference-free'] ?? maps['network-field'], prediction, circles, signal);
}
