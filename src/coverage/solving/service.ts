import { compileKernel } from '../../propagation/kernel.js';
import { plainSolver } from '../../propagation/plain-solver.js';
import type { RadialSettings, RadialSolution, RadialSolver, Season, Surface } from '../../propagation/radials.js';
import { simdSolver } from '../../propagation/simd-solver.js';
import type { Relief } from '../../propagation/terrain/relief.js';

export interface Job {
  settings: RadialSettings;
  surface: Surface;
  seasons: Season[];
  withPhase: boolean;
  /** A spent solution's decibels. Fresh memory for every job would cost a tenth of the solver's time. */
  spare?: Float32Array;
}

/** Enough for a coarse map, a full one and single radials to take turns, on hills and on level ground. */
const SOLVERS_KEPT = 6;
/** No more than the rounding of equal heights. */
const LEVEL_SLOPE = 1e-5;

/** Undefined where the radials are level, and can take the smooth earth's faster solver. */
function reliefAlong({ slope, relief }: Surface): Relief | undefined {
  return slope?.some((value) => Math.abs(value) > LEVEL_SLOPE) ? relief : undefined;
}

/** A page's first map is level and full-wave, so the other solvers load when they are first needed. */
async function createSolver(settings: RadialSettings, relief: Relief | undefined): Promise<RadialSolver> {
  if (settings.solver === 'millington') {
    return (await import('../../propagation/millington-solver.js')).millingtonSolver(settings);
  }
  const kernel = settings.solver === 'simd' ? await compileKernel() : undefined;
  if (!relief) return kernel ? simdSolver(settings, kernel) : plainSolver(settings);
  if (!kernel) return (await import('../../propagation/terrain/plain-solver.js')).plainTerrainSolver(settings, relief);
  return (await import('../../propagation/terrain/simd-solver.js')).simdTerrainSolver(settings, relief, kernel);
}

/** Solves jobs on this thread, keeping the solvers of the latest settings. */
export function jobRunner(): (job: Job) => Promise<RadialSolution> {
  const solvers = new Map<string, Promise<RadialSolver>>();
  return async ({ settings, surface, seasons, withPhase, spare }) => {
    const relief = reliefAlong(surface);
    const key = JSON.stringify([settings, relief]);
    const solver = solvers.get(key) ?? createSolver(settings, relief);
    solvers.delete(key);
    solvers.set(key, solver);
    if (solvers.size > SOLVERS_KEPT) solvers.delete([...solvers.keys()][0]);
    return (await solver)(surface, seasons, withPhase, spare);
  };
}
