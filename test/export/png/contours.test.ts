import { expect, test } from 'vitest';
import { blankCanvas, INK } from '../../../src/export/png/canvas.js';
import { contourOf, labelContours } from '../../../src/export/png/contours.js';
import { loadFonts } from '../../../src/formats/builtin/font.js';
import { readBuiltin } from '../../../src/host/package-files.js';

const SIZE = { width: 101, height: 90 };
const cone = new Float32Array(101 * 90).map((_, i) => -Math.hypot((i % 101) - 49.5, Math.floor(i / 101) - 44.5));

function turnsOf(values: Float32Array, radius: number) {
  let length = 0;
  const { segments } = contourOf({ ...SIZE, values }, -radius);
  for (let i = 0; i < segments.length; i += 4) {
    length += Math.hypot(segments[i + 2] - segments[i], segments[i + 3] - segments[i + 1]);
    for (const at of [i, i + 2]) expect(Math.hypot(segments[at] - 50, segments[at + 1] - 45)).toBeCloseTo(radius, 1);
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

test.each([
  [
    [2, 0, 0, 2],
    [1, 0.5, 0.5, 1, 1.5, 1, 1, 1.5],
  ],
  [
    [0, 2, 2, 0],
    [1, 0.5, 1.5, 1, 0.5, 1, 1, 1.5],
  ],
])('at the saddle %j, each high corner is cut off by itself', (corners, expected) => {
  expect([...contourOf({ width: 2, height: 2, values: Float32Array.from(corners) }, 1).segments]).toEqual(expected);
});

test('a contour of any length is whole', () => {
  const stripes = new Float32Array(101 * 90).map((_, i) => (i % 101) % 2);
  expect(contourOf({ ...SIZE, values: stripes }, 0.5).segments.length / 4).toBe(100 * 89);
});

test.each([
  [[-30, -5], true],
  [[-30, -27], false],
])('of the contours %j, the outer is labelled only if it has room: %s', async (levels, hasRoom) => {
  const panel = blankCanvas(SIZE.width, SIZE.height, INK);
  const contours = levels.map((level) => contourOf({ ...SIZE, values: cone }, level));
  labelContours(panel, contours, [], { font: (await loadFonts(readBuiltin)).bold, sizePx: 8 });
  expect(panel.pixels.some((pixel) => pixel !== INK)).toBe(hasRoom);
});
