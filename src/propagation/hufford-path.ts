import { wavenumberPerM } from '../physics/constants.js';
import type { Impedance } from '../physics/impedance.js';
import { type ComplexArray, createHuffordSolver } from './hufford.js';

export interface HuffordPath {
  frequencyHz: number;
  sections: readonly { lengthM: number; impedance: Impedance }[];
  distancesM: readonly number[];
  earthRadiusM?: number;
}

const LONGEST_STEP_M = 250;
/** Sommerfeld's numerical distance, k·step·|δ|²/2, that one step may span. It keeps the error near 0.01 dB. */
const NUMERICAL_DISTANCE_PER_STEP = 0.02;

/** A step short enough for the path's largest impedance. It divides a kilometre, so whole kilometres are nodes. */
export function huffordStepM({ frequencyHz, sections }: HuffordPath): number {
  const most = sections.reduce((square, { impedance: { re, im } }) => Math.max(square, re * re + im * im), 0);
  const stepM = (2 * NUMERICAL_DISTANCE_PER_STEP) / (wavenumberPerM(frequencyHz) * most);
  return 1000 / Math.ceil(1000 / Math.min(stepM, LONGEST_STEP_M));
}

/** The mean impedance in each step. The last section continues to the end of the last step. */
function stepImpedances(sections: HuffordPath['sections'], stepM: number, steps: number): ComplexArray {
  const re = new Float64Array(steps);
  const im = new Float64Array(steps);
  let start = 0;
  sections.forEach(({ lengthM, impedance }, index) => {
    const end = index === sections.length - 1 ? steps : Math.min(steps, start + lengthM / stepM);
    for (let step = Math.floor(start); step < end; step++) {
      const share = Math.min(end, step + 1) - Math.max(start, step);
      re[step] += share * impedance.re;
      im[step] += share * impedance.im;
    }
    start = end;
  });
  return { re, im };
}

/** |W| and its phase, from −π to π, at each distance. Between nodes, W is interpolated linearly. */
export function solveHuffordPath(
  path: HuffordPath,
  stepM: number = huffordStepM(path),
): { attenuation: number; phaseRad: number }[] {
  const steps = Math.ceil(Math.max(stepM, ...path.distancesM) / stepM);
  const solve = createHuffordSolver({ frequencyHz: path.frequencyHz, stepM, steps, earthRadiusM: path.earthRadiusM });
  const w = solve(stepImpedances(path.sections, stepM, steps));
  return path.distancesM.map((distanceM) => {
    const step = Math.max(0, Math.ceil(distanceM / stepM) - 1);
    const fraction = distanceM / stepM - step;
    const re = (1 - fraction) * (step ? w.re[step - 1] : 1) + fraction * w.re[step];
    const im = (1 - fraction) * (step ? w.im[step - 1] : 0) + fraction * w.im[step];
    return { attenuation: Math.hypot(re, im), phaseRad: Math.atan2(im, re) };
  });
}
