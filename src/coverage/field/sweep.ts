import type { Grid, GridLocator } from '../../geo/grid.js';
import type { Bands } from '../../maps/bands.js';
import type { CellValue, Solved } from '../../maps/definition.js';
import type { RadialSolution } from '../../propagation/radials.js';
import { createGridder, emptyBand, forEachPixelIn, type Gridder } from '../gridding/gridder.js';
import type { PixelIndex } from '../gridding/pixel-index.js';
import type { Run } from '../run/run.js';
import type { Seasons } from '../surface/seasons.js';

/** A run that makes maps. */
export interface MapRun extends Run {
  grid: Grid;
  locator: GridLocator;
  /** If this thread must make it, that is when first asked for, once the others have work. */
  index(): Promise<PixelIndex>;
}

/** Below this, threads cost more than they save. */
export const THREADED_SAMPLES = 1e6;
/** A sample over hills takes about as long as so many on a smooth earth. */
const TERRAIN_COST = 8;

/** Solves every radial for every season, and grids the results as they come. */
export async function solveBands(run: MapRun, { count: periods, along }: Seasons, withPhase: boolean): Promise<Solved> {
  const { solver: settings, resolution } = run;
  const { pool } = run.engine;
  const cost = run.inputs.surface.elevation.kind === 'raster' ? TERRAIN_COST : 1;
  const threaded =
    resolution.radials * resolution.steps * periods * cost >= THREADED_SAMPLES || settings.solver !== 'simd';
  const sectors = await run.sectors();
  const attenuation: Gridder[] = [];
  const phase: Gridder[] = [];
  const queue: { solution: Promise<RadialSolution>; firstPeriod: number; cells: number }[] = [];
  const spares: Float32Array[] = [];

  async function gridOldest(): Promise<void> {
    const [{ solution, firstPeriod, cells }] = queue.splice(0, 1);
    const index = await run.index();
    const { attenuationDb, phaseRad } = await solution;
    for (let start = 0, period = firstPeriod; start < attenuationDb.length; start += cells, period++) {
      attenuation[period] ??= createGridder(index, resolution);
      attenuation[period].add(attenuationDb.subarray(start, start + cells));
      if (!phaseRad) continue;
      phase[period] ??= createGridder(index, resolution, 2 * Math.PI);
      phase[period].add(phaseRad.subarray(start, start + cells));
    }
    spares.push(attenuationDb);
  }

  let done = 0;
  for (const sector of sectors.sweep()) {
    for (const { surface, seasons, firstPeriod } of along(sector)) {
      const job = { settings, surface, seasons, withPhase, spare: spares.pop() };
      const sendAway = threaded && (await pool.hasRoom(sectors.count - done));
      const solution = sendAway ? pool.solve(job) : Promise.resolve(await pool.solveHere(job));
      // Its failure is met when its turn comes, unless an earlier one ends the run first.
      solution.catch(() => {});
      queue.push({ solution, firstPeriod, cells: surface.forestShare.length });
      if (queue.length >= pool.capacity) await gridOldest();
      await run.pace('Propagating', done / sectors.count);
    }
    done++;
  }
  while (queue.length) await gridOldest();
  await run.pace('Propagating', 1);
  const scratch = new Float32Array((await run.index()).pixels.length);
  const bandsOf = (gridders: Gridder[]): Bands => gridders.map((gridder) => gridder.finish(scratch));
  return { attenuationDb: bandsOf(attenuation), phaseRad: bandsOf(phase) };
}

/** Maps something that each cell has by itself, giving a pixel the value of the cell that holds it. */
export async function cellBands(run: MapRun, { count, along }: Seasons, valueAt: CellValue): Promise<Bands> {
  const sectors = await run.sectors();
  const index = await run.index();
  const bands = Array.from({ length: count }, () => emptyBand(index));
  let done = 0;
  for (const sector of sectors.sweep()) {
    for (const { surface, seasons, firstPeriod } of along(sector)) {
      if (firstPeriod >= count) break;
      for (const [season, band] of bands.slice(firstPeriod, firstPeriod + seasons.length).entries()) {
        forEachPixelIn(index, run.resolution, done, (pixel, radial, step) => {
          band[pixel] = valueAt(surface, seasons[season], radial, step);
        });
      }
    }
    await run.pace('Mapping cells', done++ / sectors.count);
  }
  return bands;
}
