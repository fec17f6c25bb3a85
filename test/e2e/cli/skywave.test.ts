import { expect, test } from 'vitest';
import { forestwave } from '../../support/tools.js';

test('skywave gives the example of 47 CFR 73.185', () => {
  const ends = ['--from', '40,-100', '--to', '44°26′05″N 93°32′54″W'];
  const { stdout } = forestwave(['skywave', ...ends, '--frequency-khz', 1000, '--cmf-v', 260, '--along-ray', '--json']);
  const path = JSON.parse(stdout);
  expect(path.distanceKm).toBeCloseTo(724, 0);
  expect(path.tenPercentDbuVPerM).toBeCloseTo(20 * Math.log10(161.6), 1);
  expect(path.tenPercentDbuVPerM - path.medianDbuVPerM).toBeCloseTo(8.42, 1);
});
