import { compiled } from '../base/loops/compiled.js';
import * as loops from './modes.loops.js';
import { symmetricEigen } from './symmetric-eigen.js';

const { solveShifted, energy, removePart, normalise } = compiled(loops, {
  solveShifted: ['fills', 'fills'],
  energy: [],
  removePart: ['changes'],
  normalise: ['fills', 'changes'],
});

/**
 * Fock's height operator −d²/dη² + η (on the axis turned by 60°, with zero slope at the ground), compressed to a few
 * modes. All that the surface sees of it is Σ weight/(eigenvalue + s).
 */
export interface Modes {
  eigenvalues: Float64Array;
  /** The square of each normalised mode at the surface. */
  weights: Float64Array;
}

/** Linear finite elements with lumped mass. */
interface Mesh {
  heights: Float64Array;
  masses: Float64Array;
  /** 1/length of the element above each node. */
  stiffnesses: Float64Array;
}

const TOP = 24;
const NODES = 1200;

/** Even near the ground, where elements are a small part of `finest`, and growing geometrically above it. */
function gradedMesh(finest: number): Mesh {
  const growth = Math.log(TOP / finest + 1) / NODES;
  const heights = Float64Array.from({ length: NODES + 1 }, (_, i) => finest * Math.expm1(growth * i));
  const masses = new Float64Array(NODES);
  const stiffnesses = new Float64Array(NODES);
  for (let i = 0; i < NODES; i++) {
    masses[i] = (heights[i + 1] - heights[Math.max(0, i - 1)]) / 2;
    stiffnesses[i] = 1 / (heights[i + 1] - heights[i]);
  }
  return { heights, masses, stiffnesses };
}

/** An orthonormal basis of the rational Krylov space that starts from a source on the ground. */
function krylovBasis({ heights, masses, stiffnesses }: Mesh, shifts: number[]): Float64Array[] {
  const basis: Float64Array[] = [];
  const ratios = new Float64Array(NODES);
  const force = new Float64Array(NODES);
  force[0] = 1;
  for (const shift of shifts) {
    const vector = new Float64Array(NODES + 1);
    solveShifted(vector, ratios, heights, masses, stiffnesses, shift, force);
    // Gram–Schmidt twice, since neighbouring shifts give nearly the same vector.
    for (const earlier of [...basis, ...basis]) removePart(vector, earlier, masses);
    normalise(force, vector, masses);
    basis.push(vector);
  }
  return basis;
}

/**
 * Modes that serve from the reduced distance `shortest` after a change of ground out to `longest`, by Galerkin
 * projection. `density` is the number of modes for each tenfold range of distance.
 */
export function compressModes(shortest: number, longest: number, density: number): Modes {
  const least = Math.max(1, 2 / longest);
  const most = Math.max(4 / shortest, 1000 * least);
  // In the earth's shadow only the lowest modes are left, and they must be the more exact.
  const count = Math.ceil(density * Math.log10(most / least) + Math.min(longest, 4));
  const shifts = Array.from({ length: count }, (_, i) => most * (least / most) ** (i / (count - 1)));
  const mesh = gradedMesh(Math.min(0.1, 2 / Math.sqrt(most)));
  const basis = krylovBasis(mesh, shifts);
  const { heights, masses, stiffnesses } = mesh;
  const projected = basis.map(() => new Float64Array(count));
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++)
      projected[i][j] = projected[j][i] = energy(heights, masses, stiffnesses, basis[i], basis[j]);
  }
  const { eigenvalues, components } = symmetricEigen(
    projected,
    Float64Array.from(basis, (vector) => vector[0]),
  );
  return { eigenvalues, weights: components.map((component) => component ** 2) };
}
