import { InputError } from '../../base/errors.js';
import { shortNumber } from '../../formats/text/number.js';
import type { LatLon } from '../../geo/geodesic.js';
import { nodePlatform } from '../../host/node-platform.js';
import { LAYER_KEYS, LAYERS } from '../../layers/all.js';
import type { SurfaceDefinition } from '../../layers/definition.js';
import { type Inspection, inspect, type LayerInspection } from '../../layers/inspect.js';
import type { Scenario } from '../../scenario/schema.js';
import { layersFromFlags, scenarioFromFlags } from '../flags/scenario-from-flags.js';
import { printJson, printWarnings } from '../terminal.js';

interface InspectOptions extends Partial<LatLon> {
  sample?: boolean;
  json?: boolean;
}

const INSPECTED = LAYER_KEYS.filter((key) => LAYERS[key].role !== 'counted');
const DEFAULT_LAYERS = { forest: 'builtin', temperature: 'builtin', water: 'builtin' };
const FILES_SHOWN = 3;

function pointOf({ lat, lon }: Partial<LatLon>): LatLon {
  if (lat === undefined || lon === undefined) throw new InputError('Give the point with --lat and --lon, or --place.');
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
  for (const key of INSPECTED) {
    const layer = found.layers[key];
    if (!layer) continue;
    const {
      title,
      inspectedAs,
      unit,
      amountUnit = unit,
    } = LAYERS[key] as Pick<SurfaceDefinition, 'title' | 'inspectedAs' | 'unit' | 'amountUnit'>;
    const values = [found[inspectedAs as keyof Inspection]].flat().map((value) => {
      if (typeof value !== 'number') return 'no data';
      const digits = amountUnit === 'S/m' ? shortNumber(value) : Number(value.toFixed(2));
      return amountUnit === '%' ? `${digits}%` : `${digits} ${amountUnit}`;
    });
    const periods = layer.pixels || layer.files.length ? (layer.periods ?? []) : [];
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
  if (INSPECTED.every((key) => layers[key] === undefined)) Object.assign(layers, DEFAULT_LAYERS);
  const found = await inspect(layers, point, nodePlatform());
  printWarnings(found.warnings);
  if (options.json) printJson(found);
  else printInspection(found);
}
