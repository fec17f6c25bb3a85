import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { categoryStyle, colourise, colourOf, mapStyle } from '../../src/export/map-style.js';
import { contourTracer } from '../../src/export/png/contours.js';
import { bandPng } from '../../src/export/png/encode.js';
import { mapPng } from '../../src/export/png/map.js';
import { predictionPng } from '../../src/export/png/prediction.js';
import { filled, stroked } from '../../src/export/png/shapes.js';
import { canDraw, shortened, textWidthPx } from '../../src/export/png/text.js';
import { loadFonts } from '../../src/formats/builtin/font.js';
import { loadTowns } from '../../src/formats/builtin/towns.js';
import { destination } from '../../src/geo/geodesic.js';
import { locateGrid } from '../../src/geo/grid-locator.js';
import { nodePlatform } from '../../src/host/node-platform.js';
import { drawnPrediction } from '../support/drawn-prediction.js';

const platform = nodePlatform();
const LAHTI = { lat: 60.98, lon: 25.64 };
const areaOf = ({ cover }: { cover: Uint8Array }) => cover.reduce((sum, share) => sum + share, 0) / 255;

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

    const circle = patchOf(png, colourOf(style, 0));
    expect(circle.across / circle.down).toBeCloseTo(1, 1.7);
    for (const [colour, reach] of [
      [colourOf(style, 1), 0.75],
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

  test('needs a map and bands that the prediction has', async () => {
    const prediction = await drawnPrediction(LAHTI, { side: 8 });
    await expect(predictionPng(prediction, platform, { name: 'phase' })).rejects.toThrow(/no phase map/);
    await expect(predictionPng(prediction, platform, { bands: [1] })).rejects.toThrow(/from 0 to 0/);
  });
});

test('a plain band decodes to its colours, clear where there is no value', async () => {
  const values = new Float32Array(35).map((_, i) => (i % 4 === 3 ? Number.NaN : (i * 37) % 100));
  const style = mapStyle('field', [{ values }]);
  const image = decode(await bandPng(values, { width: 7, height: 5 }, style, platform.deflate), { checkCrc: true });
  expect([image.width, image.height, image.data[11], image.data[15]]).toEqual([7, 5, 255, 0]);
  expect([...image.data]).toEqual([...colourise(values, style)]);
});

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
});

describe('lettering', async () => {
  const { regular, bold } = await loadFonts(platform.readBuiltin);

  test('has the signs and alphabets that maps need', () => {
    const text = 'dBµV/m ° ± − δ km² Łódź Þórshöfn Huế Київ Αθήνα Jyva\u0308skyla\u0308';
    expect([canDraw(text, regular), canDraw(text, bold), canDraw('東京', regular)]).toEqual([true, true, false]);
  });

  test('can write the name of nearly every town', async () => {
    const towns = await loadTowns(platform.readBuiltin, { west: -180, south: -90, east: 180, north: 90 });
    expect(towns.filter(({ name }) => !canDraw(name, regular)).length / towns.length).toBeLessThan(0.001);
  });

  test('shortens text to the room that there is', () => {
    const style = { font: regular, sizePx: 14 };
    const text = shortened('Llanfairpwllgwyngyllgogerychwyrndrobwll', style, 100);
    expect(text).toMatch(/^Llanfairp\w*…$/);
    expect(textWidthPx(text, style)).toBeLessThanOrEqual(100);
  });
});
