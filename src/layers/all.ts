import { blaming } from '../base/errors.js';
import { basalArea, canopyHeight } from './canopy/layer.js';
import type { LayerDefinition, SurfaceDefinition } from './definition.js';
import { elevation } from './elevation/layer.js';
import { forest } from './forest/layer.js';
import { filesIn, isValue, type LayerFiles, type LayerSpec } from './forms.js';
import { conductivity } from './ground/layer.js';
import { population } from './population/layer.js';
import type { LayerContext, Variable } from './reading/input.js';
import { temperature, temperatureMax, temperatureMin } from './temperature/layer.js';
import { water } from './water/layer.js';

/** Every layer, by its key in a scenario. docs/development.md says how to add one. */
export const LAYERS = {
  forest,
  temperature,
  temperatureMin,
  temperatureMax,
  canopyHeight,
  basalArea,
  conductivity,
  water,
  elevation,
  population,
} satisfies Record<string, LayerDefinition>;

type Layers = typeof LAYERS;
type KeyWith<Role> = { [Key in LayerKey]: Layers[Key]['role'] extends Role ? Key : never }[LayerKey];

export type LayerKey = keyof Layers;
export type SurfaceKey = KeyWith<'surface'>;
export type AirKey = KeyWith<'air'>;
export type Opened<Key extends SurfaceKey | AirKey> = Awaited<ReturnType<Layers[Key]['open']>>;

export const LAYER_KEYS = Object.keys(LAYERS) as LayerKey[];
export const SURFACE_KEYS = LAYER_KEYS.filter((key): key is SurfaceKey => LAYERS[key].role === 'surface');
export const AIR_KEYS = LAYER_KEYS.filter((key): key is AirKey => LAYERS[key].role === 'air');

export const isLayerKey = (key: string): key is LayerKey => Object.hasOwn(LAYERS, key);
export const layerOf = (key: LayerKey): LayerDefinition => LAYERS[key];
export const surfaceLayerOf = (key: SurfaceKey): SurfaceDefinition => LAYERS[key];

/** What a sentence calls a layer. */
export const layerName = (key: LayerKey): string => LAYERS[key].title.toLowerCase();

export const isLayerValue = (key: LayerKey, text: string): boolean => isValue(text, layerOf(key).names);

export function layerFiles(key: LayerKey, spec: LayerSpec | undefined): LayerFiles | undefined {
  return filesIn(spec, layerOf(key).names);
}

export function openLayer<Key extends SurfaceKey | AirKey>(
  key: Key,
  spec: LayerSpec,
  context: LayerContext,
): Promise<Opened<Key>> {
  const { names, variables, mayBe } = layerOf(key);
  function variableRank(variable: Variable): number {
    const { name, standardName = '', longName = '' } = variable;
    const texts = [name, standardName, longName].map((text) => text.trim().toLowerCase());
    const rank = variables.findIndex((pattern) => texts.some((text) => pattern.test(text)));
    if (rank >= 0) return rank;
    return mayBe?.(variable) ? variables.length : Infinity;
  }
  return blaming(key, () => LAYERS[key].open({ ...context, key, spec, names, variableRank }) as Promise<Opened<Key>>);
}
