import Complex from 'complex.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createHuffordSolver } from '../../src/propagation/hufford.js';
import { perfectEarthAttenuation } from '../../src/propagation/hufford-kernel.js';
import { type HuffordPath, solveHuffordPath } from '../../src/propagation/hufford-path.js';
import { solvePath } from '../../src/propagation/path.js';
import SHADOW from '../fixtures/reference/shadow.json';

type Result = { attenuation: number; phaseRad: number };
const polar = (abs: number, deg: number) => new Complex({ abs, arg: (deg * Math.PI) / 180 });
const ratio = (a: Result, b: Result) =>
  new Complex({ abs: a.attenuation / b.attenuation, arg: a.phaseRad - b.phaseRad });

function expectAgreement(found: Result[], expected: Result[], db = 0.02, rad = 0.005) {
  for (const [i, result] of found.entries()) {
    expect(Math.abs(20 * Math.log10(ratio(result, expected[i]).abs()))).toBeLessThan(db);
    expect(Math.abs(ratio(result, expected[i]).arg())).toBeLessThan(rad);
  }
}

/** Sommerfeld's flat-earth W, from its power series: √π Σ (iz)ⁿ/Γ((n + 1)/2). */
function flatEarth(frequencyHz: number, impedance: Complex, distanceM: number): Result {
  const iz = polar(Math.sqrt((Math.PI * frequencyHz * distanceM) / 299_792_458), 135).mul(impedance);
  const terms = [Complex.ONE, iz.mul(Math.sqrt(Math.PI))];
  for (let n = 2; n < 100; n++) terms.push(terms[n - 2].mul(iz.mul(iz)).div((n - 1) / 2));
  const sum = terms.reduce((total, term) => total.add(term));
  return { attenuation: sum.abs(), phaseRad: sum.arg() };
}

const COAST: HuffordPath = {
  frequencyHz: 700e3,
  sections: [
    { lengthM: 20e3, impedance: polar(0.15, -50) },
    { lengthM: 20e3, impedance: polar(0.003, -45) },
  ],
  distancesM: [21e3],
};

describe('the perfectly conducting earth', () => {
  it('starts at 1', () => {
    expect(perfectEarthAttenuation(0)).toEqual({ re: 1, im: 0 });
  });

  it('has a power series that meets its residue series', () => {
    expect(new Complex(perfectEarthAttenuation(3 - 1e-12)).sub(perfectEarthAttenuation(3)).abs()).toBeLessThan(1e-9);
  });
});

describe("Hufford's equation", () => {
  it.each([-20, -45, -75])("gives Sommerfeld's function on a flat earth with arg δ = %d°", (deg) => {
    const impedance = polar(0.1, deg);
    const distancesM = [1e3, 10_120, 60e3];
    const path = { frequencyHz: 350e3, sections: [{ lengthM: 60e3, impedance }], distancesM, earthRadiusM: 1e15 };
    expectAgreement(
      solveHuffordPath(path),
      distancesM.map((distanceM) => flatEarth(350e3, impedance, distanceM)),
    );
  });

  it('agrees with the marching solver at the end of random mixed paths', () => {
    const section = fc.record({
      lengthM: fc.integer({ min: 3, max: 25 }).map((km) => km * 1e3),
      impedance: fc.tuple(fc.integer({ min: 1, max: 150 }), fc.integer({ min: -70, max: -10 })),
    });
    const paths = fc.tuple(fc.integer({ min: 30, max: 1200 }), fc.array(section, { minLength: 2, maxLength: 5 }));
    const property = fc.property(paths, ([kHz, parts]) => {
      const sections = parts.map(({ lengthM, impedance: [abs, deg] }) => ({
        lengthM,
        impedance: polar(abs / 1e3, deg),
      }));
      const path = { frequencyHz: kHz * 1e3, sections, distancesM: [sections.reduce((m, it) => m + it.lengthM, 0)] };
      expectAgreement(solveHuffordPath(path, 50), solvePath(path));
    });
    fc.assert(property, { seed: 19, numRuns: 25 });
  });

  it("agrees with the reference solver deep in the earth's shadow", () => {
    const [{ frequencyKHz, impedance, points }] = SHADOW;
    const distancesM = points.map((point) => point.distanceKm * 1e3);
    const path = { frequencyHz: frequencyKHz * 1e3, sections: [{ lengthM: 2000e3, impedance }], distancesM };
    expect(distancesM).toEqual([500e3, 1000e3, 2000e3]);
    expectAgreement(solveHuffordPath(path), points);
  });

  it('converges faster than in proportion to the step', () => {
    const [exact] = solveHuffordPath(COAST, 4);
    const [coarse, fine] = [200, 50].map((stepM) => ratio(solveHuffordPath(COAST, stepM)[0], exact).sub(1).abs());
    expect(coarse / fine).toBeGreaterThan(200 / 50);
  });

  it('refuses a radial of another length than its grid', () => {
    const solve = createHuffordSolver({ frequencyHz: 1e5, stepM: 100, steps: 10 });
    expect(() => solve({ re: new Float64Array(9), im: new Float64Array(9) })).toThrow(/10 steps/);
  });
});
