import type { Grid, GridLocator } from '../../geo/grid.js';
import type { RadialSolution, Season, Surface } from '../../propagation/radials.js';
import { createGridder, emptyBand, forEachPixelIn } from '../gridding/gridder.js';
import type { PixelIndex } from '../gridding/pixel-index.js';
import type { TemperatureKey } from '../run/inputs.js';
import type { Run } from '../run/run.js';
import { type CanopyModel, placeKnots, seasonMaker } from '../surface/seasons.js';
import { createSectors, type Sectors } from '../surface/sectors.js';

/** A run that makes maps. */
export interface MapRun extends Run {
  grid: Grid;
  locator: GridLocator;
  index: PixelIndex;
}

/** One set of conditions, to be mapped for every period. */
export interface Variant {
  canopy: CanopyModel;
  temperature: TemperatureKey;
  /** With no trees, and so one band for all periods. */
  bare?: boolean;
}

export interface SolvedBands {
  attenuationDb: Float32Array[];
  phaseRad: Float32Array[];
}

const SEASONS_PER_JOB = 12;
/** Below this, threads cost more than they save. */
export const THREADED_SAMPLES = 1e6;

export function sectorsOf(run: Run): Promise<Sectors> {
  const make = async (): Promise<Sectors> => createSectors(await run.scene(), run.resolution);
  return run.engine.memory.latest(`${run.tier} sectors`, run.surfaceKey, make);
}

export function withoutForest(surface: Surface): Surface {
  return { ...surface, forestShare: new Float32Array(surface.forestShare.length) };
}

/** Solves every radial for every period, and grids the results as they come. */
export async function solveBands(run: MapRun, variant: Variant, withPhase: boolean): Promise<SolvedBands> {
  const { settings, resolution, index } = run;
  const { pool } = run.engine;
  const periods = variant.bare ? 1 : run.inputs.periodLabels.length;
  const threaded = resolution.radials * resolution.steps * periods >= THREADED_SAMPLES || settings.solver !== 'simd';
  const { lattice, temperaturesC } = await run.climate(variant.temperature);
  const sectors = await sectorsOf(run);
  const seasonOf = seasonMaker(variant.canopy);
  const attenuation = Array.from({ length: periods }, () => createGridder(index, resolution));
  const phase = withPhase ? attenuation.map(() => createGridder(index, resolution, 2 * Math.PI)) : [];
  const queue: { solution: Promise<RadialSolution>; firstPeriod: number; cells: number }[] = [];

  const spares: Float32Array[] = [];

  async function gridOldest(): Promise<void> {
    const [{ solution, firstPeriod, cells }] = queue.splice(0, 1);
    const { attenuationDb, phaseRad } = await solution;
    for (let start = 0, period = firstPeriod; start < attenuationDb.length; start += cells, period++) {
      attenuation[period].add(attenuationDb.subarray(start, start + cells));
      if (phaseRad) phase[period].add(phaseRad.subarray(start, start + cells));
    }
    spares.push(attenuationDb);
  }

  for (let i = 0; i < sectors.count; i++) {
    const sector = sectors.at(i);
    const surface = variant.bare ? withoutForest(sector.surface) : sector.surface;
    const { interpolate, knotSteps } = placeKnots(lattice, resolution, sector.azimuthsDeg);
    for (let firstPeriod = 0; firstPeriod < periods; firstPeriod += SEASONS_PER_JOB) {
      const lattices = temperaturesC.slice(firstPeriod, Math.min(periods, firstPeriod + SEASONS_PER_JOB));
      const job = {
        settings,
        surface,
        seasons: lattices.map((values) => seasonOf(interpolate(values), knotSteps)),
        withPhase,
        spare: spares.pop(),
      };
      const solution = threaded ? pool.solve(job) : pool.solveHere(job);
      // Its failure is met when its turn comes, unless an earlier one ends the run first.
      solution.catch(() => {});
      queue.push({ solution, firstPeriod, cells: surface.forestShare.length });
      if (queue.length >= pool.capacity) await gridOldest();
      await run.pace('Propagating', i / sectors.count);
    }
  }
  while (queue.length) await gridOldest();
  await run.pace('Propagating', 1);
  return { attenuationDb: attenuation.map(({ values }) => values), phaseRad: phase.map(({ values }) => values) };
}

/** Maps something that each cell has by itself, giving a pixel the value of the cell that holds it. */
export async function cellBands(
  run: MapRun,
  variant: Variant,
  cellValue: (surface: Surface, season: Season, radial: number, step: number) => number,
): Promise<Float32Array[]> {
  const { lattice, temperaturesC } = await run.climate(variant.temperature);
  const sectors = await sectorsOf(run);
  const seasonOf = seasonMaker(variant.canopy);
  const bands = temperaturesC.slice(0, variant.bare ? 1 : undefined).map(() => emptyBand(run.index));
  for (let i = 0; i < sectors.count; i++) {
    const { surface, azimuthsDeg } = sectors.at(i);
    const { interpolate, knotSteps } = placeKnots(lattice, run.resolution, azimuthsDeg);
    for (const [period, band] of bands.entries()) {
      const season = seasonOf(interpolate(temperaturesC[period]), knotSteps);
      forEachPixelIn(run.index, run.resolution, i, (pixel, radial, step) => {
        band[pixel] = cellValue(surface, season, radial, step);
      });
    }
    await run.pace('Mapping cells', i / sectors.count);
  }
  return bands;
}
