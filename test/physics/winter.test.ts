import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calendarOf } from '../../src/coverage/frost/calendar.js';
import { frozenDepthM } from '../../src/physics/frost.js';
import { prepareLayer } from '../../src/physics/frozen-layer.js';
import { groundImpedance, layerImpedance } from '../../src/physics/impedance.js';
import { coldDegreeDays } from '../../src/physics/winter.js';

const YEAR = { days: Array(12).fill(30), perYear: 12 };
const NORTH = [-10, -9, -4, 3, 9, 14, 17, 15, 9, 3, -2, -7];
const turned = <T>(items: T[], by: number) => [...items.slice(by), ...items.slice(0, by)];

describe('the cold of a winter', () => {
  it('adds up from the autumn, across the new year, and thaws in spring', () => {
    const cold = coldDegreeDays(NORTH, YEAR).map(Math.round);
    // April: (√960 − √90/0.6)².
    expect(cold).toEqual([570, 840, 960, 230, 0, 0, 0, 0, 0, 0, 60, 270]);
  });

  it('is the same whichever month comes first, and so in either hemisphere', () => {
    for (let by = 1; by < 12; by++) {
      expect(coldDegreeDays(turned(NORTH, by), YEAR)).toEqual(turned(coldDegreeDays(NORTH, YEAR), by));
    }
  });

  it('starts afresh each winter where the summer is too cool to thaw it', () => {
    const arctic = [-30, -30, -25, -15, -5, 2, 5, 3, -2, -10, -20, -25];
    const cold = coldDegreeDays([...arctic, ...arctic], { days: Array(24).fill(30), perYear: 12 });
    expect(cold[8]).toBeCloseTo(60);
    expect(cold.slice(12)).toEqual(cold.slice(0, 12));
  });

  it('refreezes a thaw before it deepens', () => {
    const cold = coldDegreeDays([-100, 3.6, -10, -5], { days: [1, 1, 1, 1] });
    expect(cold.map(Math.round)).toEqual([100, 47, 100, 105]);
  });

  it("gives Lebedev's 73 cm of sea ice at 1,000 degree-days", () => {
    expect(frozenDepthM('sea', 1000, {})).toBeCloseTo(0.73, 2);
  });
});

describe('a calendar', () => {
  it('is read from dates that follow one another', () => {
    expect(calendarOf(['2021-10-31 18:00', '2021-11-01 00:00'])).toEqual({ days: [0.25, 0.25] });
    const months = Array.from({ length: 18 }, (_, i) => new Date(Date.UTC(2020, 6 + i)).toISOString().slice(0, 7));
    expect(calendarOf(months)?.perYear).toBe(12);
  });

  it.each([
    [['Jan', 'Jul']],
    [['2021-01', '2021-07']],
    [['2021-01-02', '2021-01-01']],
    [Array.from({ length: 12 }, (_, i) => `${5 * i - 30} °C`)],
  ])('is not made by %j', (labels) => expect(calendarOf(labels)).toBeUndefined());
});

it('gives a frozen layer the impedance of the full formula, thin or thick', () =>
  fc.assert(
    fc.property(fc.integer({ min: 10, max: 3000 }), fc.integer({ min: -50, max: 0 }), fc.nat(500), (kHz, log, cm) => {
      const conductivitySPerM = 10 ** (log / 10);
      const below = groundImpedance(kHz * 1e3, { conductivitySPerM, permittivity: 15 });
      const frozen = { conductivitySPerM: conductivitySPerM / 10, permittivity: 5 };
      const found = { re: 0, im: 0 };
      prepareLayer(kHz * 1e3, frozen, below)(cm / 100, found);
      const exact = layerImpedance(kHz * 1e3, frozen, cm / 100, below);
      expect(exact.sub(found.re, found.im).abs() / exact.abs()).toBeLessThan(2e-5);
    }),
    { seed: 12, numRuns: 300 },
  ));
