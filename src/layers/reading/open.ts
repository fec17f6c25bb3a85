import { blaming, InputError } from '../../base/errors.js';
import { baseName, type FileStore } from '../../base/files.js';
import { suggestion } from '../../base/suggest.js';
import { quoted } from '../../formats/text/number.js';
import { polygonPaths } from '../../formats/vector/paths.js';
import { isLayerValue, layerFiles } from '../../scenario/layer-spec.js';
import type { LayerKey, LayerSpec } from '../../scenario/schema.js';
import { openStandRasters } from '../canopy/stand.js';
import { OPEN_LAND } from '../cover/legends.js';
import { constantForest, openCoverRasters } from '../cover/rasters.js';
import { constantGround, openGroundRasters } from '../ground/rasters.js';
import type { Cover, GroundLayer, Layer, TemperatureLayer } from '../layer.js';
import { constantTemperatures, openTemperatureRasters } from '../temperature/periods.js';
import { constantMeasure, measuredValue } from './constant.js';
import { type LayerContext, type LayerInput, plainReading } from './input.js';
import { BASAL_AREA, CANOPY_HEIGHT, type Measure } from './measure.js';

export type { LayerContext } from './input.js';

type Value = number | string;

/** The ways in which one layer may be given. */
interface Openers<K extends LayerKey, T> {
  values(values: Value[]): T | Promise<T>;
  rasters(input: LayerInput & { key: K }): Promise<T>;
  polygons?(input: LayerInput & { key: K }, paths: string[]): Promise<T>;
  /** Whether the layer has names of its own, so that a word which is no file may be one of them, mistyped. */
  hasNames?: boolean;
}

/** The word that a user meant as a name, though it was taken for a path and may have been made absolute. */
async function mistypedName(key: LayerKey, paths: readonly string[], files: FileStore): Promise<string | undefined> {
  const word = baseName(paths[0]);
  // An exact name is never taken for a path, so `maps/wet` is a missing file.
  if (paths.length > 1 || !word || /\.[a-z]/i.test(word) || isLayerValue(key, word)) return undefined;
  if ((await files.exists(paths[0])) || (await files.list(paths[0]))) return undefined;
  // The slash of a unit is no folder.
  return /(?:^|[\\/])([-+.\d][^\\/]*\/c?m)$/.exec(paths[0])?.[1] ?? word;
}

function openLayer<K extends LayerKey, T>(
  key: K,
  spec: LayerSpec,
  context: LayerContext,
  open: Openers<K, T>,
): Promise<T> {
  return blaming(key, async () => {
    const long = layerFiles(key, spec);
    if (!long) return open.values([spec as Value | Value[]].flat());
    if (long.files.every((text) => isLayerValue(key, text)) && !(await context.files.exists(long.files[0]))) {
      return open.values(long.files);
    }
    const word = open.hasNames ? await mistypedName(key, long.files, context.files) : undefined;
    if (word) return open.values([word]);
    const input = { ...context, key, spec: long, warnings: [] };
    const polygons = await polygonPaths(long.files, context.files);
    if (!polygons) return open.rasters(input);
    if (open.polygons) return open.polygons(input, polygons);
    throw new InputError(`${polygons[0]} holds polygons, but this layer takes a raster or a value.`);
  });
}

function only(values: readonly Value[]): Value {
  if (values.length === 1) return values[0];
  throw new InputError(`This layer takes one value, not ${values.length}. Give one, or a file.`);
}

export function openForest(spec: LayerSpec, context: LayerContext): Promise<Layer<Cover>> {
  return openLayer<'forest', Layer<Cover>>('forest', spec, context, {
    values: (values) => constantForest(only(values)),
    rasters: openCoverRasters,
    polygons: async (input, paths) => (await import('../forest/polygons.js')).openForestPolygons(input, paths),
  });
}

async function namedWater(name: string, { readBuiltin }: LayerContext): Promise<Layer<Cover>> {
  if (name === 'builtin') return (await import('../water/builtin.js')).builtinWater(readBuiltin);
  if (name === 'none') return { kind: 'constant', value: OPEN_LAND, reading: plainReading('No water') };
  throw new InputError(
    `${quoted(name)} is neither a file nor a kind of water layer. ${suggestion(name, ['builtin', 'none'])}`,
  );
}

export function openWater(spec: LayerSpec, context: LayerContext): Promise<Layer<Cover>> {
  return openLayer<'water', Layer<Cover>>('water', spec, context, {
    values: (values) => namedWater(String(only(values)).trim().toLowerCase(), context),
    rasters: openCoverRasters,
    polygons: async (input, paths) => (await import('../water/polygons.js')).openWaterPolygons(input, paths),
    hasNames: true,
  });
}

export function openTemperature(
  spec: LayerSpec,
  context: LayerContext,
  key: 'temperature' | 'temperatureMin' | 'temperatureMax' = 'temperature',
): Promise<TemperatureLayer> {
  return openLayer(key, spec, context, {
    values: (values) => constantTemperatures(values, key),
    rasters: openTemperatureRasters,
  });
}

function openStand(key: LayerKey, measure: Measure, spec: LayerSpec, context: LayerContext): Promise<Layer<number>> {
  return openLayer<LayerKey, Layer<number>>(key, spec, context, {
    values: (values) => constantMeasure(measuredValue(only(values), measure, key), measure),
    rasters: (input) => openStandRasters(input, measure),
  });
}

/** In metres. */
export function openCanopyHeight(spec: LayerSpec, context: LayerContext): Promise<Layer<number>> {
  return openStand('canopyHeight', CANOPY_HEIGHT, spec, context);
}

/** In m²/ha. */
export function openBasalArea(spec: LayerSpec, context: LayerContext): Promise<Layer<number>> {
  return openStand('basalArea', BASAL_AREA, spec, context);
}

export function openGround(spec: LayerSpec, context: LayerContext): Promise<GroundLayer> {
  return openLayer('conductivity', spec, context, {
    values: (values) => constantGround(only(values)),
    rasters: openGroundRasters,
    polygons: async (input, paths) => (await import('../ground/polygons.js')).openGroundPolygons(input, paths),
    hasNames: true,
  });
}
