import { expect, it } from 'vitest';
import { addWholly } from '../../../src/coverage/sampling/stretch.js';

const SIDE = 100;
const plane = Float32Array.from({ length: SIDE * SIDE }, (_, pixel) => (pixel * 7) % 11);
const extent = { left: 0, top: 0, right: SIDE, bottom: SIDE };
const grid = { toPixel: [0, 1, 0, 0, 0, 1], width: SIDE, extent, planes: [undefined, plane] };

// Binary fractions put some points exactly on the edges of pixels.
const MOVES = [0, 1 / 16, -1 / 16, 0.013, -0.037, 0.3, -0.5];

it.each([2, 5, 32])('adds each point’s pixel to its cell, with %d points a cell', (pointsPerCell) => {
  const cellOf = Int32Array.from({ length: 128 }, (_, point) => point / pointsPerCell);
  for (const dx of MOVES) {
    for (const dy of MOVES) {
      const stretch = { first: 37, last: 100, x: 50.25, y: 50, dx, dy };
      const expected = new Float32Array(70);
      for (let i = 0; i < 64; i++) {
        expected[3 + cellOf[37 + i]] += plane[Math.floor(50 + i * dy) * SIDE + Math.floor(50.25 + i * dx)];
      }
      const channels = [new Float32Array(70), new Float32Array(70)];
      expect(addWholly({ channels, start: 3, cellOf, pointsPerCell }, [grid], stretch)).toBe(true);
      expect(channels, `${dx}, ${dy}`).toEqual([new Float32Array(70), expected]);
    }
  }
});
