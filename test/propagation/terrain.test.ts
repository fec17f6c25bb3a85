import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { memorySource } from '../../src/base/files.js';
import * as compiledLoops from '../../src/base/loops/compiled.js';
import { jobRunner } from '../../src/coverage/solving/service.js';
import { profileWarnings, readProfile } from '../../src/coverage/terrain/path-profile.js';
import { path } from '../../src/node.js';
import { effectiveEarthRadiusM } from '../../src/physics/constants.js';
import { groundImpedance } from '../../src/physics/impedance.js';
import { reliefOf } from '../../src/propagation/terrain/relief.js';
import BLANCA from '../fixtures/reference/terrain.json';

const LAND = { conductivitySPerM: 0.003, permittivity: 22 };
const db = ({ attenuation }) => 20 * Math.log10(attenuation);
const turnsApart = (a, b) => Math.abs(Math.atan2(Math.sin(a - b), Math.cos(a - b)));
const rowsOf = (heightsM, stepKm) => heightsM.map((elevationM, i) => ({ distanceKm: i * stepKm, elevationM }));

describe('a path over terrain', () => {
  it.each(BLANCA.rows)('matches the reference over Blanca Peak at $frequencyKHz kHz', async (row) => {
    const elevation = rowsOf(BLANCA.heightsM, BLANCA.stepM / 1e3);
    const atKm = elevation.slice(1).map(({ distanceKm }) => distanceKm);
    const sections = [{ lengthKm: 22, ...LAND, forestPercent: 60 }];
    for (const [i, point] of (await path({ frequencyKHz: row.frequencyKHz, sections, elevation, atKm })).entries()) {
      expect(Math.abs(db(point) - row.attenuationDb[i])).toBeLessThan(0.05);
      expect(turnsApart(point.phaseRad, row.phaseRad[i])).toBeLessThan(0.02);
    }
  });

  const section = fc.record({
    lengthKm: fc.integer({ min: 1, max: 12 }),
    conductivitySPerM: fc.constantFrom(0.001, 0.01, 4),
    permittivity: fc.constantFrom(10, 70),
    forestPercent: fc.constantFrom(0, 50, 100),
  });
  const sections = fc.array(section, { minLength: 1, maxLength: 3 });
  const frequency = fc.integer({ min: 10, max: 3000 });
  const lengthOf = (some) => some.reduce((sum, { lengthKm }) => sum + lengthKm, 0);

  it("gives the smooth earth's result on level ground at any height", () =>
    fc.assert(
      fc.asyncProperty(
        frequency,
        sections,
        fc.integer({ min: -400, max: 5000 }),
        async (frequencyKHz, sections, heightM) => {
          // A tilt of a millimetre keeps the path from being handed to the smooth earth's own solver.
          const elevation = rowsOf([heightM, heightM + 0.001], lengthOf(sections));
          const smooth = await path({ frequencyKHz, sections });
          for (const [i, point] of (await path({ frequencyKHz, sections, elevation })).entries()) {
            expect(Math.abs(db(point) - db(smooth[i]))).toBeLessThan(0.02);
            expect(Math.abs(point.phaseRad - smooth[i].phaseRad)).toBeLessThan(0.005);
          }
        },
      ),
      { seed: 12, numRuns: 15 },
    ));

  it('gives the same W in both directions', () =>
    fc.assert(
      fc.asyncProperty(
        frequency,
        sections,
        fc.array(fc.integer({ min: 0, max: 40 }), { minLength: 3, maxLength: 9 }),
        async (frequencyKHz, sections, shape) => {
          const lengthKm = lengthOf(sections);
          const heightsM = shape.map((share) => share * lengthKm);
          const end = async (sections, heightsM) => {
            const elevation = rowsOf(heightsM, lengthKm / (shape.length - 1));
            return (await path({ frequencyKHz, sections, elevation, atKm: [lengthKm] }))[0];
          };
          const there = await end(sections, heightsM);
          const back = await end(sections.toReversed(), heightsM.toReversed());
          expect(Math.abs(db(there) - db(back))).toBeLessThan(0.02);
          // Each end measures heights from its own foot, which tilts the reference wave by k·d·Δh/a.
          const tiltRad =
            (frequencyKHz / 47.7135) * lengthKm * ((heightsM.at(-1) - heightsM[0]) / effectiveEarthRadiusM());
          expect(turnsApart(there.phaseRad - tiltRad, back.phaseRad)).toBeLessThan(0.005);
        },
      ),
      { seed: 12, numRuns: 12 },
    ));

  it('stays finite over a sheer cliff, and says that it is too steep', async () => {
    const heights = [
      [0, 0],
      [3, 0],
      [3, 400],
      [6, 400],
    ];
    const elevation = heights.map(([distanceKm, elevationM]) => ({ distanceKm, elevationM }));
    const input = { frequencyKHz: 1000, sections: [{ lengthKm: 6, ...LAND }], elevation, atKm: [2, 3, 3.1, 6] };
    for (const point of await path(input)) expect(Math.abs(db(point) + 20)).toBeLessThan(25);
    expect(profileWarnings(input).join()).toMatch(/steeper than 45°/);
    expect(profileWarnings({ ...input, method: 'millington' }).join()).toMatch(/terrain is left out/);
  });

  it('refuses a profile that stops short, or is out of order', async () => {
    const input = { frequencyKHz: 252, sections: [{ lengthKm: 30, ...LAND }] };
    await expect(path({ ...input, elevation: rowsOf([0, 90], 20) })).rejects.toThrow(/from 0 to 20 km.*0 to 30 km/);
    const table = memorySource('hills.csv', new TextEncoder().encode('distance_km,elevation_m\n0,5\n9,7\n4,3\n'));
    await expect(readProfile(table)).rejects.toThrow(/hills.csv, line 4.*Sort/);
  });
});

describe('radials over terrain', () => {
  afterEach(() => vi.restoreAllMocks());
  const steps = BLANCA.heightsM.length - 1;
  const { stepM } = BLANCA;
  const radials = 5;
  const filled = (value) => new Float32Array(radials * steps).fill(value);
  /** Each radial is a lower copy of the range than the one before. */
  const heightsOf = (radial) => BLANCA.heightsM.map((heightM) => heightM / (1 + radial));

  function job(frequencyKHz, solver) {
    const { re, im } = groundImpedance(frequencyKHz * 1e3, LAND);
    const ground = { bareRe: filled(re), bareIm: filled(im), groundRe: filled(re), groundIm: filled(im) };
    const slope = filled(0).map((_, cell) => {
      const heightsM = heightsOf(Math.floor(cell / steps));
      return (heightsM[(cell % steps) + 1] - heightsM[cell % steps]) / stepM;
    });
    const none = filled(0);
    const surface = { radials, ...ground, forestShare: none, canopyHeightM: none, standScale: none };
    const season = { permittivity: 1.2, knotSteps: steps, conductivitySPerM: new Float32Array(2 * radials) };
    const sea = groundImpedance(frequencyKHz * 1e3, { conductivitySPerM: 4, permittivity: 70 });
    // Thirteen seasons are more than the kernel takes at once. The last has a ground of its own.
    const seasons = [
      ...Array(12).fill(season),
      { ...season, ground: { ...ground, bareRe: filled(sea.re), bareIm: filled(sea.im) } },
    ];
    const settings = { frequencyHz: frequencyKHz * 1e3, earthRadiusM: effectiveEarthRadiusM(), stepM, steps, solver };
    const relief = reliefOf([BLANCA.heightsM], stepM);
    return {
      settings,
      surface: { ...surface, waterShare: none, seaShare: none, slope, relief },
      seasons,
      withPhase: true,
    };
  }

  it.each([
    [252, 'simd'],
    [1600, 'simd'],
    [252, 'plain'],
  ])("agree with the path at %i kHz by the %s solver, on each season's own ground", async (frequencyKHz, solver) => {
    const { attenuationDb, phaseRad } = await jobRunner()(job(frequencyKHz, solver));
    for (const [season, radial, ground] of [
      [0, 0, LAND],
      [11, 4, LAND],
      [12, 1, { conductivitySPerM: 4, permittivity: 70 }],
    ]) {
      const elevation = rowsOf(heightsOf(radial), stepM / 1e3);
      const atKm = elevation.slice(1).map(({ distanceKm }) => distanceKm);
      const points = await path({ frequencyKHz, sections: [{ lengthKm: 22, ...ground }], elevation, atKm });
      for (const [step, point] of points.entries()) {
        const at = (season * radials + radial) * steps + step;
        expect(Math.abs(attenuationDb[at] - db(point))).toBeLessThan(0.15);
        expect(Math.abs(phaseRad[at] - point.phaseRad)).toBeLessThan(0.03);
      }
    }
  });

  it('fall back to double precision where WebAssembly has no memory, as level ones do', async () => {
    vi.spyOn(WebAssembly, 'instantiate').mockRejectedValue(new RangeError('Out of memory'));
    // Dropping them is for good, and other tests share them.
    vi.spyOn(compiledLoops, 'dropCompiledLoops').mockReturnValue(false);
    for (const change of [{}, { slope: undefined }]) {
      const solve = (solver) => {
        const { surface, seasons, ...rest } = job(252, solver);
        return jobRunner()({ ...rest, surface: { ...surface, ...change }, seasons: seasons.slice(-1) });
      };
      expect(await solve('simd')).toEqual(await solve('plain'));
    }
  });
});
