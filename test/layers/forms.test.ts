import { expect, it } from 'vitest';
import { isValue } from '../../src/layers/forms.js';

it.each(['60', '8 mS/m', '-5,15', '1,5e-3 S/m', '−5,5 °C; 15,5 °C', '.5'])('takes %j for a value', (text) => {
  expect(isValue(text)).toBe(true);
});

it.each(['2020.tif', '60 forest', '1;;2', ''])('takes %j for no value', (text) => {
  expect(isValue(text)).toBe(false);
});

it.each([',', ' , '])('does not hang on a year of weeks, joined by %j, with a slip at the end', (separator) => {
  const weeks = Array(52).fill(12).join(separator);
  expect([isValue(weeks), isValue(`${weeks}x`)]).toEqual([true, false]);
});
