import type { Impedance } from '../../physics/impedance.js';
import * as ELEMENT from '../assembly/element-record.js';
import * as FACTOR from '../assembly/factor-record.js';
import type { PoleCount } from '../step.js';
import type { Mesh } from './mesh.js';

/**
 * The Padé approximants of step.ts as products: exp(z) ≈ Π (1 + weight/(z − pole)), but with no 1 in the last factor.
 * Each row is a pole and its weight, real and imaginary.
 */
export const PADE_FACTORS: Record<PoleCount, number[][]> = {
  2: [
    [2, Math.SQRT2, 5, Math.SQRT2],
    [2, -Math.SQRT2, 2, 0],
  ],
  3: [
    [2.6810828736277577, 3.0504301992474137, 6.681082873627758, 1.0504301992474137],
    [2.6810828736277577, -3.0504301992474137, 6.681082873627758, -1.0504301992474137],
    [3.6378342527444905, 0, -3, 0],
  ],
};

/** One factor's system, eliminated from the top down. Only the ground node is left, and only it depends on δ. */
interface Factor {
  records: Float64Array;
  weightRe: number;
  weightIm: number;
  pivotRe: number;
  pivotIm: number;
}

/** A step over ground of one slope, which serves any impedance and any number of waves. */
export interface TerrainStep {
  /** `length` is in radians of the free wave. */
  prepare(length: number, slope: number): void;
  advance(wave: Float64Array, impedance: Impedance): void;
}

/** The field at each node from the ground up, as re, im pairs. The last node, at the top, stays 0. */
export function startTerrainWave({ elements, source }: Mesh): Float64Array {
  const wave = new Float64Array(4 * elements + 2);
  wave.set([source.re, source.im]);
  return wave;
}

/** In the names of the matrix's entries, f, m and h are an element's foot, middle and head. */
function factorise({ elements, table }: Mesh, length: number, slope: number, pole: number[], factor: Factor): void {
  const { records, weightRe, weightIm } = factor;
  const entry = (at: number): number => length * (table[at] + slope * table[at + ELEMENT.PER_SLOPE]);
  const product = (at: number, aRe: number, aIm: number, bRe: number, bIm: number): void => {
    records[at] = aRe * bRe - aIm * bIm;
    records[at + 1] = aRe * bIm + aIm * bRe;
  };
  // The pivot of the node above, as far as the elements above it go.
  let pivotRe = 0;
  let pivotIm = 0;
  for (let element = elements - 1; element >= 0; element--) {
    const from = element * ELEMENT.SIZE;
    const to = element * FACTOR.SIZE;
    const hm = to + FACTOR.HEAD_LESS_MIDDLE;
    const fm = to + FACTOR.FOOT_LESS_MIDDLE;
    const fh = to + FACTOR.FOOT_LESS_HEAD;
    const mmRe = length * table[from + ELEMENT.MIDDLE] - pole[0];
    const mmIm = length * table[from + ELEMENT.MIDDLE + 1] - pole[1];
    const middleScale = 1 / (mmRe * mmRe + mmIm * mmIm);
    const middleRe = mmRe * middleScale;
    const middleIm = -mmIm * middleScale;
    const mfRe = entry(from + ELEMENT.MIDDLE_FOOT);
    const mfIm = entry(from + ELEMENT.MIDDLE_FOOT + 1);
    const mhRe = entry(from + ELEMENT.MIDDLE_HEAD);
    const mhIm = entry(from + ELEMENT.MIDDLE_HEAD + 1);
    product(hm, entry(from + ELEMENT.HEAD_MIDDLE), entry(from + ELEMENT.HEAD_MIDDLE + 1), middleRe, middleIm);
    product(fm, entry(from + ELEMENT.FOOT_MIDDLE), entry(from + ELEMENT.FOOT_MIDDLE + 1), middleRe, middleIm);
    product(to + FACTOR.MIDDLE_GAIN, weightRe, weightIm, middleRe, middleIm);
    product(to + FACTOR.MIDDLE_FROM_FOOT, mfRe, mfIm, middleRe, middleIm);
    product(to + FACTOR.MIDDLE_FROM_HEAD, mhRe, mhIm, middleRe, middleIm);

    const hhRe = pivotRe - (records[hm] * mhRe - records[hm + 1] * mhIm);
    const hhIm = pivotIm - (records[hm] * mhIm + records[hm + 1] * mhRe);
    const hfRe = entry(from + ELEMENT.HEAD_FOOT) - (records[hm] * mfRe - records[hm + 1] * mfIm);
    const hfIm = entry(from + ELEMENT.HEAD_FOOT + 1) - (records[hm] * mfIm + records[hm + 1] * mfRe);
    const fhRe = entry(from + ELEMENT.FOOT_HEAD) - (records[fm] * mhRe - records[fm + 1] * mhIm);
    const fhIm = entry(from + ELEMENT.FOOT_HEAD + 1) - (records[fm] * mhIm + records[fm + 1] * mhRe);
    // The field at the very top stays 0.
    const headScale = element === elements - 1 ? 0 : 1 / (hhRe * hhRe + hhIm * hhIm);
    const headRe = hhRe * headScale;
    const headIm = -hhIm * headScale;
    product(fh, fhRe, fhIm, headRe, headIm);
    product(to + FACTOR.HEAD_GAIN, weightRe, weightIm, headRe, headIm);
    product(to + FACTOR.HEAD_FROM_FOOT, hfRe, hfIm, headRe, headIm);

    const takenRe = records[fh] * hfRe - records[fh + 1] * hfIm + records[fm] * mfRe - records[fm + 1] * mfIm;
    const takenIm = records[fh] * hfIm + records[fh + 1] * hfRe + records[fm] * mfIm + records[fm + 1] * mfRe;
    pivotRe = length * table[from + ELEMENT.FOOT] - pole[0] - takenRe;
    pivotIm = length * table[from + ELEMENT.FOOT + 1] - pole[1] - takenIm;
  }
  factor.pivotRe = pivotRe;
  factor.pivotIm = pivotIm;
}

/** rows[to] −= records[share]·rows[other], all complex. */
function less(rows: Float64Array, to: number, records: Float64Array, share: number, other: number): void {
  rows[to] -= records[share] * rows[other] - records[share + 1] * rows[other + 1];
  rows[to + 1] -= records[share] * rows[other + 1] + records[share + 1] * rows[other];
}

function scale(values: Float64Array, at: number, re: number, im: number): void {
  const oldRe = values[at];
  values[at] = re * oldRe - im * values[at + 1];
  values[at + 1] = re * values[at + 1] + im * oldRe;
}

/** Leaves weight × the system's solution for `wave` in `rows`. `load` is the ground's part of the last pivot. */
function solve(factor: Factor, loadRe: number, loadIm: number, wave: Float64Array, rows: Float64Array): void {
  const { records, weightRe, weightIm } = factor;
  rows.set(wave);
  for (let foot = rows.length - 6, at = records.length - FACTOR.SIZE; at >= 0; foot -= 4, at -= FACTOR.SIZE) {
    less(rows, foot + 4, records, at + FACTOR.HEAD_LESS_MIDDLE, foot + 2);
    less(rows, foot, records, at + FACTOR.FOOT_LESS_MIDDLE, foot + 2);
    less(rows, foot, records, at + FACTOR.FOOT_LESS_HEAD, foot + 4);
  }
  const re = factor.pivotRe + loadRe;
  const im = factor.pivotIm + loadIm;
  const norm = re * re + im * im;
  scale(rows, 0, (weightRe * re + weightIm * im) / norm, (weightIm * re - weightRe * im) / norm);
  for (let foot = 0, at = 0; at < records.length; foot += 4, at += FACTOR.SIZE) {
    scale(rows, foot + 4, records[at + FACTOR.HEAD_GAIN], records[at + FACTOR.HEAD_GAIN + 1]);
    less(rows, foot + 4, records, at + FACTOR.HEAD_FROM_FOOT, foot);
    scale(rows, foot + 2, records[at + FACTOR.MIDDLE_GAIN], records[at + FACTOR.MIDDLE_GAIN + 1]);
    less(rows, foot + 2, records, at + FACTOR.MIDDLE_FROM_FOOT, foot);
    less(rows, foot + 2, records, at + FACTOR.MIDDLE_FROM_HEAD, foot + 4);
  }
}

/** Marches in double precision. assembly/terrain.ts does the same for four radials at once. */
export function terrainStep(mesh: Mesh, poleCount: PoleCount): TerrainStep {
  const poles = PADE_FACTORS[poleCount];
  const factors = poles.map(([, , weightRe, weightIm]): Factor => {
    return { records: new Float64Array(mesh.elements * FACTOR.SIZE), weightRe, weightIm, pivotRe: 0.5, pivotIm: 0.5 };
  });
  const rows = new Float64Array(4 * mesh.elements + 2);
  const prepared = { length: Number.NaN, slope: Number.NaN };
  return {
    prepare(length, slope) {
      if (length === prepared.length && slope === prepared.slope) return;
      prepared.length = length;
      prepared.slope = slope;
      for (let i = 0; i < poleCount; i++) factorise(mesh, length, slope, poles[i], factors[i]);
    },
    advance(wave, { re, im }) {
      const loadRe = -0.5 * prepared.length * (mesh.source.re * re - mesh.source.im * im);
      const loadIm = -0.5 * prepared.length * (mesh.source.re * im + mesh.source.im * re);
      for (let i = 0; i < poleCount; i++) {
        solve(factors[i], loadRe, loadIm, wave, rows);
        if (i === poleCount - 1) wave.set(rows);
        else for (let at = 0; at < rows.length; at++) wave[at] += rows[at];
      }
    },
  };
}

/** The phase of W, within half a turn of `previousRad`. `lagRad` is ∫(k/a)·T·dx, with T the height above the mast's foot. */
export function terrainPhaseRad(re: number, im: number, lagRad: number, previousRad: number): number {
  const phaseRad = Math.atan2(im, re) + Math.PI / 4 + lagRad;
  return phaseRad - 2 * Math.PI * Math.round((phaseRad - previousRad) / (2 * Math.PI));
}
