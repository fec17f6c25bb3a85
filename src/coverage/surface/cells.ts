import { freshRoom, type Room } from '../../base/room.js';
import { SURFACE_KEYS, type SurfaceKey, surfaceLayerOf } from '../../layers/all.js';
import type { LayerSpec } from '../../layers/forms.js';
import type { Layer } from '../../layers/layer.js';
import { DEFAULT_CANOPY_HEIGHT_M, REFERENCE_BASAL_AREA_M2_PER_HA } from '../../physics/canopy.js';
import { GROUND_TYPES } from '../../physics/ground.js';
import { groundImpedance } from '../../physics/impedance.js';
import type { Surface } from '../../propagation/radials.js';
import type { Scenario } from '../../scenario/schema.js';
import { knownSampler } from '../known-ground.js';
import { type Inputs, specOf } from '../run/inputs.js';
import type { Memory } from '../run/memory.js';
import type { Pace } from '../run/pace.js';
import { createSampler } from '../sampling/sampler.js';
import type { CellMeans, Polar, Sampler, Site } from '../sampling/site.js';
import { type TerrainSampler, terrainSampler } from '../terrain/sampler.js';
import { mixGround, mixStand, mixWater, scaleGround } from './mix.js';

/** The cells of some radials. */
export interface Cells {
  surface: Surface;
  /** The same, with the conductivity multiplied wherever it is not known. */
  rescaled(scale: number): Surface;
  /** Each layer's mean over each cell. These hold until the next radials are sampled. */
  means: Record<SurfaceKey, CellMeans>;
}

/** The surface's arrays come from `room`, if there is one. */
export type CellSampler = (azimuthsDeg: readonly number[], room?: Room) => Cells;

interface SamplingContext {
  site: Site;
  polar: Polar;
  pace: Pace;
  memory: Memory;
  /** Runs of one tier take each other's place in memory. */
  tier: string;
}

/** Reads the layers around a site, so that they can be sampled along any radials. */
export async function cellSampler(scenario: Scenario, inputs: Inputs, context: SamplingContext): Promise<CellSampler> {
  const { site, polar, memory, tier } = context;
  const { permittivity, conductivityScale = 1 } = scenario;
  const frequencyHz = scenario.transmitter.frequencyKHz * 1e3;

  function samplerOf(key: SurfaceKey, layer: Layer<unknown>, spec: LayerSpec, slot: string = key): Promise<Sampler> {
    const channels = surfaceLayerOf(key).channels(layer, { frequencyHz, permittivity });
    const dependsOn = [spec, site.centre, site.radiusM, polar, channels.dependsOn];
    return memory.latest(`${tier} sampler ${slot}`, dependsOn, () => createSampler(key, layer, channels, context));
  }

  const samplers = new Map<SurfaceKey, Sampler>();
  const { elevation } = inputs.surface;
  // Heights are interpolated, where the other layers are averaged.
  const averaged = SURFACE_KEYS.filter((key) => key !== 'elevation' || elevation.kind !== 'raster');
  for (const key of averaged) samplers.set(key, await samplerOf(key, inputs.surface[key], specOf(scenario, key)));
  const coast = inputs.coast && (await samplerOf('water', inputs.coast, 'builtin', 'coast'));
  const knownAlong = knownSampler(inputs.known, context, frequencyHz);
  const { land } = GROUND_TYPES;
  const impedances = {
    lake: groundImpedance(frequencyHz, GROUND_TYPES['fresh-water']),
    sea: groundImpedance(frequencyHz, GROUND_TYPES[scenario.seaType]),
    gap: groundImpedance(frequencyHz, { ...land, permittivity: permittivity ?? land.permittivity }),
  };

  function sampleMeans(
    azimuthsDeg: readonly number[],
    room: Room,
  ): { means: Cells['means']; shares: ReturnType<typeof mixWater> } {
    const means = {} as Cells['means'];
    for (const [key, sample] of samplers) means[key] = sample(azimuthsDeg);
    const shares = mixWater(means.forest, means.water, () => coast?.(azimuthsDeg) ?? means.water, room);
    return { means, shares };
  }

  let terrain: TerrainSampler | undefined;
  if (elevation.kind === 'raster') {
    const dependsOn = [scenario.elevation, scenario.forest, scenario.water, site.centre, site.radiusM, polar];
    terrain = await memory.latest(`${tier} terrain`, dependsOn, () =>
      terrainSampler(elevation, context, (azimuthsDeg) => sampleMeans(azimuthsDeg, freshRoom).shares),
    );
  }

  return (azimuthsDeg, room = freshRoom) => {
    const { means, shares } = sampleMeans(azimuthsDeg, room);
    const ground = terrain?.(azimuthsDeg, shares, room);
    if (ground) means.elevation = ground.means;
    const { forestShare } = shares;
    if (scenario.noForest) forestShare.fill(0);
    const reference = REFERENCE_BASAL_AREA_M2_PER_HA;
    const surface: Surface = {
      radials: azimuthsDeg.length,
      ...shares,
      ...ground?.hills,
      ...mixGround(means.conductivity, shares, impedances, room),
      canopyHeightM: mixStand(means.canopyHeight, DEFAULT_CANOPY_HEIGHT_M, 1, forestShare, room),
      standScale: mixStand(means.basalArea, reference, reference, forestShare, room),
    };
    const known = knownAlong(azimuthsDeg);
    const rescaled = (scale: number): Surface =>
      known.over(scaleGround(surface, scale * conductivityScale, frequencyHz));
    return { surface: rescaled(1), rescaled, means: { ...means, conductivity: known.fill(means.conductivity) } };
  };
}
