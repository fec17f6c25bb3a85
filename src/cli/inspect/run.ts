import { InputError } from '../../base/errors.js';
import { shortNumber } from '../../formats/text/number.js';
import type { LatLon } from '../../geo/geodesic.js';
import { nodePlatform } from '../../host/node-platform.js';
import { type Inspection, inspect, type LayerInspection } from '../../layers/inspect.js';
import type { LayerKey, Scenario } from '../../scenario/schema.js';
import { layersFromFlags, scenarioFromFlags } from '../flags/scenario-from-flags.js';
import { printJson, printWarnings } from '../terminal.js';

interface InspectOptions extends Partial<LatLon> {
  sample?: boolean;
  json?: boolean;
}

type Value = number | null | undefined;

const ROWS: readonly [LayerKey, title: string, unit: string, (found: Inspection) => Value | Value[]][] = [
  ['forest', 'Forest', '%', (found) => found.forestPercent],
  ['temperature', 'Temperature', ' °C', (found) => found.temperatureC],
  ['temperatureMin', 'Night temperature', ' °C', (found) => found.temperatureMinC],
  ['temperatureMax', 'Day temperature', ' °C', (found) => found.temperatureMaxC],
  ['canopyHeight', 'Canopy height', ' m', (found) => found.canopyHeightM],
  ['basalArea', 'Basal area', ' m²/ha', (found) => found.basalAreaM2PerHa],
  ['conductivity', 'Ground conductivity', ' S/m', (found) => found.conductivity],
  ['water', 'Water', '%', (found) => found.waterPercent],
];

const FILES_SHOWN = 3;

function pointOf({ lat, lon }: Partial<LatLon>): LatLon {
  if (lat === undefined || lon === undefined) throw new InputError('Give the point with --lat and --lon.');
  if (Math.abs(lat) > 90)
    throw new InputError(`--lat is ${lat}, but must be from -90 to 90. Are --lat and --lon swapped?`);
  if (Math.abs(lon) > 180) throw new InputError(`--lon is ${lon}, but must be from -180 to 180. West is negative.`);
  return { lat, lon };
}

function details({ description, files, crs, band, bandNames = [], pixels, water }: LayerInspection): string[][] {
  const more = files.length > FILES_SHOWN ? [`and ${files.length - FILES_SHOWN} more`] : [];
  const pixel = pixels?.[0];
  const held = pixel && `${pixel.value ?? 'nodata'}${pixel.class ? ` (${pixel.class})` : ''}`;
  const period = pixels && pixels.length > 1 ? ', in the first period' : '';
  return [
    ['water', water && `${water.percent}% ${water.kind === 'water' ? 'sea or lake' : water.kind}`],
    ['read as', description],
    ...[...files.slice(0, FILES_SHOWN), ...more].map((file, i) => [i ? '' : 'from', file]),
    ['system', crs],
    ['band', band && bandNames.length > 1 && `${band} of ${bandNames.length} (${bandNames[band - 1]})`],
    ['pixel', pixel && `${held} at column ${pixel.column}, row ${pixel.row}${period}`],
  ].filter((row): row is string[] => Boolean(row[1]));
}

function printInspection(found: Inspection): void {
  console.log(`At ${found.lat}, ${found.lon}`);
  for (const [key, title, unit, valuesOf] of ROWS) {
    const layer = found.layers[key];
    if (!layer) continue;
    const values = [valuesOf(found)].flat().map((value) => {
      if (typeof value !== 'number') return 'no data';
      return `${unit === ' S/m' ? shortNumber(value) : Number(value.toFixed(2))}${unit}`;
    });
    const periods = layer.files.length ? (layer.periods ?? []) : [];
    const permittivity = key === 'conductivity' ? `, permittivity ${found.permittivity}` : '';
    console.log(`\n${title}: ${periods.length > 1 ? `${periods.length} periods` : values.join(', ')}${permittivity}`);
    const rows = [...details(layer), ...periods.map((label, i) => [label, values[i]])];
    const width = Math.max(...rows.map(([label]) => label.length));
    for (const [label, text] of rows) console.log(`  ${label.padEnd(width)}  ${text}`.replace(/\p{Cc}/gu, ' '));
  }
}

export async function runInspect(file: string | undefined, options: InspectOptions): Promise<void> {
  const layers: Partial<Scenario> =
    file || options.sample ? await scenarioFromFlags(file, options) : layersFromFlags(options);
  const point = pointOf(layers.transmitter ?? options);
  if (!ROWS.some(([key]) => layers[key] !== undefined)) {
    throw new InputError('There is nothing to inspect. Give a layer, such as --forest cover.tif, or a scenario file.');
  }
  const found = await inspect(layers, point, nodePlatform());
  printWarnings(found.warnings);
  if (options.json) printJson(found);
  else printInspection(found);
}
