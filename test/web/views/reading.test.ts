import { expect, it } from 'vitest';
import { legendOf, readPicture } from '../../../src/web/views/reading.js';

const picture = (unit) => ({
  grid: { width: 2, height: 2 },
  values: Float32Array.of(60, Number.NaN, 1, 2),
  style: { min: 35, max: 85, ticks: [] },
  unit,
  locator: { toPixel: ({ lat, lon }) => [lon, lat] },
});

it.each([
  ['dBµV/m', 'dBµV/m', '60.0 dBµV/m'],
  ['dBµV/m', 'mV/m', '1 mV/m'],
  ['%', 'mV/m', '60%'],
  ['°C', 'mV/m', '60 °C'],
  ['m', 'mV/m', '60 m'],
])('reads a map in %s, with fields in %s, as %s', (unit, fieldUnit, text) => {
  expect(readPicture(picture(unit), { lat: 0.5, lon: 0.5 }, fieldUnit)).toBe(text);
});

it.each([
  [0.5, 1.5],
  [0.5, 2.5],
  [1.5, -0.5],
  [2.5, 0.5],
])('reads nothing in a gap or off the grid, at %d, %d', (lat, lon) => {
  expect(readPicture(picture('%'), { lat, lon }, 'mV/m')).toBeUndefined();
});

it('puts the ticks of a legend in mV/m at round values', () => {
  const { ticks } = legendOf(picture('dBµV/m'), 'mV/m').style;
  expect(ticks.map(({ label }) => label)).toEqual(['0.1', '0.3', '1', '3', '10']);
  expect(ticks[2].value).toBeCloseTo(60, 9);
});

it.each([
  [0.03, '0.03 mS/m'],
  [5000, '5,000 mS/m'],
])('reads %d on a logarithmic scale as itself, to its own digits', (value, text) => {
  const style = { min: -2, max: 4, ticks: [], logarithmic: true };
  const map = { ...picture('mS/m'), style, values: Float32Array.of(value) };
  expect(readPicture(map, { lat: 0.5, lon: 0.5 }, 'mV/m')).toBe(text);
});
