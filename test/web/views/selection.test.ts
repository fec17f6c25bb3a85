import { expect, it } from 'vitest';
import { comparedIndex, levelIndex, periodIndex, tellingLevel } from '../../../src/web/views/selection.js';

const levels = [54, 60, 66, 74].map((thresholdDbuVPerM) => ({ thresholdDbuVPerM }));

it('fits a period and a level that were chosen for another prediction', () => {
  expect([periodIndex(2, 6), comparedIndex(12, undefined), comparedIndex(2, 6)]).toEqual([1, 6, 1]);
  expect([levelIndex(levels), levelIndex(levels, 72)]).toEqual([1, 3]);
});

// A radius of 10 km holds 314 km².
it.each([
  [[314, 200, 100, 50], 60],
  [[314, 310, 100, 50], 66],
  [[314, 314, 314, 314], 74],
])('with the areas %j, opens on %i dBµV/m', (areas, level) => {
  const periods = [{ coverage: areas.map((areaKm2) => ({ areaKm2 })) }];
  expect(tellingLevel({ levels, periods, scenario: { radiusKm: 10 } })).toBe(level);
});
