import { expect, it } from 'vitest';
import { comparedIndex, levelIndex, periodIndex } from '../../../src/web/views/selection.js';

const levels = [54, 60, 66, 74].map((thresholdDbuVPerM) => ({ thresholdDbuVPerM }));

it('fits a period and a level that were chosen for another prediction', () => {
  expect([periodIndex(2, 6), comparedIndex(12, undefined), comparedIndex(2, 6)]).toEqual([1, 6, 1]);
  expect([levelIndex(levels), levelIndex(levels, 72)]).toEqual([1, 3]);
});
