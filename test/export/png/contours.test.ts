import { expect, test } from 'vitest';
import { contourTracer } from '../../../src/export/png/contours.js';

test('traces each contour of a cone as a whole circle', () => {
  const values = new Float32Array(101 * 90).map((_, i) => -Math.hypot((i % 101) - 49.5, Math.floor(i / 101) - 44.5));
  const radii = [40.3, 20.1, 19.9];
  const contours = contourTracer(
    { width: 101, height: 90 },
    radii.map((radius) => -radius),
  )(values);
  for (const [k, points] of contours.entries()) {
    let length = 0;
    for (let i = 0; i < points.length; i += 4) {
      length += Math.hypot(points[i + 2] - points[i], points[i + 3] - points[i + 1]);
      expect(Math.hypot(points[i] - 50, points[i + 1] - 45)).toBeCloseTo(radii[k], 1);
    }
    expect(length / (2 * Math.PI)).toBeCloseTo(radii[k], 1);
  }
});
