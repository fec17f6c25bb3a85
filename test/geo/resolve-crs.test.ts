import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { WGS84 } from '../../src/geo/crs.js';
import { resolveCrs } from '../../src/geo/resolve-crs.js';

/** GDAL's answers, from scripts/make-crs-references.py. */
const { grids } = JSON.parse(readFileSync(new URL('../fixtures/national-grids.json', import.meta.url), 'utf8'));
const CADASTRAL = ['EPSG:8044', 'EPSG:8045'];
const onDatum = (datum: string) => grids.filter((grid) => grid.datum === datum && !CADASTRAL.includes(grid.code));
const wktsOf = ({ wkt1, wkt2, esri }) => [wkt1, wkt2, esri].filter(Boolean);

async function expectWithin(toleranceM: number, text: string, { lat, lon, x, y, unitM }) {
  const crs = await resolveCrs(text);
  const [ourX, ourY] = crs.project({ lat, lon });
  expect(Math.hypot(ourX - x, ourY - y) * unitM, text).toBeLessThan(toleranceM);
  expect(crs.unproject(ourX, ourY), text).toEqual({ lat: expect.closeTo(lat, 5), lon: expect.closeTo(lon, 5) });
}

async function expectRefusal(text: string, message: RegExp) {
  await expect(resolveCrs(text)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
}

describe('national grids', () => {
  it.each(onDatum('modern'))('$name is within 2 m of GDAL by code, WKT and PROJ string', async (grid) => {
    for (const text of [grid.code, ...wktsOf(grid), grid.proj]) await expectWithin(2, text, grid);
  });

  // GDAL may use a grid, or another of EPSG's shifts.
  it.each(onDatum('classical'))('$name is within 15 m of GDAL by code and WKT', async (grid) => {
    for (const text of [grid.code, ...wktsOf(grid)]) await expectWithin(15, text, grid);
  });

  describe.each(grids.filter(({ code }) => CADASTRAL.includes(code)))('$name, which points south and west,', (grid) => {
    it('is within 2 m of GDAL where the axes are stated', async () => {
      for (const text of [grid.code, grid.wkt1, grid.wkt2, `${grid.proj} +axis=swu`]) await expectWithin(2, text, grid);
    });

    it('is refused in the forms that lose the axes', async () => {
      for (const text of [grid.esri, grid.proj]) await expectRefusal(text, /south and west.*EPSG:8044.*EPSG:8045/);
    });
  });

  it('gives an input error for damaged text, or a system that maps the place and finds its way back', async () => {
    const cases = grids
      .filter(({ name }) => ['Britain', 'Swiss LV95', 'Arctic'].includes(name))
      .flatMap((grid) => [...wktsOf(grid), grid.proj].map((text) => ({ text, lat: grid.lat, lon: grid.lon })));
    const additions = fc.constantFrom('', '[', ']', '"', ',', '9e99', '-');
    const property = fc.asyncProperty(
      fc.constantFrom(...cases),
      fc.nat(),
      fc.nat(12),
      additions,
      async ({ text, lat, lon }, place, cut, added) => {
        const at = place % text.length;
        const damaged = text.slice(0, at) + added + text.slice(at + cut);
        const crs = await resolveCrs(damaged).catch((error) => error);
        if (crs instanceof InputError) return;
        const back = crs.unproject(...crs.project({ lat, lon }));
        expect(back, damaged).toEqual({ lat: expect.closeTo(lat, 2), lon: expect.closeTo(lon, 2) });
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 1500 });
  });
});

describe('resolveCrs', () => {
  it.each([
    'EPSG:4326',
    'epsg: 4326',
    '4326',
    'WGS84',
    'OGC:CRS84',
    'urn:ogc:def:crs:EPSG::4326',
    'urn:ogc:def:crs:OGC:1.3:CRS84',
    '+init=epsg:4326',
  ])('takes %s for WGS 84', async (text) => expect(await resolveCrs(text)).toBe(WGS84));

  it('leaves longitudes past 180° unwrapped on another datum', async () => {
    const crs = await resolveCrs('EPSG:4284');
    expect([crs.project({ lat: 65, lon: 190 })[0], crs.unproject(190, 65).lon]).toEqual([
      expect.closeTo(190, 1),
      expect.closeTo(190, 1),
    ]);
  });

  it('gives NaN for a point with no image', async () => {
    expect((await resolveCrs('EPSG:3857')).project({ lat: 90, lon: 0 })).toEqual([Number.NaN, Number.NaN]);
    expect((await resolveCrs('ESRI:54008')).unproject(19e6, 8e6).lon).toBeNaN();
  });

  it.each([
    ['EPSG:9999', /9999 is not a known EPSG code/],
    ['EPSG:4978', /not a map projection/],
    ['EPSG:5515', /method of EPSG:5515 is not supported/],
    ['ESRI:20002', /different systems/],
    ['+proj=ortho +f=0 +lat_0=90 +datum=WGS84', /ellipsoid needs/],
    ['+proj=tmerc +a=6378137 +es=0.0067', /ellipsoid needs/],
    ['Finnish grid', /not an EPSG code, a PROJ string or WKT/],
    ['+proj=utm +datum=WGS84', /UTM zone/],
    ['+proj=wintri', /wintri, is not supported/],
    ['+proj=tmerc +lon_0=27d30', /lon_0 is not a decimal number/],
    ['+proj=tmerc +lon_0=27 +k=0,9996', /k is not a decimal number/],
    ['+proj=tmerc +pm=2d20', /pm is not a decimal number/],
    ['+proj=tmerc +pm=pariss', /pm is not a decimal number/],
    ['+proj=tmerc +lon_0=2700', /lon_0 is not an angle/],
    ['+proj=lcc +lat_1=65 +lat_0=65 +lon_0=-18 +axis=wnu', /one of its axes points west or south/],
    ['+proj=tmerc +ellps=hayfrod', /hayfrod, is not known/],
    ['+proj=tmerc +units=furlong', /furlong, is not known/],
    ['+proj=tmerc +ellps=airy +nadgrids=OSTN15.gsb', /datum grid/],
    ['PROJCS["cut short",GEOGCS["', /incomplete/],
  ])('refuses %s', async (text, message) => {
    await expectRefusal(text, message);
  });
});
