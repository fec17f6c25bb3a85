import type { Bands } from '../../maps/bands.js';
import type { Conditions, MapSource, Places, Solved } from '../../maps/definition.js';
import { frostDepthBands } from '../frost/map.js';
import { latticeAtPixels } from '../gridding/lattice-pixels.js';
import { everyPeriod, seasonsUnder } from '../surface/seasons.js';
import { assembleField } from './assemble.js';
import { cellBands, type MapRun, solveBands } from './sweep.js';

async function temperatureBands({ climate, index, usual }: MapRun): Promise<Bands> {
  const { lattice, temperaturesC } = await climate(usual.air);
  const atPixels = latticeAtPixels(lattice, await index());
  return temperaturesC.map((values) => atPixels(values).map((value) => value + usual.offsetC));
}

interface Needs {
  withPhase: boolean;
  /** Nothing but this run's field will be made from its solution. */
  isLastUse: boolean;
}

/** Solves a run's field, and offers what its other maps are made from. What they have to say goes into `warnings`. */
export async function mapSource(run: MapRun, { withPhase, isLastUse }: Needs, warnings: string[]): Promise<MapSource> {
  const { scenario, solver, grid, usual } = run;

  function keep<T>(name: string, conditions: Conditions, bandCount: number, make: () => Promise<T>): Promise<T> {
    if (isLastUse) return make();
    const sizeBytes = bandCount * 4 * grid.width * grid.height;
    return run.engine.memory.recent([name, run.solvingKey, grid, conditions], sizeBytes, make);
  }

  async function solve(conditions: Conditions, phased: boolean): Promise<Solved> {
    const seasons = await seasonsUnder(run, conditions);
    const bandCount = seasons.count * (phased ? 2 : 1);
    const made = await keep(phased ? 'W and phase' : 'W', conditions, bandCount, () =>
      solveBands(run, seasons, phased),
    );
    return { attenuationDb: everyPeriod(run, made.attenuationDb), phaseRad: everyPeriod(run, made.phaseRad) };
  }

  // Several maps need the usual solution, and memory may drop it between them.
  const usualSolution = await solve(usual, withPhase);
  const { distanceKm, azimuthDeg } = await run.index();
  const pixels: Places = {
    distanceKm,
    azimuthDeg,
    solved: async (conditions) => (conditions === usual ? usualSolution : solve(conditions, false)),
    async cells(name, conditions, valueAt) {
      const seasons = await seasonsUnder(run, conditions);
      return everyPeriod(run, await keep(name, conditions, seasons.count, () => cellBands(run, seasons, valueAt)));
    },
  };

  const source: MapSource = {
    ...pixels,
    scenario,
    platform: run.engine.platform,
    solver,
    usual,
    field: await assembleField(run, pixels, usual, isLastUse),
    fieldUnder: (conditions) => assembleField(run, pixels, conditions),
    async sampled(name, valueAt) {
      const seasons = { ...(await seasonsUnder(run, usual)), count: 1 };
      const [band] = await keep(name, usual, 1, () =>
        cellBands(run, seasons, (surface, _season, radial, step) => valueAt(surface, radial * solver.steps + step)),
      );
      return band;
    },
    temperatureC: () => temperatureBands(run),
    frostDepthM: () => frostDepthBands(run, source.sampled),
    warn: (warning) => warnings.push(warning),
  };
  return source;
}
