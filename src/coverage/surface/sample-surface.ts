import type { Cover, Layer } from '../../layers/layer.js';
import { DEFAULT_CANOPY_HEIGHT_M, REFERENCE_BASAL_AREA_M2_PER_HA } from '../../physics/canopy.js';
import { GROUND_TYPES } from '../../physics/ground.js';
import { groundImpedance } from '../../physics/impedance.js';
import type { Surface } from '../../propagation/radials.js';
import type { LayerKey, Scenario } from '../../scenario/schema.js';
import { type SurfaceLayers, surfaceSpecs } from '../run/inputs.js';
import type { Memory } from '../run/memory.js';
import type { Pace } from '../run/pace.js';
import { createSampler } from '../sampling/sampler.js';
import type { CellMeans, Channels, Polar, Sampler, Site } from '../sampling/site.js';
import { type Cells, mixGround, mixStand, mixWater, scaleGround } from './mix.js';

export const SURFACE_KEYS = ['forest', 'water', 'canopyHeight', 'basalArea', 'conductivity'] as const;
export type SurfaceKey = (typeof SURFACE_KEYS)[number];

/** The surface around a site, ready to be sampled along any radials. The layers' means hold until the next call. */
export type SurfaceSampler = (azimuthsDeg: readonly number[]) => Cells & { means: Record<SurfaceKey, CellMeans> };

export interface SceneContext {
  site: Site;
  polar: Polar;
  pace: Pace;
  memory: Memory;
  /** Runs of one tier take each other's place in memory. */
  tier: string;
}

const COVER: Channels<Cover> = {
  count: 4,
  write({ forest, lake, sea, water }, out) {
    out[0] = forest;
    out[1] = lake;
    out[2] = sea;
    out[3] = water;
  },
};

/** A height or basal area of 0 means "no trees here", and must not thin the trees beside it. */
const STAND: Channels<number> = {
  count: 2,
  write(value, out) {
    out[0] = value;
    out[1] = value > 0 ? 0 : 1;
  },
};

/** Impedances average over a cell; conductivities do not. */
function groundChannels(frequencyHz: number, permittivity: number): Channels<number> {
  return {
    count: 2,
    write(conductivitySPerM, out) {
      const { re, im } = groundImpedance(frequencyHz, { conductivitySPerM, permittivity });
      out[0] = re;
      out[1] = im;
    },
  };
}

/** Everything that a scene depends on, beside its site and cells. */
export function sceneInputs(scenario: Scenario): unknown {
  const { transmitter, permittivity, conductivityScale, seaType, noForest } = scenario;
  return [surfaceSpecs(scenario), transmitter.frequencyKHz, permittivity, conductivityScale ?? 1, seaType, !noForest];
}

export async function createScene(
  scenario: Scenario,
  layers: SurfaceLayers,
  context: SceneContext,
): Promise<SurfaceSampler> {
  const { site, polar, memory, tier } = context;
  const specs = surfaceSpecs(scenario);
  const frequencyHz = scenario.transmitter.frequencyKHz * 1e3;
  const permittivity = scenario.permittivity ?? layers.ground.permittivity;
  const sampler = <T>(
    name: keyof SurfaceLayers,
    key: LayerKey,
    layer: Layer<T>,
    channels: Channels<T>,
    more?: unknown,
  ): Promise<Sampler> =>
    memory.latest(`${tier} sampler ${name}`, [specs[name], site.centre, site.radiusM, polar, more], () =>
      createSampler(key, layer, channels, context),
    );

  const forest = await sampler('forest', 'forest', layers.forest, COVER);
  const water = await sampler('water', 'water', layers.water, COVER);
  const coast = layers.coast && (await sampler('coast', 'water', layers.coast, COVER));
  const height = await sampler('canopyHeight', 'canopyHeight', layers.canopyHeight, STAND);
  const basal = await sampler('basalArea', 'basalArea', layers.basalArea, STAND);
  const channels = groundChannels(frequencyHz, permittivity);
  const ground = await sampler('ground', 'conductivity', layers.ground.conductivitySPerM, channels, [
    frequencyHz,
    permittivity,
  ]);
  const impedances = {
    lake: groundImpedance(frequencyHz, GROUND_TYPES['fresh-water']),
    sea: groundImpedance(frequencyHz, GROUND_TYPES[scenario.seaType]),
    gap: groundImpedance(frequencyHz, {
      ...GROUND_TYPES.land,
      permittivity: scenario.permittivity ?? GROUND_TYPES.land.permittivity,
    }),
  };

  return (azimuthsDeg) => {
    const means: Record<SurfaceKey, CellMeans> = {
      forest: forest(azimuthsDeg),
      water: water(azimuthsDeg),
      canopyHeight: height(azimuthsDeg),
      basalArea: basal(azimuthsDeg),
      conductivity: ground(azimuthsDeg),
    };
    const wet = mixWater(means.forest, means.water, () => coast?.(azimuthsDeg) ?? means.water);
    const forestShare = scenario.noForest ? wet.forestShare.fill(0) : wet.forestShare;
    const surface: Surface = {
      radials: azimuthsDeg.length,
      ...mixGround(means.conductivity, wet, impedances),
      forestShare,
      canopyHeightM: mixStand(means.canopyHeight, DEFAULT_CANOPY_HEIGHT_M, 1, forestShare),
      standScale: mixStand(
        means.basalArea,
        REFERENCE_BASAL_AREA_M2_PER_HA,
        REFERENCE_BASAL_AREA_M2_PER_HA,
        forestShare,
      ),
    };
    const cells = scaleGround({ surface, waterShare: wet.waterShare }, scenario.conductivityScale ?? 1);
    return { ...cells, means };
  };
}
