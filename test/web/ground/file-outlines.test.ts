import { expect, test } from 'vitest';
import { bearing } from '../../../src/geo/geodesic.js';
import { fileOutlines } from '../../../src/web/ground/file-outlines.js';
import { scratchWriter, testPredictor } from '../../support/planning.js';

const { save } = scratchWriter();

test("a file's radial is outlined from its origin to its end", async () => {
  const knownGroundOrigin = { lat: 34, lon: -84 };
  const knownGroundFile = save('radials.csv', 'azimuth_deg,from_km,to_km,ms_per_m\n90,10,30,4');
  const [outline, ...more] = await fileOutlines({ knownGroundFile, knownGroundOrigin }, testPredictor().platform);
  const [ring] = outline.rings;
  const distancesKm = ring.map(([lon, lat]) => bearing(knownGroundOrigin, { lat, lon }).distanceM / 1000);
  expect([outline.conductivityMsPerM, more]).toEqual([4, []]);
  expect([Math.min(...distancesKm), Math.max(...distancesKm)]).toEqual([expect.closeTo(10), expect.closeTo(30)]);
  expect(ring.at(-1)).toEqual(ring[0]);
});
