// With ℓ a mode's rate and q a pole's place over TURN, each fraction 1/(ℓ − q) is the pole's own polynomial over Q(ℓ).
// Q is the product of every (ℓ − q), and a pole's polynomial is that of the others.
import Complex from 'complex.js';
import * as TABLE from './assembly/march-table.js';
import type { Scheme } from './scheme.js';
import { type Step, TURN } from './step.js';

export const LANES = 4;

const at = (pairs: Float64Array, mode: number): Complex => new Complex(pairs[2 * mode], pairs[2 * mode + 1]);

function rootsOf({ poles }: Step): Complex[] {
  return poles.map(({ place }) => new Complex(...place).div(...TURN));
}

/** The first pole's polynomial at a mode's rate. */
function firstPolynomial(step: Step, mode: number): Complex {
  const [, ...others] = rootsOf(step);
  return others.reduce((product, root) => product.mul(root.neg().add(step.rates[mode])), Complex.ONE);
}

/** What a mode's amplitude is multiplied by in the kernel: its weight over TURN·Q(ℓ). */
function scaleOf(step: Step, mode: number): Complex {
  return at(step.poles[0].probe, mode).div(firstPolynomial(step, mode));
}

function stageTable(step: Step, before: Step | undefined): Float32Array {
  const { growth, rates, poles } = step;
  const firstMode = poles.length * TABLE.POLE_BYTES;
  const table = new Float32Array((firstMode + rates.length * TABLE.MODE_BYTES) / 4);
  const putReal = (byte: number, value: number): unknown => table.fill(value, byte / 4, byte / 4 + LANES);
  function put(byte: number, { re, im }: Complex): void {
    putReal(byte, re);
    putReal(byte + 4 * LANES, im);
  }

  for (const [pole, { echo, residue }] of poles.entries()) {
    const record = pole * TABLE.POLE_BYTES;
    const [a, b] = rootsOf(step).filter((_, other) => other !== pole);
    put(record + TABLE.FREE, Complex.ONE.div(...residue));
    put(record + TABLE.ECHO, new Complex(...echo).div(...residue));
    put(record + TABLE.CONSTANT, b ? a.mul(b) : a.neg());
    if (b) put(record + TABLE.LINEAR, a.add(b).neg());
  }
  for (const [mode, rate] of rates.entries()) {
    const record = firstMode + mode * TABLE.MODE_BYTES;
    const scale = scaleOf(step, mode);
    const sharedFeed = at(poles[0].feed, mode).div(firstPolynomial(step, mode).mul(...poles[0].residue));
    put(record + TABLE.GROWTH_LESS_ONE, at(growth, mode).sub(1));
    put(record + TABLE.FEED, sharedFeed.mul(scale));
    put(record + TABLE.RESCALE, before ? scale.div(scaleOf(before, mode)) : scale);
    putReal(record + TABLE.RATE, rate);
  }
  return table;
}

/** Each stage's table, as assembly/march-table.ts lays it out. */
export function stageTables({ stages }: Scheme): Float32Array[] {
  return stages.map(({ step }, stage) => stageTable(step, stages[stage - 1]?.step));
}
