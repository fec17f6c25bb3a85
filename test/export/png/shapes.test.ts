import { describe, expect, test } from 'vitest';
import { filled, stroked } from '../../../src/export/png/shapes.js';

const areaOf = ({ cover }: { cover: Uint8Array }) => cover.reduce((sum, share) => sum + share, 0) / 255;

describe('drawing', () => {
  test('covers the area of a polygon less its hole', () => {
    const rings = [
      [0.3, 0.2, 40.3, 3.2, 0.3, 20.2],
      [2, 5, 2, 9, 6, 9, 6, 5],
    ];
    expect(areaOf(filled(rings))).toBeCloseTo(400 - 16, 0);
  });

  test('clips a polygon to its box', () => {
    expect(areaOf(filled([[-50, -50, 60, 60, -50, 60]], { left: 0, top: 0, width: 10, height: 10 }))).toBeCloseTo(
      50,
      1,
    );
  });

  test('gives a line its width', () => {
    expect(areaOf(stroked([[0, 0, 80, 60]], 2)) / (200 + Math.PI)).toBeCloseTo(1, 1);
  });
});
