import { expect, test } from 'vitest';
import { anticlockwise, discKm2, gridRoundPole, RADIUS_KM, TARGET_KM2, target, trace } from './traced.js';

test('holes and islands are kept, each hole with its own ring, and wound as RFC 7946 asks', async () => {
  const { area } = await trace({ lat: -40, lon: 20 }, target);
  expect(area.geometry.coordinates.map((polygon) => polygon.map(anticlockwise))).toEqual([
    [true, false],
    [true, false],
    [true],
  ]);
  expect(area.properties.areaKm2 / TARGET_KM2).toBeCloseTo(1, 3);
  expect(area.properties.limitedByRadius).toBe(false);
});

test('a level that is never reached has no feature', async () => {
  expect((await trace({ lat: 0, lon: 0 }, () => -1)).area).toBeUndefined();
});

test('a contour that the radius limits says so, follows the circle, and is not drawn along it', async () => {
  const { area, line } = await trace({ lat: 55, lon: 10 }, (_, azimuthDeg) => Math.cos((azimuthDeg * Math.PI) / 180));
  expect(area.properties.limitedByRadius).toBe(true);
  expect(area.properties.areaKm2 / (discKm2(RADIUS_KM) / 2)).toBeCloseTo(1, 3);
  expect(Math.max(...line.geometry.coordinates.flat().map(([, lat]) => lat))).toBeLessThan(55.01);
});

test.each([89.7, -89.7])('at %d° neither the pole nor the cut in the map is taken for the radius', async (lat) => {
  const centre = { lat, lon: 170 };
  const { area, line } = await trace(centre, (km) => 60 - km, gridRoundPole(centre));
  expect(area.properties.limitedByRadius).toBe(false);
  expect(area.properties.areaKm2 / discKm2(60)).toBeCloseTo(1, 2);
  expect(Math.max(...line.geometry.coordinates.flat().map(([, lat]) => Math.abs(lat)))).toBeLessThan(89.8);
});
