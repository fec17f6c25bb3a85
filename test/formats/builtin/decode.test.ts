import { expect, test } from 'vitest';
import { linesOf, polygonsOf } from '../../../src/formats/builtin/decode.js';

const cellOf = (sections) => ({ bounds: { west: -10, south: 50, east: -5, north: 55 }, unitsPerDeg: 100, sections });

test('a path is its count and its signed steps, and an edge along a parallel or meridian gains each quarter degree', () => {
  // (10, 100), then 60 east, then 55 south, then 1 east and 1 north. 200 takes two bytes.
  const borders = Uint8Array.of(4, 20, 200, 1, 120, 0, 0, 109, 2, 2);
  expect(linesOf(cellOf({ borders }), 'borders').map((path) => [...path])).toEqual([
    [-9.9, 51, -9.75, 51, -9.5, 51, -9.3, 51, -9.3, 50.75, -9.3, 50.5, -9.3, 50.45, -9.29, 50.46],
  ]);
});

test('each polygon keeps its own rings, and each ring starts from the corner', () => {
  const sea = Uint8Array.of(2, 1, 2, 2, 1, 4, 4, 1, 1, 6, 6);
  const polygons = polygonsOf(cellOf({ sea }), 'sea').map((rings) => rings.map((ring) => [...ring]));
  expect(polygons).toEqual([
    [
      [-9.99, 50.01],
      [-9.98, 50.02],
    ],
    [[-9.97, 50.03]],
  ]);
});

test('an empty section holds nothing', () => {
  expect(polygonsOf(cellOf({ lakes: new Uint8Array() }), 'lakes')).toEqual([]);
});

test.each([
  ['more points than it holds', [1, 4, 20, 20, 2, 2]],
  ['more rings than it holds', [2, 1, 2, 2]],
  ['a count past 31 bits', [1, 255, 255, 255, 255, 15, 2, 2]],
])('a section with %s is called damaged', (_, bytes) => {
  expect(() => polygonsOf(cellOf({ sea: Uint8Array.from(bytes) }), 'sea')).toThrow(/damaged\. Reinstall/);
});
