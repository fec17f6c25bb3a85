import { describe, expect, test } from 'vitest';
import { lacksGdal, python } from '../support/tools.js';
import { anticlockwise, gridRoundPole, TARGET_KM2, target, trace } from './traced.js';

describe.skipIf(lacksGdal())('as GEOS sees it', () => {
  const examine = (geometry: object) =>
    python(
      `from osgeo import ogr, osr
shape = ogr.CreateGeometryFromJson(json.dumps(data))
valid, envelope = shape.IsValid(), shape.GetEnvelope()
source, equal_area = osr.SpatialReference(), osr.SpatialReference()
source.SetFromUserInput('OGC:CRS84')
equal_area.ImportFromProj4('+proj=cea +ellps=WGS84')
shape.Transform(osr.CoordinateTransformation(source, equal_area))
print(json.dumps({'valid': valid, 'west': envelope[0], 'east': envelope[1], 'km2': shape.GetArea() / 1e6}))`,
      geometry,
    );

  test.each([180, 179.7, -179.1])('rings round %d° are cut at 180° into valid polygons', async (lon) => {
    const { area } = await trace({ lat: 52, lon }, target);
    expect(examine(area.geometry)).toEqual({
      valid: true,
      west: -180,
      east: 180,
      km2: expect.closeTo(TARGET_KM2, -1.3),
    });
    for (const [outer] of area.geometry.coordinates) expect(anticlockwise(outer)).toBe(true);
  });

  test('a ragged field across 180° stays valid, with the area that it states', async () => {
    const { area } = await trace({ lat: -17, lon: 179.9 }, (km, azimuth) =>
      Math.round(2 * Math.sin(km) * Math.sin(azimuth / 3)),
    );
    expect(examine(area.geometry)).toMatchObject({ valid: true, km2: expect.closeTo(area.properties.areaKm2, 0) });
  });

  const stereographic = (epsg: number) => {
    const size = { width: 150, height: 150, pixelWidth: 2e3, pixelHeight: 2e3 };
    return { epsg, geographic: false, left: -15e4, top: 15e4, ...size };
  };
  const ragged = (km: number, azimuth: number) => Math.round(2 * Math.sin(km / 3) * Math.sin(azimuth / 9));

  // The pole lies in the middle disc, in the gap round it, and in the first ring.
  describe.each([89.95, -89.8, 89.65, -89.65])('round the pole from %d°', (lat) => {
    test.each([
      ['in degrees', 170, undefined],
      ['in degrees, with a pixel centred on 180°', 0.5, undefined],
      ['on a polar projection', 40, stereographic(lat > 0 ? 3413 : 3031)],
    ])('%s, rings are valid and keep their area', async (_, lon, projected) => {
      const grid = projected ?? gridRoundPole({ lat, lon });
      const { area } = await trace({ lat, lon }, target, grid);
      expect(examine(area.geometry)).toMatchObject({ valid: true, km2: expect.closeTo(area.properties.areaKm2, 0) });
      expect(area.properties.areaKm2 / TARGET_KM2).toBeCloseTo(1, 2);
      expect(examine((await trace({ lat, lon }, ragged, grid)).area.geometry).valid).toBe(true);
    });
  });
});
