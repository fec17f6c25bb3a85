import type { Platform } from '../../base/platform.js';
import type { RunOptions } from '../../base/progress.js';
import { effectiveEarthRadiusM } from '../../physics/constants.js';
import type { RadialSettings } from '../../propagation/radials.js';
import type { Scenario } from '../../scenario/schema.js';
import { type Climate, latticeFor, readClimate } from '../sampling/climate.js';
import { createSite, type Site } from '../sampling/site.js';
import type { SolverPool } from '../solving/pool.js';
import { createScene, type SurfaceSampler, sceneInputs } from '../surface/sample-surface.js';
import type { CanopyModel } from '../surface/seasons.js';
import { type Inputs, openInputs, TEMPERATURE_KEYS, type TemperatureKey } from './inputs.js';
import type { Memory } from './memory.js';
import { createPace, type Pace } from './pace.js';
import { chooseResolution, type Resolution } from './resolution.js';

/** What a predictor keeps between runs. */
export interface Engine {
  platform: Platform;
  memory: Memory;
  pool: SolverPool;
  /** Whether to pass over the SIMD kernel for the double-precision solver. */
  plain: boolean;
}

/** Runs of one tier take each other's place in memory, so that a first look does not displace the full map. */
export type Tier = 'full' | 'coarse' | 'shared' | 'far';

/** One scenario, being worked on. What is costly is made only when asked for. */
export interface Run {
  engine: Engine;
  scenario: Scenario;
  tier: Tier;
  inputs: Inputs;
  site: Site;
  resolution: Resolution;
  settings: RadialSettings;
  canopy: CanopyModel;
  pace: Pace;
  /** Equal for runs whose cells are equal. */
  surfaceKey: unknown;
  /** Equal for runs whose climates are equal. */
  climateKey: unknown;
  scene(): Promise<SurfaceSampler>;
  climate(key: TemperatureKey): Promise<Climate>;
}

function meanClimate(low: Climate, high: Climate): Climate {
  const temperaturesC = low.temperaturesC.map((night, i) =>
    night.map((value, node) => (value + high.temperaturesC[i][node]) / 2),
  );
  return { ...low, temperaturesC };
}

export async function startRun(engine: Engine, scenario: Scenario, tier: Tier, options: RunOptions): Promise<Run> {
  const { platform, memory } = engine;
  const pace = createPace(options);
  await pace('Opening files', 0);
  const inputs = await openInputs(scenario, platform, memory);
  const { lat, lon, frequencyKHz } = scenario.transmitter;
  const place = [lat, lon, scenario.radiusKm];
  const site = await memory.latest('site', place, () => createSite({ lat, lon }, scenario.radiusKm * 1e3));
  const resolution = chooseResolution(scenario, inputs, site, tier === 'coarse');
  const { radials, stepM, steps } = resolution;
  const polar = { radials, stepM, steps };
  const climateKey = [place, steps, TEMPERATURE_KEYS.map((key) => scenario[key])];

  async function climate(key: TemperatureKey): Promise<Climate> {
    const layer = inputs.temperatures[key];
    return memory.latest(`${tier} climate ${key}`, climateKey, async () => {
      if (!layer) return meanClimate(await climate('temperatureMin'), await climate('temperatureMax'));
      return readClimate(key, layer, site, latticeFor(Object.values(inputs.temperatures), site, steps), pace);
    });
  }

  return {
    engine,
    scenario,
    tier,
    inputs,
    site,
    resolution,
    settings: {
      frequencyHz: frequencyKHz * 1e3,
      earthRadiusM: effectiveEarthRadiusM(scenario.refractivity),
      stepM,
      steps,
      solver: scenario.method === 'millington' ? 'millington' : engine.plain ? 'plain' : 'simd',
    },
    canopy: { curve: inputs.curve, permittivity: scenario.canopyPermittivity, offsetC: scenario.temperatureOffsetC },
    pace,
    surfaceKey: [place, polar, sceneInputs(scenario)],
    climateKey,
    scene: () => createScene(scenario, inputs.surface, { site, polar, pace, memory, tier }),
    climate,
  };
}
