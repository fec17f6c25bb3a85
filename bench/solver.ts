import { median } from '../src/base/numbers.js';
import { createMemory } from '../src/coverage/run/memory.js';
import { type Run, startRun } from '../src/coverage/run/run.js';
import { createPool, type SolverPool } from '../src/coverage/solving/pool.js';
import type { Job } from '../src/coverage/solving/service.js';
import { seasonsUnder } from '../src/coverage/surface/seasons.js';
import { sampleScenario } from '../src/host/load-scenario.js';
import { nodePlatform } from '../src/host/node-platform.js';
import { createHuffordSolver } from '../src/propagation/hufford.js';
import { medianSeconds, REFERENCE, secondsOf } from './measure.js';

export async function referenceRun(): Promise<Run> {
  const platform = nodePlatform();
  const engine = { platform, memory: createMemory(), pool: createPool(platform, 1), plain: false, isSingleUse: false };
  return startRun(engine, { ...(await sampleScenario()), ...REFERENCE }, 'full', {});
}

/** The sampled cells and canopy conductivities of every sector: all that the solver is given. */
export async function jobsOf(run: Run): Promise<Job[]> {
  const sectors = await run.sectors();
  const { along } = await seasonsUnder(run, run.usual);
  // Once a circle has been surveyed, its sectors are kept.
  sectors.survey();
  const batches = [...sectors.sweep()].flatMap((sector) => [...along(sector)]);
  return batches.map(({ surface, seasons }) => ({ settings: run.solver, surface, seasons, withPhase: false }));
}

/** Shares the jobs among the threads as a real run does, and hands their memory on as it does. */
async function solveAll(pool: SolverPool, jobs: Job[]): Promise<void> {
  const spares: Float32Array[] = [];
  const solved: Promise<unknown>[] = [];
  for (const [i, job] of jobs.entries()) {
    const sendAway = await pool.hasRoom(jobs.length - i);
    const solution = (sendAway ? pool.solve : pool.solveHere)({ ...job, spare: spares.pop() });
    solved.push(solution.then(({ attenuationDb }) => spares.push(attenuationDb)));
    if (!sendAway) await solution;
  }
  await Promise.all(solved);
}

/**
 * From cells to decibels, impedance included; with threads, the messages to and fro as well. The numbers of threads
 * take turns, so that a change in the machine's load falls on all alike.
 */
export async function solverSeconds(solver: 'simd' | 'plain', threadCounts: number[], runs: number): Promise<number[]> {
  const run = await referenceRun();
  const trials = threadCounts.map((threads) => ({
    pool: createPool(run.engine.platform, threads),
    seconds: [] as number[],
  }));
  for (let i = 0; i <= runs; i++) {
    for (const { pool, seconds } of trials) {
      const jobs = (await jobsOf(run)).map((job) => ({ ...job, settings: { ...job.settings, solver } }));
      seconds.push(await secondsOf(() => solveAll(pool, jobs)));
    }
  }
  for (const { pool } of trials) pool.close();
  return trials.map(({ seconds }) => median(seconds.slice(1)));
}

/** The direct integral equation on the first sector's bare ground, scaled up to every radial and month. */
export async function huffordSeconds(): Promise<number> {
  const jobs = await jobsOf(await referenceRun());
  const [{ settings, surface, seasons }] = jobs;
  const solve = createHuffordSolver(settings);
  const row = (values: Float32Array, radial: number): Float64Array =>
    Float64Array.from(values.subarray(radial * settings.steps, (radial + 1) * settings.steps));
  const seconds = await medianSeconds(() => {
    for (let radial = 0; radial < surface.radials; radial++)
      solve({ re: row(surface.bareRe, radial), im: row(surface.bareIm, radial) });
  });
  return (seconds * REFERENCE.radials * seasons.length) / surface.radials;
}
