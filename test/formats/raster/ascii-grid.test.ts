import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  expectAsGdal,
  FIXTURES,
  filesInMemory,
  fixtureReadings,
  open,
  readAll,
  refusal,
} from '../../support/rasters.js';

const HEADER = 'ncols 3\nnrows 2\nxllcorner 24\nyllcorner 60\ncellsize 0.5\nNODATA_value -9999\n';
const CLEAN = `${HEADER}1 -2 3.5\n-9999 5e1 6\n`;
const openText = (text: string) => open('grid.asc', { crs: 'EPSG:4326' }, filesInMemory({ 'grid.asc': text }));

describe('ESRI ASCII grids', () => {
  it.each([
    ['a clean file', CLEAN],
    ['Windows line ends and a byte-order mark', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
    ['capitals and tabs', CLEAN.toUpperCase().replaceAll(' ', '\t')],
    ['decimal commas', CLEAN.replaceAll('.', ',')],
    ['rows that wrap', `${HEADER}1 -2\n3.5 -9999\n\n 5e1 6`],
    [
      'the centre of the corner cell',
      CLEAN.replace('xllcorner 24', 'xllcenter 24.25').replace('yllcorner 60', 'yllcenter 60.25'),
    ],
    ['nan for nodata', CLEAN.replaceAll('-9999', 'nan')],
    [
      'the lowest float to different digits',
      CLEAN.replace('-9999', '-3.4028234663852886e+38').replace('-9999', '-3.40282e+38'),
    ],
  ])('reads %s', async (_, text) => {
    const raster = await openText(text);
    expect(raster.transform).toEqual([24, 0.5, 0, 61, 0, -0.5]);
    expect([...(await readAll(raster))]).toEqual([1, -2, 3.5, Number.NaN, 50, 6]);
  });

  it.each([
    [CLEAN.slice(0, -3), /truncated: it holds 5 values/],
    [`${CLEAN}7`, /does not match its header: it holds 7 values/],
    [CLEAN.replace('5e1', 'five'), /row 2 is "five"/],
    [CLEAN.replace('cellsize 0.5\n', ''), /no cellsize/],
    [CLEAN.replace('nrows 2', 'nrows 9000000'), /truncated/],
  ])('refuses fault %#', async (text, message) => {
    expect(await refusal(openText(text).then(readAll))).toMatch(message);
  });

  it('does not take a grid with no .prj for longitude and latitude', async () => {
    expect(await refusal(open('grid.asc', {}, filesInMemory({ 'grid.asc': CLEAN })))).toMatch(/--forest-crs/);
  });

  it.each([
    ['Projection GEOGRAPHIC\nDatum WGS84\nSpheroid WGS84\nUnits DD\nZunits NO\nParameters\n', [27, 0]],
    [
      'Projection    UTM\r\nZone          35\r\nDatum         WGS84\r\nUnits         METERS\r\nParameters\r\n',
      [500_000, 0],
    ],
  ])("reads ArcInfo's old form of .prj %#", async (prj, origin) => {
    const { crs } = await open('grid.asc', {}, filesInMemory({ 'grid.asc': CLEAN, 'grid.prj': prj }));
    expect(crs.project({ lat: 0, lon: 27 })).toEqual(origin.map((value) => expect.closeTo(value, 3)));
  });

  it('reads a projected grid with oblong cells as GDAL does', async () => {
    const [reading] = fixtureReadings('.asc');
    await expectAsGdal(await open(join(FIXTURES, reading.name)), reading);
  });
});
