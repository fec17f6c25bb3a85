import { displacementSPerM, wavenumberPerM } from '../physics/constants.js';
import * as RECORD from './assembly/cell-record.js';
import { fractionDepth } from './cell-impedance.js';
import { unwrappedPhaseRad } from './fock.js';
import { startKernel } from './kernel.js';
import { LANES, stageTables } from './kernel-tables.js';
import { plainSolver } from './plain-solver.js';
import {
  type CellGround,
  emptySolution,
  knotCount,
  type RadialSettings,
  type RadialSolver,
  type Season,
  type Surface,
} from './radials.js';
import { marchScheme } from './scheme.js';

const VECTOR_BYTES = 4 * LANES;
const COMPLEX_BYTES = 2 * VECTOR_BYTES;

/** A canopy electrically thicker than this |z²| would lose digits in single precision, and goes to the plain solver. */
const THICKEST_Z_SQUARED = 64;

function largest(values: Float32Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** An upper bound on |z²| = (kh)²·|ε′ − 1| in each season. */
function thicknesses(frequencyHz: number, surface: Surface, seasons: readonly Season[]): number[] {
  const khSquared = (wavenumberPerM(frequencyHz) * largest(surface.canopyHeightM)) ** 2;
  const scale = largest(surface.standScale) / displacementSPerM(frequencyHz);
  return seasons.map(
    ({ permittivity, conductivitySPerM }) =>
      khSquared * Math.hypot(permittivity - 1, scale * largest(conductivitySPerM)),
  );
}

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
    tables: tables.length * tables[0].length,
    state: 2 * LANES * modeCount,
    factors: fractionDepth(THICKEST_Z_SQUARED),
    spreading: steps,
    rows: LANES * (steps + 1),
    knots: LANES * (steps + 1),
    cells: (RECORD.RECORD_BYTES / 4) * steps,
    impedance: 2 * LANES * steps,
    surface: 2 * LANES * steps,
  });
  const { arrays } = kernel;
  for (const [stage, table] of tables.entries()) arrays.tables.set(table, stage * table.length);
  arrays.factors.set(arrays.factors.map((_, k) => 1 / (4 * (k + 1) ** 2 - 1)));
  arrays.spreading.set(scheme.spreading);
  const source = arrays.state.map((_, i) => (i % (2 * LANES) < LANES ? 1 : 0));
  let fallback: RadialSolver | undefined;

  /** Lanes past the last radial hold zeros, and their results are dropped. */
  function load(values: Float32Array, radial: number, count: number, to: number, stride: number, factor = 1): void {
    const rows = values.subarray(radial * count, (radial + LANES) * count);
    arrays.rows.fill(0, rows.length, LANES * count).set(rows);
    kernel.gather(arrays.rows.byteOffset, count, to, stride, factor);
  }

  function loadField(values: Float32Array, radial: number, offsetBytes: number, factor = 1): void {
    load(values, radial, steps, arrays.cells.byteOffset + offsetBytes, RECORD.RECORD_BYTES, factor);
  }

  function loadGround(ground: CellGround, radial: number): void {
    loadField(ground.bareRe, radial, RECORD.BARE_RE);
    loadField(ground.bareIm, radial, RECORD.BARE_IM);
    loadField(ground.groundRe, radial, RECORD.GROUND_RE);
    loadField(ground.groundIm, radial, RECORD.GROUND_IM);
  }

  function loadTrees(surface: Surface, radial: number): void {
    loadField(surface.forestShare, radial, RECORD.FOREST_SHARE);
    loadField(surface.canopyHeightM, radial, RECORD.KH, wavenumberPerM(frequencyHz));
    loadField(surface.standScale, radial, RECORD.STAND_SCALE);
  }

  function march({ conductivitySPerM, knotSteps, permittivity }: Season, radial: number, depth: number): void {
    const knots = arrays.knots.byteOffset;
    const impedance = arrays.impedance.byteOffset;
    const surface = arrays.surface.byteOffset;
    const perDisplacement = 1 / displacementSPerM(frequencyHz);
    load(conductivitySPerM, radial, knotCount(steps, knotSteps), knots, VECTOR_BYTES, perDisplacement);
    kernel.impedances(
      arrays.cells.byteOffset,
      steps,
      knots,
      knotSteps,
      permittivity,
      arrays.factors.byteOffset,
      depth,
      impedance,
    );
    arrays.state.set(source);
    for (const [stage, { first, count, repeats }] of scheme.stages.entries()) {
      const table = arrays.tables.byteOffset + stage * tables[0].byteLength;
      const from = impedance + first * COMPLEX_BYTES;
      const to = surface + first * COMPLEX_BYTES;
      kernel.marchStage(scheme.poleCount, table, arrays.state.byteOffset, modeCount, from, count, repeats, to);
    }
    kernel.decibels(surface, arrays.spreading.byteOffset, steps, arrays.rows.byteOffset);
  }

  return (surface, seasons, withPhase, spare) => {
    const zSquared = thicknesses(frequencyHz, surface, seasons);
    if (zSquared.some((value) => value > THICKEST_Z_SQUARED)) {
      fallback ??= plainSolver(settings);
      return fallback(surface, seasons, withPhase);
    }
    const solution = emptySolution(seasons.length * surface.radials * steps, withPhase, spare);
    for (let radial = 0; radial < surface.radials; radial += LANES) {
      const length = Math.min(LANES, surface.radials - radial) * steps;
      loadTrees(surface, radial);
      for (const [i, season] of seasons.entries()) {
        if (i === 0 || season.ground !== seasons[i - 1].ground) loadGround(season.ground ?? surface, radial);
        march(season, radial, fractionDepth(zSquared[i]));
        const start = (i * surface.radials + radial) * steps;
        solution.attenuationDb.set(arrays.rows.subarray(0, length), start);
        if (solution.phaseRad) unwrapLanes(arrays.surface, steps, solution.phaseRad.subarray(start, start + length));
      }
    }
    return solution;
  };
}
