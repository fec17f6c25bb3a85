import { expect, it } from 'vitest';
import { leadingLevel, levelSetting, levelsOf } from '../../src/settings/chosen-level.js';

const transmitter = { frequencyKHz: 1000 };
const levels = levelsOf({ levels: [54, 60, '2mV/m', 74], transmitter });

it.each([
  [[1, 0.6, 0.3, 0.1], 60],
  [[1, 0.98, 0.3, 0.1], '2mV/m'],
  [[1, 1, 1, 1], 74],
])('with none chosen and the shares %j served, leads with %s', (shares, level) => {
  expect(levelSetting(leadingLevel(levels, undefined, shares))).toBe(level);
});

it('leads with the chosen level, even one that fills the circle', () => {
  expect(leadingLevel(levels, 54, [1, 0.6, 0.3, 0.1]).label).toBe('54 dBµV/m');
});

it('takes 66 dBµV/m for 2 mV/m, and adds a level that is not listed', () => {
  const labels = (level) => levelsOf({ levels: ['2mV/m'], level, transmitter }).map(({ label }) => label);
  expect([labels(66), labels(48)]).toEqual([['2 mV/m'], ['48 dBµV/m', '2 mV/m']]);
});
