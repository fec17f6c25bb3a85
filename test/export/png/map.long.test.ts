import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { categoryStyle } from '../../../src/export/map-style.js';
import { mapPng } from '../../../src/export/png/map.js';
import { predictionPng } from '../../../src/export/png/prediction.js';
import { destination } from '../../../src/geo/geodesic.js';
import { locateGrid } from '../../../src/geo/grid-locator.js';
import { nodePlatform } from '../../../src/host/node-platform.js';
import { drawnPrediction } from '../../support/drawn-prediction.js';

const platform = nodePlatform();
/** From Okabe and Ito, Color Universal Design (2008). */
const OKABE_ITO = { blue: '#0072b2', orange: '#e69f00' };
const LAHTI = { lat: 60.98, lon: 25.64 };

/** The middle and half-width of the pixels of one colour, above the legend of an untitled map of one band. */
function patchOf(png: Uint8Array, colour: string) {
  const { width, data } = decode(png, { checkCrc: true });
  const wanted = Number.parseInt(colour.slice(1), 16);
  let [left, right, top, bottom] = [Infinity, 0, Infinity, 0];
  for (let i = 0; i < width * 1000; i++) {
    if (((data[3 * i] << 16) | (data[3 * i + 1] << 8) | data[3 * i + 2]) !== wanted) continue;
    [left, right] = [Math.min(left, i % width), Math.max(right, i % width)];
    [top, bottom] = [Math.min(top, Math.floor(i / width)), Math.floor(i / width)];
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, across: (right - left) / 2, down: (bottom - top) / 2 };
}

describe('a finished map', () => {
  test.each([
    ['at 61°N', LAHTI, 300, 4326],
    ['on a projected grid far from its meridian', { lat: 62, lon: 30 }, 300, 3035],
    ['across 180° in the south', { lat: -17.8, lon: 179.5 }, 300, 4326],
    ['over the pole', { lat: 82, lon: -100 }, 2000, 4326],
  ])('shows a round circle, with a cell and a mast in their true places, %s', async (_, centre, radiusKm, epsg) => {
    const { field } = await drawnPrediction(centre, { radiusKm, epsg, side: 400 });
    const [cell, mast] = [60, 240].map((azimuthDeg) => destination(centre, azimuthDeg, 750 * radiusKm));
    const [column, row] = (await locateGrid(field.grid)).toPixel(cell).map(Math.floor);
    const values = field.bands[0].values.map((value) => 0 * value);
    for (const down of [-1, 0, 1]) values.fill(1, (row + down) * 400 + column - 1, (row + down) * 400 + column + 2);
    const style = categoryStyle(['Circle', 'Cell']);
    const png = await mapPng({ ...field, bands: [{ name: '', values }] }, platform, { style, transmitters: [mast] });

    const circle = patchOf(png, OKABE_ITO.blue);
    expect(circle.across / circle.down).toBeCloseTo(1, 1.7);
    for (const [colour, reach] of [
      [OKABE_ITO.orange, 0.75],
      ['#e22e2e', -0.75],
    ] as const) {
      const { x, y } = patchOf(png, colour);
      expect(Math.abs((x - circle.x) / circle.across - reach * Math.sin(Math.PI / 3))).toBeLessThan(0.012);
      expect(Math.abs((circle.y - y) / circle.across - reach * Math.cos(Math.PI / 3))).toBeLessThan(0.012);
    }
  });

  test('shows at most twelve periods, the last among them', async () => {
    const prediction = await drawnPrediction(LAHTI, { periods: 23, side: 20 });
    const every = await predictionPng(prediction, platform, { heading: false });
    const [first, last] = [0, 1].map((i) => prediction.field.bands[1 + 21 * i]);
    first.name = 'Not shown';
    expect(Buffer.compare(await predictionPng(prediction, platform, { heading: false }), every)).toBe(0);
    last.name = 'Shown';
    expect(Buffer.compare(await predictionPng(prediction, platform, { heading: false }), every)).not.toBe(0);
  });

  test.each([
    ['one pixel', 1, 60],
    ['no data', 8, Number.NaN],
    ['a null of the antenna everywhere', 8, -Infinity],
  ])('can be drawn of %s', async (_, side, value) => {
    const prediction = await drawnPrediction(LAHTI, { side });
    prediction.field.bands[0].values.fill(value);
    expect(decode(await predictionPng(prediction, platform)).width).toBe(1016);
  });
});
