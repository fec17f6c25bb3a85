import { type Antenna, loadAntenna } from '../../antenna/load.js';
import type { Platform } from '../../base/platform.js';
import type { RunOptions } from '../../base/progress.js';
import { AIR_KEYS, type AirKey } from '../../layers/all.js';
import type { Conditions } from '../../maps/definition.js';
import { effectiveEarthRadiusM } from '../../physics/constants.js';
import type { RadialSettings } from '../../propagation/radials.js';
import type { Scenario } from '../../scenario/schema.js';
import { stageKey } from '../../settings/all.js';
import { type Climate, latticeFor, readClimate } from '../sampling/climate.js';
import { createSite, type Site } from '../sampling/site.js';
import type { SolverPool } from '../solving/pool.js';
import { type CellSampler, cellSampler } from '../surface/cells.js';
import { createSectors, type Sectors } from '../surface/sectors.js';
import { type Inputs, openInputs } from './inputs.js';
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
  /** It will make one result and no other, so what only a changed scenario could use need not be kept. */
  isSingleUse: boolean;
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
  solver: RadialSettings;
  /** The scenario's own conditions. */
  usual: Conditions;
  antenna: Antenna;
  pace: Pace;
  /** Equal for runs whose cells are equal. */
  samplingKey: string;
  /** Equal for runs whose solutions are equal. Power and antenna are not in it. */
  solvingKey: string;
  cellSampler(): Promise<CellSampler>;
  sectors(): Promise<Sectors>;
  climate(key: AirKey): Promise<Climate>;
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
  const resolved = { ...scenario, ...resolution };
  const samplingKey = stageKey(resolved, 'sampling');
  const sampler = (): Promise<CellSampler> => cellSampler(scenario, inputs, { site, polar, pace, memory, tier });
  const climateKey = [place, steps, AIR_KEYS.map((key) => scenario[key])];

  async function climate(key: AirKey): Promise<Climate> {
    const layer = inputs.air[key];
    return memory.latest(`${tier} climate ${key}`, climateKey, async () => {
      if (!layer) return meanClimate(await climate('temperatureMin'), await climate('temperatureMax'));
      return readClimate(key, layer, site, latticeFor(Object.values(inputs.air), site, steps), pace);
    });
  }

  return {
    engine,
    scenario,
    tier,
    inputs,
    site,
    resolution,
    solver: {
      frequencyHz: frequencyKHz * 1e3,
      earthRadiusM: effectiveEarthRadiusM(scenario.refractivity),
      stepM,
      steps,
      solver: scenario.method === 'millington' ? 'millington' : engine.plain ? 'plain' : 'simd',
    },
    usual: {
      air: 'temperature',
      offsetC: scenario.temperatureOffsetC,
      curve: inputs.curve,
      canopyPermittivity: scenario.canopyPermittivity,
    },
    antenna: await loadAntenna(scenario.transmitter, platform.files),
    pace,
    samplingKey,
    solvingKey: stageKey(resolved, 'sampling', 'solving'),
    cellSampler: sampler,
    sectors: () => memory.latest(`${tier} sectors`, samplingKey, async () => createSectors(await sampler(), polar)),
    climate,
  };
}
