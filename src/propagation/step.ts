import type { Modes } from './modes.js';

/** The number of poles in the step's Padé approximant: (1,2) is of third order, and (2,3) of fifth. */
export type PoleCount = 2 | 3;

/** exp(z) ≈ Σ residue/(z − pole), as pole and residue, real and imaginary. Both forms are L-stable. */
const PADE: Record<PoleCount, number[][]> = {
  2: [
    [2, Math.SQRT2, 1, -2.5 * Math.SQRT2],
    [2, -Math.SQRT2, 1, 2.5 * Math.SQRT2],
  ],
  3: [
    [2.6810828736277577, 3.0504301992474137, 7.648749087422895, 4.1716402447474845],
    [2.6810828736277577, -3.0504301992474137, 7.648749087422895, -4.1716402447474845],
    [3.6378342527444905, 0, -18.29749817484585, 0],
  ],
};

const HALF_ROOT_3 = Math.sqrt(3) / 2;
/** i·r, where r turns the height axis by 60°. */
export const TURN: [number, number] = [-HALF_ROOT_3, 0.5];

/** One pole's Sherman–Morrison solve. Complex values are stored as re, im pairs. */
export interface Pole {
  /** Where it lies in the plane of z. */
  place: [number, number];
  residue: [number, number];
  /** For each mode, weight/(z − pole): reads the surface value from the state. */
  probe: Float64Array;
  /** For each mode, −γ·residue/(z − pole), with γ = r²·m·Δx: feeds the ground's answer back. */
  feed: Float64Array;
  /** γ·Σ probe. */
  echo: [number, number];
}

/** All of a step that does not depend on the ground. */
export interface Step {
  /** For each mode, its factor over perfect ground. */
  growth: Float64Array;
  /** For each mode, λ·Δx. Its z is this times `TURN`. */
  rates: Float64Array;
  poles: Pole[];
}

/** A step of reduced length `length`, on an earth of Fock's parameter `m`. */
export function prepareStep({ eigenvalues, weights }: Modes, poleCount: PoleCount, length: number, m: number): Step {
  const size = 2 * eigenvalues.length;
  const growth = new Float64Array(size);
  const rates = eigenvalues.map((eigenvalue) => eigenvalue * length);
  const gammaRe = -0.5 * m * length;
  const gammaIm = HALF_ROOT_3 * m * length;
  const poles = PADE[poleCount].map(([poleRe, poleIm, residueRe, residueIm]): Pole => {
    const probe = new Float64Array(size);
    const feed = new Float64Array(size);
    let sumRe = 0;
    let sumIm = 0;
    for (let j = 0; j < size; j += 2) {
      const re = TURN[0] * rates[j / 2] - poleRe;
      const im = TURN[1] * rates[j / 2] - poleIm;
      const inverseRe = re / (re * re + im * im);
      const inverseIm = -im / (re * re + im * im);
      const termRe = residueRe * inverseRe - residueIm * inverseIm;
      const termIm = residueRe * inverseIm + residueIm * inverseRe;
      growth[j] += termRe;
      growth[j + 1] += termIm;
      probe[j] = weights[j / 2] * inverseRe;
      probe[j + 1] = weights[j / 2] * inverseIm;
      feed[j] = gammaIm * termIm - gammaRe * termRe;
      feed[j + 1] = -gammaRe * termIm - gammaIm * termRe;
      sumRe += probe[j];
      sumIm += probe[j + 1];
    }
    const echo: [number, number] = [gammaRe * sumRe - gammaIm * sumIm, gammaRe * sumIm + gammaIm * sumRe];
    return { place: [poleRe, poleIm], residue: [residueRe, residueIm], probe, feed, echo };
  });
  return { growth, rates, poles };
}

/** The wave as it travels: each mode's amplitude relative to the source's, and the surface value bᵀu. */
export interface Wave {
  state: Float64Array;
  next: Float64Array;
  surfaceRe: number;
  surfaceIm: number;
}

export function startWave({ eigenvalues }: Modes): Wave {
  const state = Float64Array.from({ length: 2 * eigenvalues.length }, (_, i) => 1 - (i % 2));
  return { state, next: new Float64Array(state.length), surfaceRe: 0, surfaceIm: 0 };
}

/** Carries the wave one step over ground of the given impedance. */
export function advance(wave: Wave, { growth, poles }: Step, impedanceRe: number, impedanceIm: number): void {
  const { state, next } = wave;
  const size = state.length;
  for (let j = 0; j < size; j += 2) {
    next[j] = growth[j] * state[j] - growth[j + 1] * state[j + 1];
    next[j + 1] = growth[j] * state[j + 1] + growth[j + 1] * state[j];
  }
  let surfaceRe = 0;
  let surfaceIm = 0;
  for (const { residue, probe, feed, echo } of poles) {
    let readRe = 0;
    let readIm = 0;
    for (let j = 0; j < size; j += 2) {
      readRe += probe[j] * state[j] - probe[j + 1] * state[j + 1];
      readIm += probe[j] * state[j + 1] + probe[j + 1] * state[j];
    }
    // This pole's surface value is read/(1 + echo·δ).
    const loadRe = 1 + echo[0] * impedanceRe - echo[1] * impedanceIm;
    const loadIm = echo[0] * impedanceIm + echo[1] * impedanceRe;
    const scale = 1 / (loadRe * loadRe + loadIm * loadIm);
    const valueRe = (readRe * loadRe + readIm * loadIm) * scale;
    const valueIm = (readIm * loadRe - readRe * loadIm) * scale;
    surfaceRe += residue[0] * valueRe - residue[1] * valueIm;
    surfaceIm += residue[0] * valueIm + residue[1] * valueRe;
    const sourceRe = impedanceRe * valueRe - impedanceIm * valueIm;
    const sourceIm = impedanceRe * valueIm + impedanceIm * valueRe;
    for (let j = 0; j < size; j += 2) {
      next[j] += feed[j] * sourceRe - feed[j + 1] * sourceIm;
      next[j + 1] += feed[j] * sourceIm + feed[j + 1] * sourceRe;
    }
  }
  wave.state = next;
  wave.next = state;
  wave.surfaceRe = surfaceRe;
  wave.surfaceIm = surfaceIm;
}
