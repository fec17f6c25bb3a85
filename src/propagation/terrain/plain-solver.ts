import { cellImpedanceFor } from '../cell-impedance.js';
import { emptySolution, type RadialSettings, type RadialSolver } from '../radials.js';
import { startTerrainWave, terrainStep } from './march.js';
import type { Relief } from './relief.js';
import { terrainScheme } from './scheme.js';

/** Marches one radial at a time over hills, in double precision. The seasons share each step's factorisation. */
export function plainTerrainSolver(settings: RadialSettings, relief: Relief): RadialSolver {
  const { steps } = settings;
  const scheme = terrainScheme(settings, relief);
  const step = terrainStep(scheme.mesh, scheme.poleCount);
  const cellImpedance = cellImpedanceFor(settings);
  const impedance = { re: 0.5, im: 0.5 };

  return (surface, seasons, withPhase) => {
    const solution = emptySolution(seasons.length * surface.radials * steps, withPhase);
    const values = seasons.map(() => new Float64Array(2 * steps));
    for (let radial = 0; radial < surface.radials; radial++) {
      const slopes = (surface.slope as Float32Array).subarray(radial * steps, (radial + 1) * steps);
      const repeats = scheme.repeats(slopes);
      const waves = seasons.map(() => startTerrainWave(scheme.mesh));
      for (let cell = 0; cell < steps; cell++) {
        step.prepare(scheme.cellLength / repeats[cell], slopes[cell]);
        for (const [i, wave] of waves.entries()) {
          cellImpedance(surface, seasons[i], radial, cell, impedance);
          for (let repeat = 0; repeat < repeats[cell]; repeat++) step.advance(wave, impedance);
          values[i][2 * cell] = wave[0];
          values[i][2 * cell + 1] = wave[1];
          const power = scheme.spreading[cell] * (wave[0] ** 2 + wave[1] ** 2);
          solution.attenuationDb[(i * surface.radials + radial) * steps + cell] = 10 * Math.log10(power);
        }
      }
      for (const [i, own] of values.entries()) {
        const phaseRad = solution.phaseRad?.subarray((i * surface.radials + radial) * steps);
        if (phaseRad) scheme.phases(slopes, (cell, part) => own[2 * cell + part], phaseRad);
      }
    }
    return solution;
  };
}
