import { unwrappedPhaseRad } from './fock.js';
import { startKernel } from './kernel.js';
import { COMPLEX_BYTES, cellArrays, cellLoader, fractionDepths } from './kernel-cells.js';
import { LANES, stageTables } from './kernel-tables.js';
import { plainSolver } from './plain-solver.js';
import { emptySolution, type RadialSettings, type RadialSolver } from './radials.js';
import { marchScheme } from './scheme.js';

function unwrapLanes(surface: Float32Array, steps: number, phaseRad: Float32Array): void {
  for (let at = 0; at < phaseRad.length; at++) {
    const step = at % steps;
    const re = 2 * LANES * step + (at - step) / steps;
    phaseRad[at] = unwrappedPhaseRad(surface[re], surface[re + LANES], step ? phaseRad[at - 1] : 0);
  }
}

/** Marches four radials at a time in WebAssembly, in single precision. */
export async function simdSolver(settings: RadialSettings, module: WebAssembly.Module): Promise<RadialSolver> {
  const { frequencyHz, steps } = settings;
  const scheme = marchScheme(settings);
  const tables = stageTables(scheme);
  const modeCount = scheme.modes.eigenvalues.length;
  const kernel = await startKernel(module, {
    ...cellArrays(steps),
    tables: tables.length * tables[0].length,
    state: 2 * LANES * modeCount,
    spreading: steps,
    impedance: 2 * LANES * steps,
    surface: 2 * LANES * steps,
  });
  if (!kernel) return plainSolver(settings);
  const { arrays, marchStage, decibels } = kernel;
  const cells = cellLoader(kernel, settings);
  for (const [stage, table] of tables.entries()) arrays.tables.set(table, stage * table.length);
  arrays.spreading.set(scheme.spreading);
  const source = arrays.state.map((_, i) => (i % (2 * LANES) < LANES ? 1 : 0));
  let fallback: RadialSolver | undefined;

  function march(): void {
    const surface = arrays.surface.byteOffset;
    arrays.state.set(source);
    for (const [stage, { first, count, repeats }] of scheme.stages.entries()) {
      const table = arrays.tables.byteOffset + stage * tables[0].byteLength;
      const from = arrays.impedance.byteOffset + first * COMPLEX_BYTES;
      const to = surface + first * COMPLEX_BYTES;
      marchStage(scheme.poleCount, table, arrays.state.byteOffset, modeCount, from, count, repeats, to);
    }
    decibels(surface, arrays.spreading.byteOffset, steps, arrays.rows.byteOffset);
  }

  return (surface, seasons, withPhase, spare) => {
    const depths = fractionDepths(frequencyHz, surface, seasons);
    if (!depths) {
      fallback ??= plainSolver(settings);
      return fallback(surface, seasons, withPhase);
    }
    const solution = emptySolution(seasons.length * surface.radials * steps, withPhase, spare);
    for (let radial = 0; radial < surface.radials; radial += LANES) {
      const length = Math.min(LANES, surface.radials - radial) * steps;
      cells.select(surface, radial);
      for (const [i, season] of seasons.entries()) {
        cells.impedances(season, depths[i], arrays.impedance.byteOffset);
        march();
        const start = (i * surface.radials + radial) * steps;
        solution.attenuationDb.set(arrays.rows.subarray(0, length), start);
        if (solution.phaseRad) unwrapLanes(arrays.surface, steps, solution.phaseRad.subarray(start, start + length));
      }
    }
    return solution;
  };
}
