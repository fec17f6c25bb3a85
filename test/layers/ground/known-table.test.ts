import { expect, test } from 'vitest';
import { memorySource } from '../../../src/base/files.js';
import { readKnownRadials } from '../../../src/layers/ground/known-table.js';
import { bytesOf, refusal } from '../../support/layer-files.js';

const MAST = { lat: 34, lon: -84 };
const read = (text: string) => readKnownRadials(memorySource('radials.csv', bytesOf(text)), MAST);

test('stretches follow on, and reach halfway to a near radial', async () => {
  const { areas, warnings } = await read('Azimuth,To (km),Conductivity (mS/m)\n355,30,2\n355,10,4\n5,20,1\n180,5,8');
  expect(areas).toMatchObject([
    { azimuthDeg: 355, fromKm: 10, toKm: 30, widthDeg: 10, conductivityMsPerM: 2, ...MAST },
    { azimuthDeg: 355, fromKm: 0, toKm: 10, widthDeg: 10 },
    { azimuthDeg: 5, fromKm: 0, widthDeg: 10 },
    { azimuthDeg: 180, widthDeg: 20 },
  ]);
  expect(warnings).toEqual([expect.stringContaining('no width_deg')]);
});

test('units in headings and a position of its own are honoured', async () => {
  const { areas } = await read('lat,lon,azimuth,width,from_mi,to_mi,conductivity (S/m)\n35,-85,90,30,1,10,0.008');
  const close = (value: number) => expect.closeTo(value, 6);
  expect(areas).toMatchObject([
    { lat: 35, lon: -85, widthDeg: 30, fromKm: close(1.609344), toKm: close(16.09344), conductivityMsPerM: close(8) },
  ]);
});

test.each([
  ['name,azimuth,to_km,ms_per_m\nA,90,10,4\nTotal,90,10,4', /line 3: this sums up/],
  ['azimuth,to_km,conductivity\n90,10,4', /conductivity_ms_per_m/],
  ['azimuth,from_km,to_km,ms_per_m\n90,20,10,4', /line 2: .*from 20 to 10 km/],
  ['azimuth,to_km,ms_per_m\n90,10,4\n,20,2', /line 3: azimuth_deg has no value/],
])('refuses %j', async (text, message) => {
  expect((await refusal(read(text))).message).toMatch(message);
});
