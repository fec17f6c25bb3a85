import { expect, it } from 'vitest';
import { parseNumber } from '../../../src/formats/text/number.js';

it.each([
  ['−1,5', -1.5],
  ['0,003', 0.003],
  ['1.234', 1.234],
  ['1.234,5', 1234.5],
  ["1'234.5", 1234.5],
  ['1,234,567', 1234567],
  ['+.5e−2', 0.005],
  ...['1,234', '', '0x10', '1e999', 'Infinity', '1 2', '1..2', '12abc'].map((text) => [text, undefined] as const),
])('parseNumber(%j) is %s', (text, value) => {
  expect(parseNumber(text)).toBe(value);
});
