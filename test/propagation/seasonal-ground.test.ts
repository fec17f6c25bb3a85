import { expect, it } from 'vitest';
import { groundImpedance } from '../../src/physics/impedance.js';
import { compileKernel } from '../../src/propagation/kernel.js';
import { millingtonSolver } from '../../src/propagation/millington-solver.js';
import { plainSolver } from '../../src/propagation/plain-solver.js';
import { simdSolver } from '../../src/propagation/simd-solver.js';

const SETTINGS = { frequencyHz: 1e6, earthRadiusM: 8.5e6, stepM: 250, steps: 40 };
const RADIALS = 5;
const CELLS = RADIALS * SETTINGS.steps;
const filled = (value) => new Float32Array(CELLS).fill(value);

function groundOf(conductivitySPerM) {
  const { re, im } = groundImpedance(SETTINGS.frequencyHz, { conductivitySPerM, permittivity: 15 });
  return { bareRe: filled(re), bareIm: filled(im), groundRe: filled(re), groundIm: filled(im) };
}

const trees = { radials: RADIALS, forestShare: filled(0.5), canopyHeightM: filled(15), standScale: filled(1) };
const season = { permittivity: 1.2, knotSteps: 40, conductivitySPerM: new Float32Array(2 * RADIALS).fill(2e-5) };

it.each([
  ['plain', () => plainSolver(SETTINGS)],
  ['SIMD', async () => simdSolver(SETTINGS, await compileKernel())],
  ['Millington', () => millingtonSolver(SETTINGS)],
])("the %s solver takes a season's own ground for that season alone", async (_, make) => {
  const solve = await make();
  const over = (ground, seasons) => [...solve({ ...trees, ...ground }, seasons, false).attenuationDb];
  const wet = over(groundOf(0.03), [season]);
  const dry = over(groundOf(0.001), [season]);
  expect(wet.at(-1) - dry.at(-1)).toBeGreaterThan(3);
  expect(over(groundOf(0.03), [season, { ...season, ground: groundOf(0.001) }, season])).toEqual([
    ...wet,
    ...dry,
    ...wet,
  ]);
});
