import { once } from 'node:events';
import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { convertToCsv } from '../../../src/formats/gdal/csv.js';
import { Gdal } from '../../../src/formats/gdal/engine.js';
import { nodeGdal } from '../../../src/host/node-gdal.js';
import { inspect as inspectLayers } from '../../../src/layers/inspect.js';
import { predict } from '../../../src/node.js';
import { context, refusal } from '../../support/layer-files.js';
import { lacksGdal, python, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const files = { ...context.files, gdal: nodeGdal };
const PLACE = { lat: 60.75, lon: 25.25 };
const inspect = (layers: object, store = files) => inspectLayers(layers, PLACE, { ...context, files: store });

/** The small rasters hold 20 + 10 × row + column on a 4 × 4 grid from 25°E 61°N, and the place is in row 1, column 1. */
const WRITE = `
import os, zipfile, numpy as np
from osgeo import gdal, ogr, osr
gdal.UseExceptions()
os.chdir(data); os.makedirs('mosaic/tiles'); os.makedirs('srtm')
wgs = osr.SpatialReference(); wgs.ImportFromEPSG(4326); wgs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
def grid(arrays, kind=gdal.GDT_Float32):
    d = gdal.GetDriverByName('MEM').Create('', 4, 4, len(arrays), kind)
    d.SetGeoTransform([25, .2, 0, 61, 0, -.2]); d.SetSpatialRef(wgs)
    for i, a in enumerate(arrays): d.GetRasterBand(i + 1).WriteArray(a)
    return d
values = 20 + 10 * np.arange(4)[:, None] + np.arange(4)
for name, driver in dict(img='HFA', bil='EHdr', gpkg='GPKG', rst='RST').items(): gdal.Translate('h.' + name, grid([values]), format=driver)
gdal.Translate('envi.dat', grid([values]), format='ENVI'); gdal.Translate('short.dat', grid([values]), format='ENVI')
for name in ['bytes.tif', 'bytes.img', 'bytes.bil']: gdal.Translate(name, grid([values], gdal.GDT_Byte))
gdal.Translate('gap.img', grid([values]), format='HFA', noData=31)
gdal.Warp('utm.img', grid([values]), format='HFA', dstSRS='EPSG:3067', xRes=1000, yRes=1000)
gdal.Translate('mosaic/tiles/w.tif', grid([values]), srcWin=[0, 0, 1, 4]); gdal.Translate('mosaic/tiles/e.tif', grid([values]), srcWin=[1, 0, 3, 4])
gdal.BuildVRT('mosaic/all.vrt', ['mosaic/tiles/w.tif', 'mosaic/tiles/e.tif'])
slope = (np.arange(1201)[:, None] + 7 * np.arange(1201) + 31) % 50
slope.astype('>i2').tofile('srtm/N60E025.hgt')
with zipfile.ZipFile('prism.zip', 'w', zipfile.ZIP_DEFLATED) as z:
    for e in ['bil', 'hdr', 'prj']: z.write('h.' + e)
def message(category, number, level, hours, kelvin):
    gdal.Translate('one.grb2', grid([values * 0 + kelvin]), format='GRIB', creationOptions=['DISCIPLINE=0', 'INPUT_UNIT=K', 'IDS=REF_TIME=2020-07-01T00:00:00Z', 'PDS_PDTN=0', f'PDS_TEMPLATE_ASSEMBLED_VALUES={category} {number} 2 0 0 0 0 1 {hours} {level} 255 0 0'])
    return open('one.grb2', 'rb').read()
open('gfs.grb2', 'wb').write(message(0, 0, '100 0 50000', 0, 250) + message(0, 0, '103 0 2', 0, 283.15) + message(1, 1, '103 0 2', 0, 80) + message(0, 0, '103 0 2', 12, 293.15))
world = gdal.GetDriverByName('MEM').Create('', 36, 17, 1, gdal.GDT_Float32)
world.SetGeoTransform([-5, 10, 0, 85, 0, -10]); world.SetSpatialRef(wgs)
world.GetRasterBand(1).WriteArray(250 + np.arange(17)[:, None] + np.arange(36) / 2)
gdal.Translate('world.grb2', world, format='GRIB', creationOptions=['DISCIPLINE=0', 'INPUT_UNIT=K', 'PDS_PDTN=0', 'PDS_TEMPLATE_ASSEMBLED_VALUES=0 0 2 0 0 0 0 1 0 103 0 2 255 0 0'])
ring = [[25, 60.5], [25.5, 60.5], [25.5, 61], [25, 61], [25, 60.5]]
def features(*items): return json.dumps(dict(type='FeatureCollection', features=[dict(type='Feature', properties=p, geometry=g) for p, g in items]))
stand = features((dict(forest_pct=70), dict(type='Polygon', coordinates=[ring])))
for name, driver in {'s.gpkg': 'GPKG', 's.kml': 'KML', 's.fgb': 'FlatGeobuf', 's.tab': 'MapInfo File', 's.gml': 'GML'}.items():
    gdal.VectorTranslate(name, stand, format=driver, dstSRS='EPSG:3067' if driver == 'GPKG' else 'EPSG:4326', layerName='stands')
with zipfile.ZipFile('s.kmz', 'w', zipfile.ZIP_DEFLATED) as z: z.write('s.kml', 'doc.kml')
gdal.VectorTranslate('two.gpkg', stand, layerName='mature'); gdal.VectorTranslate('two.gpkg', stand.replace('70', '30'), layerName='young', accessMode='update')
points = features((dict(name='Lahti, mast', field_dbuv=61.5), dict(type='Point', coordinates=[25.66, 60.98])))
gdal.VectorTranslate('p.kml', points, format='KML'); gdal.VectorTranslate('p.gpkg', points, dstSRS='EPSG:3857')
gdal.VectorTranslate('p.xlsx', points, format='XLSX', layerName='Day'); gdal.VectorTranslate('p.xlsx', points, layerName='Night', accessMode='update')
`;

/** Seeded places with data, well inside their pixels, as latitude, longitude and GDAL's value. GRIB's is in °C. */
const READ = `
import numpy as np
from osgeo import gdal, osr
wgs = osr.SpatialReference(); wgs.ImportFromEPSG(4326)
def points(path):
    d = gdal.Open(path); values = d.ReadAsArray(); to_wgs = osr.CoordinateTransformation(d.GetSpatialRef(), wgs)
    rng = np.random.default_rng(1); found = []
    for row, column in zip(*np.unravel_index(rng.choice(np.flatnonzero(values), 6), values.shape)):
        x, y = gdal.ApplyGeoTransform(d.GetGeoTransform(), column + rng.uniform(.1, .9), row + rng.uniform(.1, .9))
        lat, lon, _ = to_wgs.TransformPoint(x, y)
        found.append([lat, (lon + 180) % 360 - 180, float(values[row, column])])
    return found
print(json.dumps([points(path) for path in data]))
`;

/** A server on loopback that counts who calls. */
async function listener() {
  const calls: string[] = [];
  const server = createServer((request, response) => calls.push(request.url) && response.end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { calls, url: `http://127.0.0.1:${server.address().port}` };
}

describe.skipIf(lacksGdal())('formats that gdal3.js converts', () => {
  beforeAll(() => python(WRITE, folder));

  it.each(['h.img', 'h.bil', 'h.gpkg', 'h.rst', 'envi.dat', 'utm.img', 'mosaic/all.vrt', 'srtm', 'prism.zip'])(
    'reads the raster %s',
    async (name) => expect((await inspect({ canopyHeight: at(name) })).canopyHeightM).toBe(31),
  );

  it("gives GDAL's own values all over each raster", async () => {
    const names = ['utm.img', 'h.bil', 'srtm/N60E025.hgt', 'mosaic/all.vrt', 'h.gpkg', 'world.grb2'];
    for (const [i, points] of python(READ, names.map(at)).entries()) {
      const key = names[i].endsWith('grb2') ? 'temperature' : 'canopyHeight';
      for (const [lat, lon, value] of points) {
        const found = await inspectLayers({ [key]: at(names[i]) }, { lat, lon }, { ...context, files });
        expect
          .soft(found.canopyHeightM ?? found.temperatureC?.[0], `${names[i]} at ${lat}, ${lon}`)
          .toBeCloseTo(value, 3);
      }
    }
  });

  it.each(['bytes.img', 'bytes.bil'])('maps the same field over %s as over a GeoTIFF', async (name) => {
    const fieldOver = async (file: string) => {
      const transmitter = { lat: 60.6, lon: 25.4, frequencyKHz: 252, powerKw: 1 };
      const forest = { files: [at(file)], legend: 'percent' };
      const scenario = { transmitter, radiusKm: 15, temperature: 0, forest };
      return (await predict(scenario, { threads: 1 })).field.bands[0].values;
    };
    const [found, expected] = [await fieldOver(name), await fieldOver('bytes.tif')];
    expect(expected.some(Number.isFinite)).toBe(true);
    expect(expected.findIndex((value, pixel) => !Object.is(value, found[pixel]))).toBe(-1);
  });

  it('has neither the disk nor the network', async () => {
    const { url, calls } = await listener();
    const gdal = await Gdal.start(await nodeGdal());
    for (const path of [at('h.img'), `/vsizip/${at('prism.zip')}/h.bil`, `${url}/h.img`, `/vsicurl/${url}/h.img`]) {
      expect(() => gdal.open(path, 'raster'), path).toThrow();
    }
    gdal.write('/given/h.img', readFileSync(at('h.img')));
    expect(gdal.open('/given/h.img', 'raster')).toBeGreaterThan(0);
    await fetch(`${url}/control`);
    expect(calls).toEqual(['/control']);
  });

  it('keeps nodata, and leaves no file behind', async () => {
    const before = [readdirSync('.'), readdirSync(folder)];
    expect((await inspect({ canopyHeight: at('gap.img') })).canopyHeightM).toBeNull();
    expect([readdirSync('.'), readdirSync(folder)]).toEqual(before);
  });

  it('takes the air at 2 m from a GRIB file of several quantities and levels', async () => {
    const { temperatureC, layers } = await inspect({ temperature: at('gfs.grb2') });
    expect(temperatureC.map(Math.round)).toEqual([10, 20]);
    expect(layers.temperature.periods).toEqual(['2020-07-01 00:00', '2020-07-01 12:00']);
  });

  it('refuses a truncated ENVI file', async () => {
    truncateSync(at('short.dat'), 40);
    expect((await refusal(inspect({ canopyHeight: at('short.dat') }))).message).toContain('truncated');
  });

  it.each(['../h.img', 'tiles/../../h.img', '/vsimem/a.tif', 'URL/a.tif', at('h.img'), 'GTIFF_DIR:1:a.tif'])(
    'refuses a VRT that names %s',
    async (written) => {
      const source = written.replace(/^URL/, (await listener()).url);
      writeFileSync(at('mosaic/bad.vrt'), readFileSync(at('mosaic/all.vrt'), 'utf8').replace('tiles/e.tif', source));
      const { message } = await refusal(inspect({ canopyHeight: at('mosaic/bad.vrt') }));
      expect(message).toContain(`names ${source}, which is not a file in its own folder`);
    },
  );

  it.each(['s.gpkg', 's.kml', 's.kmz', 's.fgb', 's.tab', 's.gml', 'two.gpkg/mature'])(
    'reads the polygons and attributes of %s',
    async (name) => expect((await inspect({ forest: at(name) })).forestPercent).toBe(70),
  );

  it('asks which layer of a GeoPackage to read', async () => {
    expect((await refusal(inspect({ forest: at('two.gpkg') }))).message).toMatch(/mature, young.*two\.gpkg\/mature/);
  });

  it('advises as before where the package is absent', async () => {
    const without = { ...files, gdal: async () => undefined };
    expect((await refusal(inspect({ canopyHeight: at('h.img') }, without))).message).toContain('gdal_translate');
    expect((await refusal(inspect({ forest: at('s.kml') }, without))).message).toContain('Export it as GeoJSON');
    for (const name of ['h.bil', 'srtm/N60E025.hgt', 'mosaic/all.vrt', 'gfs.grb2', 'h.gpkg', 'prism.zip']) {
      const { message } = await refusal(inspect({ canopyHeight: at(name) }, without));
      expect(message).toMatch(/gdal_translate|Export it as|Name the files that it lists/);
    }
    expect(await convertToCsv(at('p.xlsx'), without)).toBeUndefined();
  });

  async function csvOf(name: string) {
    const { source, warnings } = await convertToCsv(at(name), files);
    return { text: new TextDecoder().decode(await source.read(0, source.sizeBytes)), warnings };
  }

  it.each(['p.kml', 'p.gpkg'])('turns the points of %s into a table', async (name) => {
    const [heading, row] = (await csvOf(name)).text.split('\n');
    expect(heading.toLowerCase()).toBe('lat,lon,name,field_dbuv');
    expect(row.replace(/\d+\.\d{6,}/g, (long) => Number(long).toFixed(2))).toBe('60.98,25.66,"Lahti, mast",61.5');
  });

  it("reads a GPX file's waypoints, and names the track that it leaves", async () => {
    const track = '<trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk>';
    writeFileSync(at('p.gpx'), `<gpx version="1.1"><wpt lat="45.05" lon="-75.01"><name>Å</name></wpt>${track}</gpx>`);
    const { text, warnings } = await csvOf('p.gpx');
    expect(text).toBe('lat,lon,name\n45.05,-75.01,Å\n');
    expect(warnings).toEqual([expect.stringContaining('not "track_points"')]);
  });

  it("reads a workbook's first sheet, and names the others", async () => {
    const { text, warnings } = await csvOf('p.xlsx');
    expect(text).toBe('name,field_dbuv\n"Lahti, mast",61.5\n');
    expect(warnings).toEqual([expect.stringContaining('not "Night"')]);
  });
});
