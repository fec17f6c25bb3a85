import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { Platform } from '../base/platform.js';
import { parseScenario } from '../scenario/parse.js';
import { predictPoints } from './field/points.js';
import { predictProfiles } from './field/profiles.js';
import { predictMaps } from './predict.js';
import { completeScenario } from './run/complete.js';
import { createMemory } from './run/memory.js';
import type { Engine } from './run/run.js';
import { createPool } from './solving/pool.js';
import type { Predictor } from './types.js';

export interface PredictorOptions {
  /** How many threads share the work. By default one a core, up to eight; with 1, no thread is started. */
  threads?: number;
  /** Use the double-precision solver in place of the SIMD kernel, as a check. It is several times slower. */
  plain?: boolean;
}

/** One thread samples and grids for all the others, and cannot keep more than this many busy. */
const MOST_USEFUL_THREADS = 8;

export function createPredictor(
  platform: Platform,
  options: PredictorOptions = {},
  { isSingleUse = false } = {},
): Predictor {
  const { threads = Math.min(platform.cores, MOST_USEFUL_THREADS), plain = false } = options;
  if (!Number.isInteger(threads) || threads < 1 || threads > LIMITS.maxThreads) {
    throw new InputError(
      `There cannot be ${threads} threads. Give a whole number from 1 to ${LIMITS.maxThreads}.`,
      'threads',
    );
  }
  let engine: Engine = { platform, memory: createMemory(), pool: createPool(platform, threads), plain, isSingleUse };
  const predictor: Predictor = {
    platform,
    delegate: engine.pool.delegate,
    async predict(input, run = {}) {
      const { scenario, remarks } = await completeScenario(input, predictor, run);
      const prediction = await predictMaps(engine, scenario, run);
      prediction.summary.warnings.unshift(...remarks);
      return prediction;
    },
    async profiles(input, azimuthsDeg, run = {}) {
      const { scenario } = await completeScenario(input, predictor, run);
      return predictProfiles(engine, scenario, azimuthsDeg, run);
    },
    async points(input, receivers, run = {}) {
      const { scenario } = await completeScenario(input, predictor, run);
      return predictPoints(engine, scenario, receivers, run);
    },
    aside() {
      const own = { ...engine, memory: engine.memory.branch(), isSingleUse: false };
      return async (scenario, trial, run) => predictMaps(own, parseScenario(scenario), run, trial);
    },
    forget() {
      // Runs under way keep the old memory, so nothing stale reaches the new.
      engine = { ...engine, memory: createMemory() };
    },
    close: () => engine.pool.close(),
  };
  return predictor;
}
