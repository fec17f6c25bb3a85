import { expect, it } from 'vitest';
import { parseGeoJson } from '../../../src/formats/vector/geojson.js';

it.each([
  'EPSG:3067',
  'urn:ogc:def:crs:EPSG::3067',
  'http://www.opengis.net/def/crs/EPSG/0/3067',
  'urn:ogc:def:crs,crs:EPSG::3067,crs:EPSG::3900',
])('takes the horizontal system from %s', (name) => {
  const document = { type: 'FeatureCollection', crs: { type: 'name', properties: { name } }, features: [] };
  expect(parseGeoJson('a.geojson', JSON.stringify(document)).crs).toBe('EPSG:3067');
});
