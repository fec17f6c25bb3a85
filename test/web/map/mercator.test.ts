import { expect, it } from 'vitest';
import { mercatorRows } from '../../../src/web/map/mercator.js';

it('shows 35.26°N in the middle of an image from the equator to 60°N', () => {
  // Mercator's y is ln(2 + √3) at 60°. Half of that has a sine of latitude of 1/√3.
  const { rows } = mercatorRows({ top: 60, height: 600, pixelHeight: 0.1 });
  expect([rows[0], rows[rows.length / 2], rows.at(-1)]).toEqual([0, 247, 599]);
});

it('leaves out the rows beyond the end of the map', () => {
  const { rows, north } = mercatorRows({ top: 90, height: 100, pixelHeight: 0.1 });
  expect([north, rows[0]]).toEqual([85.05, 49]);
});
