import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { bearing } from '../../../src/geo/geodesic.js';
import { FCC_TOWERS_CSV, pathFields, scratchWriter, uniformScenario } from '../../support/planning.js';
import { forestwave, lacksGdal, python, run } from '../../support/tools.js';

const { folder, save } = scratchWriter();
const MARKUP = '<img src=x onerror="alert(1)"> & ]]> Söhne';
const FORMULA = '=HYPERLINK("x","y")';
const MAST = { lat: -16.8, lon: 179.9 };
const read = (out: string, name: string) => readFileSync(join(folder, out, name), 'utf8');

function predict(out: string, scenario: object) {
  const result = forestwave([
    'predict',
    save(`${out}.json`, JSON.stringify(scenario)),
    '--out',
    join(folder, out),
    '--threads',
    1,
  ]);
  expect(result.status, result.stderr).toBe(0);
}

beforeAll(() => {
  const sites = save(
    'sites.csv',
    `name,lat,lon\n"${MARKUP.replaceAll('"', '""')}",-16.5,-179.8\n"${FORMULA.replaceAll('"', '""')}",-17,179.5\n`,
  );
  const otherTransmitters = [
    {
      name: `${MARKUP} 2`,
      lat: -17.5,
      lon: -179,
      frequencyKHz: 1000,
      powerKw: 1,
      antenna: save('towers.csv', FCC_TOWERS_CSV),
    },
  ];
  const outputs = ['contours', 'kmz', 'radials', 'report'] as const;
  const changes = {
    name: MARKUP,
    notes: [MARKUP],
    sites,
    otherTransmitters,
    temperature: [-5, 15],
    pixelM: 1000,
    outputs: [...outputs],
  };
  predict('all', uniformScenario(changes, { ...MAST, name: MARKUP }));
  predict('projected', uniformScenario({ crs: 'EPSG:32760', pixelM: 1000, outputs: ['kmz'] }, MAST));
});

test('only what is asked for is written', () => {
  expect(readdirSync(join(folder, 'projected'))).toEqual([
    'coverage.kmz',
    'field-strength.png',
    'field-strength.tif',
    'summary.json',
  ]);
});

test('the summary holds the plan, without its maps', () => {
  const { plan } = JSON.parse(read('all', 'summary.json'));
  expect(plan.network.stations.map((station) => station.name)).toEqual([MARKUP, `${MARKUP} 2`]);
  expect(plan.network.maps).toBeUndefined();
  expect(plan.sites).toHaveLength(2);
});

test('the report needs no other file, and shows names as text', () => {
  const html = read('all', 'report.html');
  expect(html).toContain('<h1>&lt;img src=x onerror=&quot;alert(1)&quot;&gt; &amp; ]]&gt; Söhne</h1>');
  expect(html).not.toMatch(/<img src=x|<script/);
  const links = [...html.matchAll(/(?:src|href)="(.{5})/g)].map(([, scheme]) => scheme);
  expect(new Set(links)).toEqual(new Set(['data:']));
});

test("radials.csv has path's field, at places across 180°", async () => {
  const [heading, ...rows] = read('all', 'radials.csv')
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  const last = rows.findLast((row) => row[0] === '90')?.map(Number) ?? [];
  const cell = (name: string) => last[heading.indexOf(name)];
  expect(cell('lon')).toBeLessThan(-179);
  expect(bearing(MAST, { lat: cell('lat'), lon: cell('lon') }).distanceM / 1000).toBeCloseTo(cell('distance_km'), 2);
  expect(cell('field_dbuv_per_m 15 °C')).toBeCloseTo((await pathFields([cell('distance_km')]))[0], 1);
});

describe.skipIf(lacksGdal())('through GDAL', () => {
  /** Every feature's fields and envelope, and which of some places it holds. */
  const features = (path: string, places: number[][] = []) =>
    python(
      `from osgeo import ogr
ogr.UseExceptions()
source = ogr.Open(data['path'])
describe = lambda f, g: {**f.items(), 'type': g.GetGeometryName(), 'envelope': g.GetEnvelope(), 'valid': g.IsValid(),
    'holds': [g.Intersects(ogr.CreateGeometryFromWkt('POINT (%f %f)' % tuple(p))) for p in data['places']]}
print(json.dumps([describe(f, f.GetGeometryRef()) for layer in source for f in layer if f.GetGeometryRef()]))`,
      { path: join(folder, path), places },
    );
  // The contour lies about 50 km out.
  const PLACES = [
    [179.7, -16.8],
    [-179.8, -16.8],
    [-179.2, -16.8],
    [0, -16.8],
  ];
  const inPlace = { valid: true, holds: [true, true, false, false] };

  test('the GeoJSON lies on both sides of 180°, and nowhere between', () => {
    const found = features('all/contours.geojson', PLACES);
    expect(found.map((feature) => feature.period)).toEqual(['-5 °C', '15 °C', 'every period', 'any period']);
    for (const feature of found)
      expect(feature).toMatchObject({ ...inPlace, thresholdDbuVPerM: 60, limitedByRadius: false });
  });

  test("so do the KMZ's contours, and its names come back as they were", () => {
    const found = features('all/coverage.kmz', PLACES);
    const contours = found.filter((feature) => feature.Name === '60 dBµV/m');
    expect(contours).toHaveLength(3);
    for (const feature of contours) expect(feature).toMatchObject(inPlace);
    const pins = found.filter((feature) => feature.type === 'POINT');
    expect(pins.map((pin) => pin.Name)).toEqual([MARKUP, `${MARKUP} 2`, MARKUP, FORMULA]);
    expect(pins[0].envelope).toEqual([179.9, 179.9, -16.8, -16.8]);
    expect(pins[0].description).not.toContain('<img');
  });

  test.each([
    ['all', { lat: -17.5, lon: -179 }],
    ['projected', MAST],
  ])("the KMZ's overlay (%s) reaches the radius round every mast", (out, southEastMast) => {
    const archive = unzipSync(readFileSync(join(folder, out, 'coverage.kmz')));
    const kml = strFromU8(archive['doc.kml']);
    const [north, south, east, west] = ['north', 'south', 'east', 'west'].map((side) =>
      Number(kml.match(`<${side}>(.*?)<`)?.[1]),
    );
    const edges = python(
      `from osgeo import gdal
alpha = gdal.Open(data).ReadAsArray()[3]
rows, columns = alpha.nonzero()
print(json.dumps([rows.min() / alpha.shape[0], (rows.max() + 1) / alpha.shape[0], columns.min() / alpha.shape[1], (columns.max() + 1) / alpha.shape[1]]))`,
      save('overlay.png', archive['field-1.png']),
    );
    const masts = [MAST, southEastMast];
    const reachesM = masts.flatMap((mast, side) => [
      bearing(mast, { lat: north + edges[side] * (south - north), lon: mast.lon }).distanceM,
      bearing(mast, { lat: mast.lat, lon: west + edges[2 + side] * (east - west) }).distanceM,
    ]);
    for (const reachM of reachesM) expect(Math.abs(reachM - 100_000)).toBeLessThan(1000);
  });

  test.each(['all', 'projected'])(
    'the KMZ (%s) opens as a raster, opaque at the mast and clear beyond the radius',
    (out) => {
      const alphaAt = (lon: number, lat: number) =>
        run('gdallocationinfo', [
          '-valonly',
          '-b',
          '4',
          '-geoloc',
          join(folder, out, 'coverage.kmz'),
          `${lon}`,
          `${lat}`,
        ]).stdout;
      expect([alphaAt(179.9, -16.8), alphaAt(180.8, -16.8), alphaAt(180.8, -16.2)]).toEqual(['255\n', '255\n', '0\n']);
    },
  );

  test('a formula in sites.csv stays text', () => {
    const names = python(
      "import csv\nprint(json.dumps([row['name'] for row in csv.DictReader(open(data, encoding='utf-8-sig'))]))",
      join(folder, 'all/sites.csv'),
    );
    expect(names).toEqual([MARKUP, `'${FORMULA}`]);
  });

  test("the network's maps open without a warning, and the second station serves its own site", () => {
    for (const name of ['best-server', 'network-field', 'protection-margin', 'network-margin', 'interference-free']) {
      expect(run('gdalinfo', [join(folder, `all/${name}.tif`)]).stderr).toBe('');
    }
    const at = run('gdallocationinfo', ['-valonly', '-geoloc', join(folder, 'all/best-server.tif'), '181.05', '-17.5']);
    expect(at.stdout).toBe('2\n2\n');
  });
});
