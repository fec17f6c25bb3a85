import * as FACTOR from '../assembly/factor-record.js';
import { startKernel } from '../kernel.js';
import { COMPLEX_BYTES, cellArrays, cellLoader, fractionDepths, VECTOR_BYTES } from '../kernel-cells.js';
import { LANES } from '../kernel-tables.js';
import { emptySolution, type RadialSettings, type RadialSolution, type RadialSolver } from '../radials.js';
import { PADE_FACTORS } from './march.js';
import { plainTerrainSolver } from './plain-solver.js';
import type { Relief } from './relief.js';
import { terrainScheme } from './scheme.js';

/** So many seasons share a factorisation. More would gain little, and take more memory. */
const SEASONS_AT_ONCE = 12;

/** Marches four radials at a time over hills in WebAssembly, in single precision. */
export async function simdTerrainSolver(
  settings: RadialSettings,
  relief: Relief,
  module: WebAssembly.Module,
): Promise<RadialSolver> {
  const { frequencyHz, steps } = settings;
  const scheme = terrainScheme(settings, relief);
  const { mesh, poleCount } = scheme;
  const seasonLength = 2 * LANES * steps;
  const kernel = await startKernel(module, {
    ...cellArrays(steps),
    table: mesh.table.length,
    poles: 4 * poleCount,
    spreading: steps,
    ground: 2 * LANES * steps,
    values: SEASONS_AT_ONCE * seasonLength,
    scratch: LANES * (6 * (mesh.elements + 1) * SEASONS_AT_ONCE + poleCount * (4 + mesh.elements * FACTOR.SIZE)),
  });
  if (!kernel) return plainTerrainSolver(settings, relief);
  const { arrays, marchTerrain, decibels } = kernel;
  const cells = cellLoader(kernel, settings);
  arrays.table.set(mesh.table);
  arrays.poles.set(PADE_FACTORS[poleCount].flat());
  arrays.spreading.set(scheme.spreading);
  const valuesOf = (slot: number): Float32Array => arrays.values.subarray(slot * seasonLength);
  let fallback: RadialSolver | undefined;

  function march(seasons: number): void {
    marchTerrain(
      arrays.table.byteOffset,
      mesh.elements,
      mesh.source.re,
      mesh.source.im,
      arrays.poles.byteOffset,
      poleCount,
      arrays.ground.byteOffset,
      steps,
      scheme.cellLength,
      arrays.values.byteOffset,
      seasons,
      arrays.scratch.byteOffset,
    );
  }

  /** Copies one season's results, for the radials that have these slopes, into a solution from `start` on. */
  function keep(values: Float32Array, slopes: Float32Array, solution: RadialSolution, start: number): void {
    decibels(values.byteOffset, arrays.spreading.byteOffset, steps, arrays.rows.byteOffset);
    solution.attenuationDb.set(arrays.rows.subarray(0, slopes.length), start);
    for (let lane = 0; solution.phaseRad && lane * steps < slopes.length; lane++) {
      const valueAt = (cell: number, part: number): number => values[(2 * cell + part) * LANES + lane];
      scheme.phases(slopes.subarray(lane * steps), valueAt, solution.phaseRad.subarray(start + lane * steps));
    }
  }

  return (surface, seasons, withPhase, spare) => {
    const depths = fractionDepths(frequencyHz, surface, seasons);
    if (!depths) {
      fallback ??= plainTerrainSolver(settings, relief);
      return fallback(surface, seasons, withPhase);
    }
    const solution = emptySolution(seasons.length * surface.radials * steps, withPhase, spare);
    for (let radial = 0; radial < surface.radials; radial += LANES) {
      const slopes = (surface.slope as Float32Array).subarray(radial * steps, (radial + LANES) * steps);
      cells.load(slopes, 0, steps, arrays.ground.byteOffset, COMPLEX_BYTES);
      cells.load(scheme.repeats(slopes), 0, steps, arrays.ground.byteOffset + VECTOR_BYTES, COMPLEX_BYTES);
      cells.select(surface, radial);
      for (let first = 0; first < seasons.length; first += SEASONS_AT_ONCE) {
        const some = seasons.slice(first, first + SEASONS_AT_ONCE);
        for (const [slot, season] of some.entries())
          cells.impedances(season, depths[first + slot], valuesOf(slot).byteOffset);
        march(some.length);
        for (const slot of some.keys())
          keep(valuesOf(slot), slopes, solution, ((first + slot) * surface.radials + radial) * steps);
      }
    }
    return solution;
  };
}
