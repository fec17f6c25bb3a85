import { expect, test } from 'vitest';
import { contourOf } from '../../../src/export/png/contours.js';

const SIZE = { width: 101, height: 90 };
const cone = new Float32Array(101 * 90).map((_, i) => -Math.hypot((i % 101) - 49.5, Math.floor(i / 101) - 44.5));

function turnsOf(values: Float32Array, radius: number) {
  let length = 0;
  for (const points of contourOf({ ...SIZE, values }, -radius).lines) {
    for (let i = 2; i < points.length; i += 2) {
      length += Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
      expect(Math.hypot(points[i] - 50, points[i + 1] - 45)).toBeCloseTo(radius, 1);
    }
  }
  return length / (2 * Math.PI * radius);
}

test.each([40.3, 20.1, 19.9])('the contour of a cone at %d is a whole circle', (radius) => {
  expect(turnsOf(cone, radius)).toBeCloseTo(1, 2.7);
});

test('no line is drawn along the edge of the data', () => {
  const half = cone.map((value, i) => (i % 101 < 50 ? Number.NaN : value));
  expect(turnsOf(half, 40.3)).toBeCloseTo(0.5, 2);
});
