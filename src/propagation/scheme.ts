import { wavenumberPerM } from '../physics/constants.js';
import type { Impedance } from '../physics/impedance.js';
import { fockScale } from './fock.js';
import { compressModes, type Modes } from './modes.js';
import type { RadialSettings } from './radials.js';
import { advance, type PoleCount, prepareStep, type Step, startWave, type Wave } from './step.js';

/** A run of cells, each crossed in `repeats` equal steps. */
export interface Stage {
  first: number;
  count: number;
  repeats: number;
  step: Step;
}

/** How a radial is marched. The plain solver and the SIMD kernel follow the same scheme. */
export interface Scheme {
  modes: Modes;
  poleCount: PoleCount;
  stages: Stage[];
  /** Turns the surface value's square at the end of each cell into |W|²: πx. */
  spreading: Float64Array;
}

/** The wave leaves the mast as a singularity, so the first cells take shorter steps. */
const STAGES = [
  { first: 0, end: 1, repeats: 16 },
  { first: 1, end: 3, repeats: 4 },
  { first: 3, end: Infinity, repeats: 1 },
];

/** Beyond this many radians of free-space phase a step, two poles are too few just after a change of ground. */
const TWO_POLE_STEP_RAD = 3.5;

export const poleCountFor = (stepRad: number): PoleCount => (stepRad <= TWO_POLE_STEP_RAD ? 2 : 3);

export function marchScheme({ frequencyHz, earthRadiusM, stepM, steps }: RadialSettings): Scheme {
  const { m, reducedPerM } = fockScale(frequencyHz, earthRadiusM);
  const length = stepM * reducedPerM;
  const poleCount = poleCountFor(wavenumberPerM(frequencyHz) * stepM);
  // Forest is more inductive at higher frequencies, and its trapped wave takes more modes to follow.
  const modes = compressModes(length, steps * length, 3.9 + frequencyHz / 1.4e6);
  const stages = STAGES.filter(({ first }) => first < steps).map(({ first, end, repeats }) => ({
    first,
    count: Math.min(end, steps) - first,
    repeats,
    step: prepareStep(modes, poleCount, length / repeats, m),
  }));
  const spreading = Float64Array.from({ length: steps }, (_, i) => Math.PI * (i + 1) * length);
  return { modes, poleCount, stages, spreading };
}

/** Follows the scheme along one radial in double precision, and reports |W| in dB and the wave at each cell's end. */
export function marchRadial(
  { modes, stages, spreading }: Scheme,
  impedanceAt: (cell: number) => Impedance,
  visit: (cell: number, attenuationDb: number, wave: Wave) => void,
): void {
  const wave = startWave(modes);
  for (const { first, count, repeats, step } of stages) {
    for (let cell = first; cell < first + count; cell++) {
      const { re, im } = impedanceAt(cell);
      for (let i = 0; i < repeats; i++) advance(wave, step, re, im);
      const { surfaceRe, surfaceIm } = wave;
      visit(cell, 10 * Math.log10(spreading[cell] * (surfaceRe * surfaceRe + surfaceIm * surfaceIm)), wave);
    }
  }
}
