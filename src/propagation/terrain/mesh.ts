import Complex from 'complex.js';
import { wavenumberPerM } from '../../physics/constants.js';
import * as ELEMENT from '../assembly/element-record.js';
import { fockScale } from '../fock.js';
import type { Relief } from './relief.js';

// Lengths here are in radians of the free wave: metres times k. With ζ the height above the ground and s the slope,
//   M·du/dx = (−(i/2)·K + (i/ka)·Z·M + s·D − ½·δ·e·eᵀ)·u,   u(0) = M⁻¹·e,   W = √(iπx/2)·u(x, 0)·exp(i·lag)
// on quadratic elements: M is their mass, K their stiffness, D = ∫v·u′ + ½·e·eᵀ, Z the heights and e the ground node.

/** The equation on a height axis that is turned into the complex plane, where rising waves die away. */
export interface Mesh {
  elements: number;
  /** The rows of M⁻¹ × the operator, as an element record for each element from the ground up. */
  table: Float64Array;
  /** How many times longer its elements are than the relief asks for, to keep their number within the limit. */
  coarsening: number;
  /** 1/M at the ground node. */
  source: { re: number; im: number };
}

/** How finely the height axis is divided. */
export interface Fineness {
  /** The lowest element's length. */
  first: number;
  /** An element is at most this share of its height longer than the lowest. */
  growth: number;
  /** The most that a wave from a summit may turn across one element. */
  turnRad: number;
  /** Such a wave grows along the turned axis, and every error with it. This is the most it may, in nepers. */
  gain: number;
  /** The top of the mesh, in Fock's heights. */
  top: number;
  mostElements: number;
}

interface Air {
  frequencyHz: number;
  earthRadiusM: number;
}

const AXIS_ANGLE_RAD = { least: (5 * Math.PI) / 180, most: (40 * Math.PI) / 180 };
/** A flatter axis damps rising waves less, so below this angle they must be followed more closely. */
const WELL_DAMPED_RAD = Math.PI / 6;

/** A wave that comes down H in a distance d grows by exp(H²·tan(angle)/4d) along the axis. */
function axisAngleRad(relief: Relief, wavenumber: number, gain: number): number {
  const fresnel = Math.max(0, ...relief.map(({ runM, riseM }) => (wavenumber * riseM ** 2) / runM));
  return Math.max(AXIS_ANGLE_RAD.least, Math.min(AXIS_ANGLE_RAD.most, Math.atan((4 * gain) / fresnel)));
}

/** The steepest wave that matters at a height. One from a lower summit counts for less and less. */
function steepestWave(relief: Relief, heightM: number): number {
  return Math.max(0, ...relief.map(({ runM, riseM }) => (riseM / runM) * Math.min(1, riseM / (heightM + 1)) ** 2));
}

function divideAxis(
  air: Air,
  relief: Relief,
  fineness: Fineness,
  angleRad: number,
): { lengths: number[]; coarsening: number } {
  const wavenumber = wavenumberPerM(air.frequencyHz);
  const highestM = Math.max(0, ...relief.map(({ riseM }) => riseM));
  const top = fineness.top * fockScale(air.frequencyHz, air.earthRadiusM).m + 2 * wavenumber * highestM;
  const growth = fineness.growth * Math.min(1, angleRad / WELL_DAMPED_RAD);
  for (let coarsening = 1; ; coarsening *= 1.1) {
    const lengths: number[] = [];
    for (let height = 0; height < top; height += lengths[lengths.length - 1]) {
      const forWaves = fineness.turnRad / steepestWave(relief, height / wavenumber);
      lengths.push(Math.min(fineness.first + growth * height, coarsening * forWaves));
    }
    if (lengths.length <= fineness.mostElements || coarsening > 100) return { lengths, coarsening };
  }
}

export function buildMesh(air: Air, relief: Relief, fineness: Fineness): Mesh {
  const wavenumber = wavenumberPerM(air.frequencyHz);
  const angleRad = axisAngleRad(relief, wavenumber, fineness.gain);
  const { lengths, coarsening } = divideAxis(air, relief, fineness, angleRad);
  const turn = new Complex({ abs: 1, arg: angleRad });
  const diffraction = new Complex(0, -0.5).div(turn.mul(turn));
  const curvature = turn.mul(0, 1 / (wavenumber * air.earthRadiusM));
  const tilt = turn.inverse();
  const table = new Float64Array(lengths.length * ELEMENT.SIZE);

  let height = 0;
  for (const [element, length] of lengths.entries()) {
    const store = (field: number, { re, im }: Complex): void => table.set([re, im], element * ELEMENT.SIZE + field);
    const couple = (field: number, stiffness: number, convection: number, mass: number): void => {
      store(field, diffraction.mul(stiffness / (3 * length * mass)));
      store(field + ELEMENT.PER_SLOPE, tilt.mul(convection / mass));
    };
    const below = lengths[element - 1];
    const footMass = (length + (below ?? 0)) / 6;
    const middleMass = (2 * length) / 3;
    const headMass = (length + (lengths[element + 1] ?? 0)) / 6;
    const footStiffness = 7 / (3 * length) + (below ? 7 / (3 * below) : 0);
    store(ELEMENT.FOOT, diffraction.mul(footStiffness / footMass).add(curvature.mul(height)));
    store(ELEMENT.MIDDLE, diffraction.mul(16 / (3 * length * middleMass)).add(curvature.mul(height + length / 2)));
    couple(ELEMENT.FOOT_MIDDLE, -8, 2 / 3, footMass);
    couple(ELEMENT.FOOT_HEAD, 1, -1 / 6, footMass);
    couple(ELEMENT.MIDDLE_FOOT, -8, -2 / 3, middleMass);
    couple(ELEMENT.MIDDLE_HEAD, -8, 2 / 3, middleMass);
    couple(ELEMENT.HEAD_FOOT, 1, 1 / 6, headMass);
    couple(ELEMENT.HEAD_MIDDLE, -8, -2 / 3, headMass);
    height += length;
  }
  return { elements: lengths.length, table, coarsening, source: tilt.mul(6 / lengths[0]) };
}
