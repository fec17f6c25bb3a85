import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { openLayer } from '../../src/layers/all.js';
import { inspect } from '../../src/layers/inspect.js';
import type { Scenario } from '../../src/scenario/schema.js';
import { context, refusal } from '../support/layer-files.js';
import { lacksGdal, python, run, scratchFolder } from '../support/tools.js';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);

const box = (west: number, south: number, east: number, north: number) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const feature = (properties: object, ...coordinates: number[][][]) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates },
});
const collection = (...features: object[]) => JSON.stringify({ type: 'FeatureCollection', features });

describe.skipIf(lacksGdal())('files written by GDAL', () => {
  const stated = (epsg: number, ...features: object[]) =>
    JSON.stringify({
      ...JSON.parse(collection(...features)),
      crs: { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${epsg}` } },
    });
  const toLatLon = (epsg: number, points: number[][]): number[][] =>
    python(
      `from osgeo import osr
a, b = osr.SpatialReference(), osr.SpatialReference(); a.ImportFromEPSG(data[0]); b.ImportFromEPSG(4326)
a.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
print(json.dumps(osr.CoordinateTransformation(a, b).TransformPoints(data[1])))`,
      [epsg, points],
    );
  const valuesAt = (conductivity: Scenario['conductivity'], points: number[][]) =>
    Promise.all(
      points.map(async ([lat, lon]) => (await inspect({ conductivity }, { lat, lon }, context)).conductivity),
    );
  let points: number[][];

  beforeAll(() => {
    const zone = feature({ name: 'Häme', sigma_mS_m: 2.5 }, box(2e5, 67e5, 7e5, 70e5), box(4e5, 68e5, 5e5, 69e5));
    writeFileSync(at('tm35.geojson'), stated(3067, zone));
    for (const name of ['shp', 'bare']) {
      mkdirSync(at(name));
      run('ogr2ogr', [at(`${name}/zones.shp`), at('tm35.geojson'), '-dim', name === 'shp' ? 'XYZ' : 'XY']);
    }
    rmSync(at('bare/zones.prj'));
    const members = ['shp', 'shx', 'dbf', 'prj'].map((end) => [
      `data/ZONES.${end.toUpperCase()}`,
      readFileSync(at(`shp/zones.${end}`)),
    ]);
    writeFileSync(
      at('zones.zip'),
      zipSync({ ...Object.fromEntries(members), '__MACOSX/data/._ZONES.SHP': new Uint8Array(9) }),
    );
    // 30 m either side of the middle of a 500 km edge, and in the hole.
    points = toLatLon(3067, [
      [45e4, 70e5 - 30],
      [45e4, 70e5 + 30],
      [45e4, 685e4],
    ]);
  });

  it.each(['tm35.geojson', 'shp/zones.shp', 'shp', 'zones.zip'])(
    '%s keeps its projected edges and its hole',
    async (name) => {
      expect(await valuesAt(at(name), points)).toEqual([0.0025, null, null]);
    },
  );

  it('passes over sidecars that are named too', async () => {
    expect(
      await valuesAt(
        ['dbf', 'prj', 'shp', 'shx'].map((end) => at(`shp/zones.${end}`)),
        points,
      ),
    ).toEqual([0.0025, null, null]);
  });

  it('asks for the system of a shapefile with no .prj, and takes it', async () => {
    expect((await refusal(openLayer('conductivity', at('bare/zones.shp'), context))).message).toMatch(
      /no \.prj.*--conductivity-crs/,
    );
    expect(await valuesAt({ files: [at('bare/zones.shp')], crs: 'EPSG:3067' }, points)).toEqual([0.0025, null, null]);
  });

  it.each([
    [
      32660,
      box(6e5, 70e5, 9e5, 72e5),
      [
        [64, 179.5],
        [64, -178],
        [64, 0],
      ],
    ],
    [
      3413,
      box(-1e6, -1e6, 1e6, 1e6),
      [
        [89.9, 10],
        [85, -179],
        [70, 0],
      ],
    ],
  ])('unprojects EPSG:%i across 180°', async (epsg, ring, places) => {
    writeFileSync(at('far.geojson'), stated(epsg, feature({ sigma: 0.001 }, ring)));
    expect(await valuesAt(at('far.geojson'), places)).toEqual([0.001, 0.001, null]);
  });
});
