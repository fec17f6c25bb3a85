import { blaming, InputError } from '../../base/errors.js';
import { loadCanopyCurve } from '../../layers/canopy/curve.js';
import type { Cover, GroundLayer, Layer, TemperatureLayer } from '../../layers/layer.js';
import {
  type LayerContext,
  openBasalArea,
  openCanopyHeight,
  openForest,
  openGround,
  openTemperature,
  openWater,
} from '../../layers/reading/open.js';
import type { CanopyCurve } from '../../physics/canopy.js';
import { REFERENCE_BASAL_AREA_M2_PER_HA } from '../../physics/canopy.js';
import { basalAreaM2PerHa } from '../../physics/stand.js';
import type { LayerSpec, Scenario } from '../../scenario/schema.js';
import type { Memory } from './memory.js';

/** The layers that do not change with the season. */
export interface SurfaceLayers {
  forest: Layer<Cover>;
  water: Layer<Cover>;
  canopyHeight: Layer<number>;
  basalArea: Layer<number>;
  ground: GroundLayer;
  /** Tells sea from lake in water that a user's file calls neither. Absent where `water` does so itself. */
  coast?: Layer<Cover>;
}

export const TEMPERATURE_KEYS = ['temperature', 'temperatureMin', 'temperatureMax'] as const;
export type TemperatureKey = (typeof TEMPERATURE_KEYS)[number];
export type TemperatureLayers = Partial<Record<TemperatureKey, TemperatureLayer>>;

/** A scenario's files, opened. None of it depends on the site. */
export interface Inputs {
  surface: SurfaceLayers;
  temperatures: TemperatureLayers;
  periodLabels: string[];
  curve: CanopyCurve;
}

/** What each of the surface's layers is opened from. */
export function surfaceSpecs(scenario: Scenario): Record<keyof SurfaceLayers, LayerSpec> {
  const { forest, water, canopyHeight, basalArea, stand, conductivity } = scenario;
  const stated = stand ? basalAreaM2PerHa(stand) : basalArea;
  return {
    forest,
    water,
    canopyHeight,
    basalArea: stated ?? REFERENCE_BASAL_AREA_M2_PER_HA,
    ground: conductivity,
    coast: 'builtin',
  };
}

async function openSurface(scenario: Scenario, context: LayerContext, memory: Memory): Promise<SurfaceLayers> {
  const specs = surfaceSpecs(scenario);
  const open = <T>(
    name: keyof SurfaceLayers,
    opener: (spec: LayerSpec, context: LayerContext) => Promise<T>,
  ): Promise<T> => memory.latest(`layer ${name}`, specs[name], () => opener(specs[name], context));
  const forest = await open('forest', openForest);
  const water = await open('water', openWater);
  const builtin = water.kind === 'polygons' && !water.reading.files.length;
  const mayHoldWater = water.kind !== 'constant' || forest.kind !== 'constant';
  return {
    forest,
    water,
    canopyHeight: await open('canopyHeight', openCanopyHeight),
    basalArea: await open('basalArea', openBasalArea),
    ground: await open('ground', openGround),
    coast: mayHoldWater && !builtin ? await open('coast', openWater) : undefined,
  };
}

async function openTemperatures(scenario: Scenario, context: LayerContext, memory: Memory): Promise<TemperatureLayers> {
  const layers: TemperatureLayers = {};
  for (const key of TEMPERATURE_KEYS) {
    const spec = scenario[key];
    if (spec === undefined) continue;
    const layer = await memory.latest(`layer ${key}`, spec, () => openTemperature(spec, context, key));
    const expected = Object.values(layers)[0]?.periods.length ?? layer.periods.length;
    if (layer.periods.length !== expected) {
      const cause = `This layer has ${layer.periods.length} periods, and the other temperatures have ${expected}.`;
      throw new InputError(`${cause} Give each the same periods.`, key);
    }
    layers[key] = layer;
  }
  return layers;
}

/** With no mean temperature, a period takes its label from the minimum and maximum. */
function periodLabels({ temperature, temperatureMin, temperatureMax }: TemperatureLayers): string[] {
  if (temperature) return temperature.periods.map(({ label }) => label);
  return (temperatureMin?.periods ?? []).map(({ label, temperatureC }, i) =>
    temperatureC.kind === 'constant' ? `${label} to ${temperatureMax?.periods[i].label}` : label,
  );
}

export async function openInputs(scenario: Scenario, context: LayerContext, memory: Memory): Promise<Inputs> {
  const surface = await openSurface(scenario, context, memory);
  const temperatures = await openTemperatures(scenario, context, memory);
  const { canopyCurve } = scenario;
  const curve = await blaming('canopyCurve', () =>
    memory.latest('curve', canopyCurve, () => loadCanopyCurve(canopyCurve, context.files)),
  );
  return { surface, temperatures, periodLabels: periodLabels(temperatures), curve };
}
