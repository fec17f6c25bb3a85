// Hufford's integral equation, with a perfectly conducting sphere as the reference earth:
//
//   W(d) = W₀(d) + i·√(ikd/2π) ∫₀ᵈ δ(s)·W(s)·W₀(d − s)/√(s(d − s)) ds
//
// It shares no code or method with the marching solver, which it serves to check, and its cost is quadratic in range.

import { effectiveEarthRadiusM, wavenumberPerM } from '../physics/constants.js';
import { perfectEarthAttenuation } from './hufford-kernel.js';

export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

interface HuffordGrid {
  frequencyHz: number;
  stepM: number;
  steps: number;
  earthRadiusM?: number;
}

/** What every radial of a run shares. Arrays run over the nodes 0 … steps. */
interface Tables {
  perfect: ComplexArray;
  /** W₀(u)/√u, weighted by each node's hat function. */
  kernel: ComplexArray;
  /** ∫ ds/√s over a step, as it is shared between the nodes at the step's start and end. */
  startWeight: Float64Array;
  endWeight: Float64Array;
  /** The factor before the integral, over (i − 1). */
  factors: Float64Array;
  /** W starts as 1 + a√s, which no straight line follows. What the lines miss is this times (i − 1)·δ². */
  launch: number;
}

function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** Rescales the quadrature at node n so that it is exact for ∫ ds/√(s(d − s)) = π. */
function normaliser(hats: Float64Array, endWeight: Float64Array, n: number): number {
  let sum = 2 * hats[0] * endWeight[n - 1];
  for (let j = 0; j < n; j++) sum += hats[j] * hats[n - j];
  return Math.PI / sum;
}

function tabulate({ frequencyHz, stepM, steps, earthRadiusM = effectiveEarthRadiusM() }: HuffordGrid): Tables {
  const k = wavenumberPerM(frequencyHz);
  const stepX = (Math.cbrt((k * earthRadiusM) / 2) * stepM) / earthRadiusM;
  const perfect = complexArray(steps + 1);
  const kernel = complexArray(steps + 1);
  const [startWeight, endWeight, hats, factors] = Array.from({ length: 4 }, () => new Float64Array(steps + 1));
  const scale = Math.sqrt((k * stepM) / (4 * Math.PI));
  let missed = 0;
  for (let n = 0; n <= steps; n++) {
    const from = Math.sqrt(n);
    const to = Math.sqrt(n + 1);
    startWeight[n] = (2 * (from + 2 * to)) / (3 * (from + to) ** 2);
    endWeight[n] = (2 * (2 * from + to)) / (3 * (from + to) ** 2);
    missed += 1 - startWeight[n] * from - endWeight[n] * to;
    hats[n] = startWeight[n] + (n ? endWeight[n - 1] : 0);
    factors[n] = n && scale * from * normaliser(hats, endWeight, n);
    const { re, im } = perfectEarthAttenuation(n * stepX);
    perfect.re[n] = re;
    perfect.im[n] = im;
    kernel.re[n] = hats[n] * re;
    kernel.im[n] = hats[n] * im;
  }
  return { perfect, kernel, startWeight, endWeight, factors, launch: Math.PI * scale * missed };
}

/** Product integration: δ is constant and W linear in each step, and each inverse square root is integrated exactly. */
function integrate(tables: Tables, impedance: ComplexArray): ComplexArray {
  const { perfect, startWeight, endWeight, factors, launch } = tables;
  const { re: kernelRe, im: kernelIm } = tables.kernel;
  const steps = impedance.re.length;
  const result = complexArray(steps);
  // The secondary source δ·W/√s at each node passed.
  const { re: sourceRe, im: sourceIm } = complexArray(steps);
  const squareRe = impedance.re[0] ** 2 - impedance.im[0] ** 2;
  const squareIm = 2 * impedance.re[0] * impedance.im[0];
  sourceRe[0] = impedance.re[0] * startWeight[0] - launch * (squareRe + squareIm);
  sourceIm[0] = impedance.im[0] * startWeight[0] + launch * (squareRe - squareIm);
  for (let n = 1; n <= steps; n++) {
    let sumRe = 0;
    let sumIm = 0;
    for (let j = 0; j < n; j++) {
      sumRe += sourceRe[j] * kernelRe[n - j] - sourceIm[j] * kernelIm[n - j];
      sumIm += sourceRe[j] * kernelIm[n - j] + sourceIm[j] * kernelRe[n - j];
    }
    const factor = factors[n];
    const knownRe = perfect.re[n] - factor * (sumRe + sumIm);
    const knownIm = perfect.im[n] + factor * (sumRe - sumIm);
    // The unknown W is also under the integral, over the half of its hat that lies behind it.
    const behindRe = impedance.re[n - 1] * endWeight[n - 1];
    const behindIm = impedance.im[n - 1] * endWeight[n - 1];
    const own = 2 * factor * kernelRe[0];
    const divisorRe = 1 + own * (behindRe + behindIm);
    const divisorIm = own * (behindIm - behindRe);
    const norm = divisorRe * divisorRe + divisorIm * divisorIm;
    const re = (knownRe * divisorRe + knownIm * divisorIm) / norm;
    const im = (knownIm * divisorRe - knownRe * divisorIm) / norm;
    result.re[n - 1] = re;
    result.im[n - 1] = im;
    if (n === steps) break;
    const weightRe = behindRe + impedance.re[n] * startWeight[n];
    const weightIm = behindIm + impedance.im[n] * startWeight[n];
    sourceRe[n] = weightRe * re - weightIm * im;
    sourceIm[n] = weightRe * im + weightIm * re;
  }
  return result;
}

/** Prepares a grid once. The function returned takes δ in each of its steps, and gives W at the end of each. */
export function createHuffordSolver(grid: HuffordGrid): (impedance: ComplexArray) => ComplexArray {
  const tables = tabulate(grid);
  return (impedance) => {
    if (impedance.re.length !== grid.steps) throw new RangeError(`Expected the impedance of ${grid.steps} steps.`);
    return integrate(tables, impedance);
  };
}
