import { describe, expect, it } from 'vitest';
import { createWarp } from '../../src/geo/warp.js';

const BOX = { minX: -1, minY: -1, maxX: 1, maxY: 1 };
const POINTS = Array.from({ length: 20_000 }, (_, i) => [1.1 * Math.sin(i), 1.1 * Math.cos(1.37 * i)]);

function worstError(mapping) {
  const warp = createWarp(mapping, BOX, 1e-5);
  return POINTS.reduce((most, [x, y]) => {
    warp.at(x, y);
    return Math.max(most, Math.hypot(warp.u - mapping(x, y)[0], warp.v - mapping(x, y)[1]));
  }, 0);
}

describe('a warp', () => {
  it('follows a smooth mapping', () => {
    expect(worstError((x, y) => [Math.sin(x) + y, Math.exp(y) - x * y])).toBeLessThan(1e-4);
  });

  it('does not smooth over a seam or a pole', () => {
    expect(worstError((x, y) => [Math.atan2(x - 0.3, y - 0.1), Math.hypot(x - 0.3, y - 0.1)])).toBeLessThan(2e-3);
  });

  it.each([
    ['smooth', (x, y) => [Math.sin(x / 90) + y / 70, Math.exp(y / 200) - (x * y) / 1e4], 1e-4],
    ['broken', (x, y) => [Math.atan2(x - 61.3, y - 40.1), Math.hypot(x - 61.3, y - 40.1) / 50], 2e-3],
  ])('maps whole rows of a %s mapping, also past the ends of its box', (_, mapping, bound) => {
    const warp = createWarp(mapping, { minX: 0, minY: 0, maxX: 160, maxY: 97 }, 1e-3);
    const [u, v] = [new Float64Array(170), new Float64Array(170)];
    const errors = [-1, 0, 0.5, 12.125, 40.5, 96.5, 97].flatMap((y) =>
      [-4.5, -5].flatMap((firstX) => {
        warp.along(firstX, y, u.fill(Number.NaN), v.fill(Number.NaN));
        return Array.from(u, (_, i) => Math.hypot(u[i] - mapping(firstX + i, y)[0], v[i] - mapping(firstX + i, y)[1]));
      }),
    );
    expect(Math.max(...errors)).toBeLessThan(bound);
  });

  it('calls the mapping far less often than it is asked', () => {
    let calls = 0;
    const counted = (x, y) => {
      calls++;
      return [x, x * y + y];
    };
    const warp = createWarp(counted, BOX, 1e-5);
    for (const [x, y] of POINTS) warp.at(x / 2, y / 2);
    expect(calls).toBeLessThan(POINTS.length / 10);
  });
});
