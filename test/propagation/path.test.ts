import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { path } from '../../src/node.js';
import PATHS from '../../src/validation/reference/paths.json';
import BARE_GROUND from '../fixtures/reference/bare-ground.json';
import RANDOM_PATHS from '../fixtures/reference/random-paths.json';

const decibels = (a, b) => Math.abs(20 * Math.log10(a / b));
const radians = (a, b) => Math.abs(a - b - 2 * Math.PI * Math.round((a - b) / (2 * Math.PI)));
const sum = (sections) => sections.reduce((total, section) => total + section.lengthKm, 0);

const between = (least, most) => fc.integer({ min: 0, max: 1000 }).map((n) => least * (most / least) ** (n / 1000));
const section = fc.record({
  lengthKm: between(2, 150),
  conductivitySPerM: between(1e-4, 5),
  permittivity: between(3, 80),
  forestPercent: fc.constantFrom(0, 40, 100),
  canopyHeightM: between(5, 40),
  temperatureC: fc.integer({ min: -25, max: 25 }),
});
const anyPath = fc.record({
  frequencyKHz: between(10, 3000),
  sections: fc.array(section, { minLength: 1, maxLength: 5 }),
});
const SEEDED = { seed: 2006, numRuns: 25 };

describe('a path', () => {
  it('unwraps its phase past half a turn, whichever distances are asked for', async () => {
    const sections = [{ lengthKm: 100, conductivitySPerM: 0.025, permittivity: 20, forestPercent: 100 }];
    const [point] = await path({ frequencyKHz: 350, sections, atKm: [100] });
    expect(point.phaseRad).toBeCloseTo(3.39215, 2);
  });

  it('gives the same W at its end when reversed', () =>
    fc.assert(
      fc.asyncProperty(anyPath, async ({ frequencyKHz, sections }) => {
        const atKm = [sum(sections)];
        const [there] = await path({ frequencyKHz, sections, atKm });
        const [back] = await path({ frequencyKHz, sections: sections.toReversed(), atKm });
        expect(decibels(there.attenuation, back.attenuation)).toBeLessThan(0.005);
        expect(radians(there.phaseRad, back.phaseRad)).toBeLessThan(0.001);
      }),
      SEEDED,
    ));

  it('does not change when its sections are split', () =>
    fc.assert(
      fc.asyncProperty(anyPath, between(0.01, 0.99), async ({ frequencyKHz, sections }, cut) => {
        const atKm = [1, sum(sections)];
        const split = sections.flatMap((whole) =>
          [cut, 1 - cut].map((part) => ({ ...whole, lengthKm: whole.lengthKm * part })),
        );
        const [before, after] = [
          await path({ frequencyKHz, sections, atKm }),
          await path({ frequencyKHz, sections: split, atKm }),
        ];
        for (const [i, point] of before.entries()) {
          expect(decibels(point.attenuation, after[i].attenuation)).toBeLessThan(1e-4);
          expect(Math.abs(point.phaseRad - after[i].phaseRad)).toBeLessThan(1e-5);
        }
      }),
      SEEDED,
    ));

  it('refuses a distance beyond its end', async () => {
    const sections = [{ lengthKm: 10, conductivitySPerM: 0.01, permittivity: 15 }];
    await expect(path({ frequencyKHz: 500, sections, atKm: [11] })).rejects.toThrow(/11 km is not on the path.*10 km/);
  });
});

async function expectReference(input, expected) {
  const found = await path({ ...input, atKm: expected.map((point) => point.distanceKm) });
  expect(expected).not.toHaveLength(0);
  for (const [i, { attenuation, phaseRad }] of expected.entries()) {
    expect(decibels(found[i].attenuation, attenuation)).toBeLessThan(0.02);
    expect(radians(found[i].phaseRad, phaseRad)).toBeLessThan(0.005);
  }
}

describe('against the reference solver, a path', () => {
  const KEYS = ['lengthKm', 'conductivitySPerM', 'permittivity', 'forestPercent', 'canopyHeightM', 'temperatureC'];

  it.each(PATHS)('is within 0.02 dB and 0.005 rad: $name', ({ frequencyKHz, canopyCurve, sections, points }) =>
    expectReference(
      {
        frequencyKHz,
        canopyCurve,
        sections: sections.map((row) => Object.fromEntries(KEYS.map((key, i) => [key, row[i]]))),
      },
      points.map((point) => ({ ...point, phaseRad: point.phaseModTwoPi })),
    ),
  );

  it('is as close on 80 random paths, from 1 km past each boundary', async () => {
    expect(RANDOM_PATHS).toHaveLength(80);
    for (const { points, ...input } of RANDOM_PATHS) await expectReference(input, points);
  });

  it('is within 0.02 dB over bare ground, up to 3 MHz and 2,000 km', async () => {
    expect(BARE_GROUND).toHaveLength(88);
    for (const { frequencyKHz, ground, kmAndDbuVPerM } of BARE_GROUND) {
      const atKm = kmAndDbuVPerM.map(([km]) => km);
      const found = await path({ frequencyKHz, sections: [{ lengthKm: 2000, ...ground }], atKm });
      for (const [i, [, field]] of kmAndDbuVPerM.entries()) {
        expect(Math.abs(found[i].fieldDbuVPerM - field)).toBeLessThan(0.02);
      }
    }
  });
});
