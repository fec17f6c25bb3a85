import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { memorySource } from '../../../src/base/files.js';
import { type MeasurementOptions, measureCanopy } from '../../../src/layers/canopy/admittance.js';
import { HEADER, readingRow } from '../../support/admittance-readings.js';

const measure = (rows: string[], options?: MeasurementOptions, header = HEADER) =>
  measureCanopy(memorySource('readings.csv', new TextEncoder().encode([header, ...rows].join('\n'))), options);
const microsiemens = (value: number) => Number((value * 1e6).toPrecision(4));

describe('admittance readings', () => {
  it("give back any forest's constants, wherever the phase dial wraps", async () => {
    const forest = fc.tuple(
      fc.integer({ min: 100, max: 1600 }),
      fc.integer({ min: 100, max: 200 }),
      fc.integer({ min: 1, max: 1000 }),
      fc.integer({ min: -180, max: 180 }),
    );
    const property = fc.asyncProperty(forest, async ([kHz, hundredths, tenthsUSPerM, offsetDeg]) => {
      const canopy = await measure([readingRow(kHz, 10, hundredths / 100, tenthsUSPerM * 1e-7, offsetDeg)]);
      expect(canopy.permittivity).toBeCloseTo(hundredths / 100, 4);
      expect(canopy.curve[0].conductivitySPerM / (tenthsUSPerM * 1e-7)).toBeCloseTo(1, 4);
    });
    await fc.assert(property, { seed: 6, numRuns: 50 });
  });

  it('may have a lag as positive', async () => {
    const { curve } = await measure(['250,15,0.5,-10,1.0806,46.27'], { phase: 'loop-lags' });
    expect(microsiemens(curve[0].conductivitySPerM)).toBeCloseTo(25, 1);
  });

  it('may have ratios in decibels', async () => {
    const { permittivity } = await measure(['250,15,-6,10,0.694,-46.27'], {}, HEADER.replaceAll('ratio', 'ratio_db'));
    expect(permittivity).toBeCloseTo(1.2, 2);
  });

  it('near one temperature make one point, with their geometric mean and spread', async () => {
    const canopy = await measure([
      readingRow(250, 15.3, 1.1, 1e-5),
      readingRow(250, -5, 1.2, 3e-6),
      readingRow(550, 14.7, 1.3, 4e-5),
    ]);
    const { temperatureC, conductivitySPerM, leastSPerM, mostSPerM, readings } = canopy.curve[1];
    expect([temperatureC, readings]).toEqual([15, 2]);
    expect([conductivitySPerM, leastSPerM, mostSPerM].map(microsiemens)).toEqual([20, 10, 40]);
    expect(canopy.permittivityDeviation).toBeCloseTo(0.1, 5);
    expect(canopy.warnings).toEqual([expect.stringMatching(/at 15 °C differ by more than a factor of 2/)]);
  });

  it('a whole degree apart stay apart, unless groups are widened', async () => {
    const rows = [0.4, 1.4].map((celsius) => readingRow(250, celsius, 1.2, 1e-5));
    expect((await measure(rows)).curve).toHaveLength(2);
    expect((await measure(rows, { groupC: 5 })).curve).toHaveLength(1);
  });

  it('of a denser stand are rescaled to the reference one', async () => {
    const { curve } = await measure([readingRow(250, 15, 1.2, 5e-5)], { basalAreaM2PerHa: 45.4 });
    expect(microsiemens(curve[0].conductivitySPerM)).toBe(25);
  });

  it('at one temperature only bring a warning', async () => {
    expect((await measure([readingRow(250, 15, 1.2, 2e-5)])).warnings[0]).toMatch(/no change with the season/);
  });

  it('that conduct less when warmer bring a warning', async () => {
    const { warnings } = await measure([readingRow(250, 0, 1.2, 2e-5), readingRow(250, 15, 1.2, 2e-6)]);
    expect(warnings[0]).toMatch(/on warming to 15 °C/);
  });

  it.each([
    ['the other sign of phase', '250,15,0.5,-10,1.08,46.3', /cannot amplify.*--phase loop-lags/],
    ['the whip over the loop', '250,15,2,-10,0.926,46.3', /loop's signal over the whip's/],
    ['a loop turned round', '250,15,0.5,10,1.08,133.7', /adds 180°/],
    ['equal phases', '250,-20,0.5,10,0.6,10', /too small for this reading/],
    ['phases a whole turn apart', '250,-20,0.5,180,0.6,-180', /too small for this reading/],
    ['a permittivity below that of air', '250,15,0.5,10,1.08,-70', /permittivity comes out at 0.375/],
    ['a change of gain', '250,15,0.5,10,10.8,-46.3', /permittivity comes out at 12.0/],
    ['decibels as a plain ratio', '250,15,-6,10,0.7,-46.3', /open_ratio_db/],
    ['a frequency in hertz', '250000,15,0.5,10,1.08,-46.3', /frequency_khz/],
    ['a blank phase', '250,15,0.5,10,1.08,', /forest_phase_deg has no value/],
  ])('are refused, with the line, for %s', async (_, row, cause) => {
    const refusal = measure([readingRow(250, 0, 1.2, 1e-5), row]);
    await expect(refusal).rejects.toThrow(/^readings\.csv, line 3: /);
    await expect(refusal).rejects.toThrow(cause);
  });

  it('need a ratio at each place', async () => {
    const header = HEADER.replace('forest_ratio,', '');
    await expect(measure(['250,15,0.5,10,-46'], {}, header)).rejects.toThrow(/no column forest_ratio/);
  });
});
