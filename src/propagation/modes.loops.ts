// Linear finite elements with lumped mass, on the mesh of modes.ts. A vector has a last node, at the top, that stays 0.
import type { Doubles } from '../base/loops/portable.js';

/** Solves (operator + shift)·u = force by the Thomas algorithm. */
export function solveShifted(
  u: Doubles,
  ratios: Doubles,
  heights: Doubles,
  masses: Doubles,
  stiffnesses: Doubles,
  shift: number,
  force: Doubles,
): void {
  const nodes = masses.length;
  for (let i = 0; i < nodes; i++) {
    const below: number = i ? stiffnesses[i - 1] : 0;
    const pivot = stiffnesses[i] + masses[i] * (heights[i] + shift) + (i ? below * (1 - ratios[i - 1]) : 0);
    ratios[i] = stiffnesses[i] / pivot;
    u[i] = (force[i] + (i ? below * u[i - 1] : 0)) / pivot;
  }
  u[nodes] = 0;
  for (let i = nodes - 1; i >= 0; i--) u[i] += ratios[i] * u[i + 1];
}

function overlap(masses: Doubles, a: Doubles, b: Doubles): number {
  let sum: number = 0;
  for (let i = 0; i < masses.length; i++) sum += masses[i] * a[i] * b[i];
  return sum;
}

export function energy(heights: Doubles, masses: Doubles, stiffnesses: Doubles, a: Doubles, b: Doubles): number {
  let sum: number = 0;
  for (let i = 0; i < masses.length; i++) {
    sum += stiffnesses[i] * (a[i + 1] - a[i]) * (b[i + 1] - b[i]) + masses[i] * heights[i] * a[i] * b[i];
  }
  return sum;
}

/** Takes from a vector its part along another, which is normalised. */
export function removePart(vector: Doubles, other: Doubles, masses: Doubles): void {
  const share = overlap(masses, vector, other);
  for (let i = 0; i < masses.length; i++) vector[i] -= share * other[i];
}

/** Normalises a vector, and gives in `force` its product with the masses. */
export function normalise(force: Doubles, vector: Doubles, masses: Doubles): void {
  const norm = Math.sqrt(overlap(masses, vector, vector));
  for (let i = 0; i < masses.length; i++) {
    vector[i] /= norm;
    force[i] = masses[i] * vector[i];
  }
}
