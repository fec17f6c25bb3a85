import { gzipSync, strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { m3Raster } from '../../../src/formats/m3/raster.js';
import { parseM3 } from '../../../src/formats/m3/segments.js';
import { inspect } from '../../../src/layers/inspect.js';
import { context, memoryFiles, refusal } from '../../support/layer-files.js';
import { EXTENT, madeUpM3, trueConductivity } from '../../support/made-up-m3.js';

test.each([
  [0, 0.995],
  [0.02, 0.99],
])('a map of the real size with %d of each fault is right over %d of its area', async (faultShare, least) => {
  const raster = m3Raster('m3.seq', parseM3('m3.seq', madeUpM3(faultShare)));
  const [west, pixelDeg, , north] = raster.transform;
  const [{ width }] = raster.levels;
  const isRight = [];
  for (let row = 0; north - row * pixelDeg > EXTENT.south + 1; row += 37) {
    const lat = north - (row + 0.5) * pixelDeg;
    const values = await raster.read(0, 0, { column: 0, row, width, height: 1 });
    for (let column = 0; column < width; column += 7) {
      const lon = west + (column + 0.5) * pixelDeg;
      if (lat > EXTENT.north - 1 || lon < EXTENT.west + 1 || lon > EXTENT.east - 1) continue;
      isRight.push(values[column] === trueConductivity(lat, lon));
    }
  }
  expect(isRight.filter(Boolean).length / isRight.length).toBeGreaterThan(least);
});

/** An island of 8 mS/m, and one of a code that is no conductivity. Segments bear the ids of the marker rows. */
const ISLANDS = `9999 6 30 100 35 92 1
9997 31.5 99.5 32.5 99.5 8 5000
9998 32.5 99.5 32.5 98.5 5000 8
9999 32.5 98.5 31.5 98.5 5000 8
10000 31.5 98.5 31.5 99.5 8 5000
10001 31.5 95.5 32.5 95.5 199 5000
10002 31.5 94.5 32.5 94.5 5000 199
9998 1 1 1 1 1 1
`;

const at = (lat: number, lon: number, name = 'm3.seq', content: string | Uint8Array = ISLANDS) =>
  inspect({ conductivity: name }, { lat, lon }, { ...context, files: memoryFiles({ [name]: content }) });

test('gives land, sea, and no data for a code or off the map', async () => {
  expect(await at(32, -99)).toMatchObject({ conductivity: 0.008, permittivity: 15, warnings: [] });
  expect((await at(32, -97)).conductivity).toBe(5);
  expect((await at(33, -99)).conductivity).toBe(5);
  expect((await at(32, -95)).conductivity).toBe(null);
  expect((await at(32, 99)).conductivity).toBe(null);
});

test.each([
  ['M3 (1).SEQ', ISLANDS],
  ['m3.zip', zipSync({ 'm3.seq': strToU8(ISLANDS) })],
  ['m3.seq.gz', gzipSync(strToU8(ISLANDS))],
  ['m3.seq.txt', `\ufeff${ISLANDS.replaceAll('\n', '\r\n')}\x1a`],
  ['download', Buffer.from(`\ufeff${ISLANDS}`, 'utf16le')],
])('is known as %s', async (name, content) => {
  expect((await at(32, -99, name, content)).conductivity).toBe(0.008);
});

test('a file cut short, or of another layout, is named', async () => {
  const cut = ISLANDS.slice(0, ISLANDS.indexOf('10001'));
  expect((await at(32, -99, 'm3.seq', cut)).warnings).toEqual([expect.stringContaining('cut short')]);
  expect((await refusal(at(32, -99, 'r2.seq', '1 2 3\n'))).message).toMatch(/r2\.seq, line 1: .*seven numbers/);
  const eastern = ISLANDS.replace('31.5 99.5', '31.5 -99.5');
  expect((await refusal(at(32, -99, 'm3.seq', eastern))).message).toMatch(/line 2: .*west longitudes/);
});
