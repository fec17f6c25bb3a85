import { compiled } from '../base/loops/compiled.js';
import { displacementSPerM, wavenumberPerM } from '../physics/constants.js';
import * as RECORD from './assembly/cell-record.js';
import { fractionDepth } from './cell-impedance.js';
import type { Kernel } from './kernel.js';
import * as loops from './kernel-cells.loops.js';
import { LANES } from './kernel-tables.js';
import { type CellGround, knotCount, type RadialSettings, type Season, type Surface } from './radials.js';

const { largest } = compiled(loops, { largest: [] });

export const VECTOR_BYTES = 4 * LANES;
export const COMPLEX_BYTES = 2 * VECTOR_BYTES;

/** A canopy electrically thicker than this |z²| would lose digits in single precision, and goes to the plain solver. */
const THICKEST_Z_SQUARED = 64;

/** An upper bound on |z²| = (kh)²·|ε′ − 1| in each season. */
function thicknesses(frequencyHz: number, surface: Surface, seasons: readonly Season[]): number[] {
  const khSquared = (wavenumberPerM(frequencyHz) * largest(surface.canopyHeightM)) ** 2;
  const scale = largest(surface.standScale) / displacementSPerM(frequencyHz);
  return seasons.map(
    ({ permittivity, conductivitySPerM }) =>
      khSquared * Math.hypot(permittivity - 1, scale * largest(conductivitySPerM)),
  );
}

/** How deep each season's continued fraction must go; undefined where a canopy is too thick for the kernel. */
export function fractionDepths(
  frequencyHz: number,
  surface: Surface,
  seasons: readonly Season[],
): number[] | undefined {
  const zSquared = thicknesses(frequencyHz, surface, seasons);
  return zSquared.some((value) => value > THICKEST_Z_SQUARED) ? undefined : zSquared.map(fractionDepth);
}

type CellArray = 'factors' | 'rows' | 'knots' | 'cells';

/** The lengths of the arrays that a kernel needs for its cells. */
export function cellArrays(steps: number): Record<CellArray, number> {
  return {
    factors: fractionDepth(THICKEST_Z_SQUARED),
    rows: LANES * (steps + 1),
    knots: LANES * (steps + 1),
    cells: (RECORD.RECORD_BYTES / 4) * steps,
  };
}

/** Puts the cells of four radials, from `radial` on, into a kernel. Addresses are in bytes. */
export interface CellLoader {
  /** Interleaves `count` values of each radial. Lanes past the last radial hold zeros, and their results are dropped. */
  load(values: Float32Array, radial: number, count: number, to: number, stride: number): void;
  /** Chooses the radials whose impedances are asked for next. */
  select(surface: Surface, radial: number): void;
  impedances(season: Season, depth: number, to: number): void;
}

export function cellLoader(kernel: Kernel<CellArray>, { frequencyHz, steps }: RadialSettings): CellLoader {
  const { rows, factors, knots, cells } = kernel.arrays;
  factors.set(factors.map((_, k) => 1 / (4 * (k + 1) ** 2 - 1)));
  const perDisplacement = 1 / displacementSPerM(frequencyHz);
  let selected: { surface: Surface; radial: number; ground?: CellGround };

  function load(values: Float32Array, radial: number, count: number, to: number, stride: number, factor = 1): void {
    const four = values.subarray(radial * count, (radial + LANES) * count);
    rows.fill(0, four.length, LANES * count).set(four);
    kernel.gather(rows.byteOffset, count, to, stride, factor);
  }

  function loadField(values: Float32Array, offsetBytes: number, factor = 1): void {
    load(values, selected.radial, steps, cells.byteOffset + offsetBytes, RECORD.RECORD_BYTES, factor);
  }

  function loadGround(ground: CellGround): void {
    if (ground === selected.ground) return;
    selected.ground = ground;
    loadField(ground.bareRe, RECORD.BARE_RE);
    loadField(ground.bareIm, RECORD.BARE_IM);
    loadField(ground.groundRe, RECORD.GROUND_RE);
    loadField(ground.groundIm, RECORD.GROUND_IM);
  }

  return {
    load,
    select(surface, radial) {
      selected = { surface, radial };
      loadField(surface.forestShare, RECORD.FOREST_SHARE);
      loadField(surface.canopyHeightM, RECORD.KH, wavenumberPerM(frequencyHz));
      loadField(surface.standScale, RECORD.STAND_SCALE);
    },
    impedances({ ground, conductivitySPerM, knotSteps, permittivity }, depth, to) {
      loadGround(ground ?? selected.surface);
      const count = knotCount(steps, knotSteps);
      load(conductivitySPerM, selected.radial, count, knots.byteOffset, VECTOR_BYTES, perDisplacement);
      kernel.impedances(
        cells.byteOffset,
        steps,
        knots.byteOffset,
        knotSteps,
        permittivity,
        factors.byteOffset,
        depth,
        to,
      );
    },
  };
}
