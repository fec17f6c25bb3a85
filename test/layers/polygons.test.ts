import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { openLayer } from '../../src/layers/all.js';
import { inspect } from '../../src/layers/inspect.js';
import type { Scenario } from '../../src/scenario/schema.js';
import { context, memoryFiles, refusal } from '../support/layer-files.js';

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
const holding = (content: string) => ({ ...context, files: memoryFiles({ 'a.geojson': content }) });
const look = (layers: Partial<Scenario>, content: string, lon = 0.5, lat = 0.5) =>
  inspect(layers, { lat, lon }, holding(content));
const UNIT_BOX = box(0, 0, 1, 1);

describe('attributes', () => {
  it('leave the dry polygons of a traced mask dry', async () => {
    const content = collection(feature({ DN: 0 }, UNIT_BOX), feature({ DN: 1 }, box(1, 0, 2, 1)));
    const found = await Promise.all([0.5, 1.5].map((lon) => look({ water: 'a.geojson' }, content, lon)));
    expect(found.map(({ waterPercent }) => waterPercent)).toEqual([0, 100]);
  });

  it.each([
    [{ id: 7, sigma: 0.008 }, 0.008],
    [{ zone: 3, conductivity_mS_m: 8 }, 0.008],
    [{ name: 'Uusimaa', value: '8 mS/m' }, 0.008],
    [{ ground: 'Wet' }, 0.01],
  ])('%j is a conductivity', async (properties, value) => {
    expect((await look({ conductivity: 'a.geojson' }, collection(feature(properties, UNIT_BOX)))).conductivity).toBe(
      value,
    );
  });

  it.each([
    [{ a: 0.01, b: 0.02 }, /--conductivity-variable one of: a, b/],
    [{ conductivity: 8 }, /--conductivity-unit mS\/m/],
    [{}, /no attributes/],
  ])('%j is refused as a conductivity', async (properties, message) => {
    const error = await refusal(
      openLayer('conductivity', 'a.geojson', holding(collection(feature(properties, UNIT_BOX)))),
    );
    expect(error.message).toMatch(message);
  });

  it.each([
    [{}, 100, 0],
    [{ name: 'Nuuksio', area_ha: 53 }, 100, 0],
    [{ forest_percent: 10 }, 10, 0],
    [{ cover: 0.4 }, 40, 0],
    [{ Code_18: '324' }, 30, null],
  ])('%j is forest', async (properties, inside, outside) => {
    const content = collection(feature(properties, UNIT_BOX));
    expect((await look({ forest: 'a.geojson' }, content)).forestPercent).toBe(inside);
    expect((await look({ forest: 'a.geojson' }, content, 2)).forestPercent).toBe(outside);
  });

  it("reads words through the user's legend", async () => {
    const files = memoryFiles({
      'a.geojson': collection(feature({ landuse: 'Forest', name: 'A' }, UNIT_BOX)),
      'l.csv': 'code,forest_percent\nforest,90\nmeadow,0',
    });
    const found = await inspect(
      { forest: { files: ['a.geojson'], legend: 'l.csv' } },
      { lat: 0.5, lon: 0.5 },
      { ...context, files },
    );
    expect(found.forestPercent).toBe(90);
  });

  it.each([
    [{ featurecla: 'Ocean' }, 'sea'],
    [{ type: 'lake', name: 'Sea' }, 'lake'],
    [{ name: 'Saimaa' }, 'water'],
  ])('%j is water', async (properties, kind) => {
    expect(
      (await look({ water: 'a.geojson' }, collection(feature(properties, UNIT_BOX)))).layers.water?.water?.kind,
    ).toBe(kind);
  });
});

describe('geometry', () => {
  const forestAt = (content: string, ...points: number[][]) =>
    Promise.all(
      points.map(async ([lon, lat]) => (await look({ forest: 'a.geojson' }, content, lon, lat)).forestPercent),
    );

  it('crosses 180°, with a hole on the far side', async () => {
    const content = collection(feature({}, box(175, -20, -175, -10), box(-178, -16, -177, -14)));
    expect(await forestAt(content, [179, -15], [-179, -15], [-177.5, -15], [0, -15])).toEqual([100, 100, 0, 0]);
  });

  it('takes longitudes from 0 to 360', async () => {
    expect(await forestAt(collection(feature({}, box(270, 30, 280, 35))), [-85, 32], [85, 32])).toEqual([100, 0]);
  });

  it('keeps a box around the world, and a wide one', async () => {
    expect(await forestAt(collection(feature({}, box(-180, -90, 180, 90))), [0, 0], [179, 80])).toEqual([100, 100]);
    expect(await forestAt(collection(feature({}, box(-100, 0, 100, 9))), [0, 5], [179, 5])).toEqual([100, 0]);
  });

  it('lets the last polygon win', async () => {
    const content = collection(feature({ cover: 20 }, box(0, 0, 9, 9)), feature({ cover: 70 }, UNIT_BOX));
    expect(await forestAt(content, [0.5, 0.5], [5, 5])).toEqual([70, 20]);
  });

  it.each([
    [collection(feature({}, box(4e5, 67e5, 5e5, 68e5))), /not on the earth.*--forest-crs/],
    ['{"type": "Point", "coordinates": [1, 2]}', /no polygons/],
    ['{"type": "Polygon", "coordinates": [[1, 2]]}', /feature 1, has malformed/],
    ['{"version": 1}', /not GeoJSON/],
    ['{\n"type": "Polygon",}', /line 2: this is not valid JSON/],
  ])('refuses %s', async (content, message) => {
    expect((await refusal(look({ forest: 'a.geojson' }, content))).message).toMatch(message);
  });

  it('refuses an archive by its declared size', async () => {
    const archive = Buffer.from(zipSync({ 'a.shp': new Uint8Array(200) }, { level: 0 }));
    archive.writeUInt32LE(2 ** 31, archive.indexOf('PK\x01\x02') + 24);
    const files = memoryFiles({ 'a.zip': archive });
    expect((await refusal(openLayer('conductivity', 'a.zip', { ...context, files }))).message).toMatch(
      /unpacks to more than 512 MB/,
    );
  });
});
