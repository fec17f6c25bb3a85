import { expect, it } from 'vitest';
import { typedLevels } from '../../../src/web/state/typed-levels.js';

it.each([
  ['itu, 54; 0.5 mV/m,', ['itu', 54, '0.5 mV/m']],
  ['0,5 mV/m', ['0.5 mV/m']],
  ['0.5 mV/m 54 itu', ['0.5 mV/m', 54, 'itu']],
  ['60,54', [60, 54]],
  ['54.0,60', [54, 60]],
])('reads the levels %s', (text, levels) => {
  expect(typedLevels(text)).toEqual(levels);
});
