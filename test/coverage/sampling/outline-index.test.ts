import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexOutlines } from '../../../src/coverage/sampling/outline-index.js';
import { createSite } from '../../../src/coverage/sampling/site.js';
import { circlePoints } from '../../../src/geo/geodesic.js';

const ringAround = (centre, radiusM, turnDeg = 0) =>
  Float64Array.from(circlePoints(centre, radiusM, 720).flatMap(({ lon, lat }) => [lon + turnDeg, lat]));

test.each([
  [{ lat: 61, lon: 25 }, 0],
  [{ lat: -17, lon: 179.9 }, -360],
])('every ray from %j meets each ring around it once, and names its shape', (centre, turnDeg) => {
  const shapes = [
    { rings: [ringAround({ lat: 0, lon: 0 }, 9e3)], value: 'elsewhere' },
    { rings: [ringAround(centre, 40e3, turnDeg), ringAround(centre, 30e3, turnDeg)], value: 'belt' },
    { rings: [], value: 'empty' },
    { rings: [ringAround(centre, 10e3)], value: 'disc' },
  ];
  const { values, crossings } = indexOutlines(shapes, createSite(centre, 50e3));
  expect(values).toEqual(['belt', 'disc']);
  const azimuthDeg = fc.integer({ min: -8, max: 2888 }).map((eighths) => eighths / 8);
  const property = fc.property(azimuthDeg, (towardsDeg) => {
    const met = crossings(towardsDeg).map(({ distanceM, shape }) => [Math.round(distanceM / 10) * 10, values[shape]]);
    expect(met).toEqual([
      [40e3, 'belt'],
      [30e3, 'belt'],
      [10e3, 'disc'],
    ]);
  });
  fc.assert(property, { seed: 16, numRuns: 300, examples: [[0], [180], [360]] });
});

test('a long edge follows its parallel, and not the straight line between its corners', () => {
  const square = Float64Array.of(23, 59, 27, 59, 27, 61, 23, 61);
  const { crossings } = indexOutlines([{ rings: [square], value: 0 }], createSite({ lat: 60, lon: 25 }, 300e3));
  // The meridian from 60° to 61° on WGS 84. The chord would be met 1.6 km further north.
  expect(crossings(0)[0].distanceM / 10).toBeCloseTo(11_142.1, 0);
});

test('with no shapes, nothing is met', () => {
  expect(indexOutlines([], createSite({ lat: 60, lon: 25 }, 1e3)).crossings(10)).toEqual([]);
});
