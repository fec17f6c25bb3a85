import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  expectAsGdal,
  expectValues,
  type GdalReading,
  gdalReadings,
  open,
  readAll,
  refusal,
  valueAt,
  WRITE_TIFF,
} from '../../../support/rasters.js';
import { lacksGdal, python, run, scratchFolder } from '../../../support/tools.js';

const TILES = 'TILED=YES BLOCKXSIZE=32 BLOCKYSIZE=16';
const SIGNED = [-3000, 3000];
const at = (x: number, y: number, pixel = 100) => [x, pixel, 0, y, 0, -pixel];
const FINLAND = { crs: 'EPSG:3067', transform: at(400_000, 6_800_000) };
const userDefined = (parameters: string) => ({
  crs: `${parameters} +x_0=1000 +y_0=-2000`,
  transform: at(90_000, 150_000, 20),
});

const FORMS: Record<string, object> = {
  'plain strips': { options: 'BLOCKYSIZE=7' },
  LZW: { options: 'COMPRESS=LZW BLOCKYSIZE=1' },
  'LZW in one strip, past many table resets': { options: 'COMPRESS=LZW BLOCKYSIZE=300', size: [400, 300] },
  'LZW of long runs': { options: 'COMPRESS=LZW BLOCKYSIZE=300', size: [400, 300], range_: [0, 1.002] },
  'one long uncompressed strip for each band': {
    options: 'BLOCKYSIZE=200 INTERLEAVE=BAND',
    type: 'Float64',
    bands: 2,
    size: [200, 200],
  },
  'deflate tiles': { options: `COMPRESS=DEFLATE ${TILES}` },
  zstd: { options: `COMPRESS=ZSTD PREDICTOR=2 ${TILES}`, type: 'UInt16' },
  PackBits: { options: 'COMPRESS=PACKBITS' },
  LERC: { options: 'COMPRESS=LERC BLOCKYSIZE=16', type: 'Int16', range_: SIGNED },
  'LERC with deflate and NaN': { options: `COMPRESS=LERC_DEFLATE ${TILES}`, type: 'Float32', nodata: 'nan' },
  'LERC with zstd, interleaved': { options: 'COMPRESS=LERC_ZSTD', bands: 3 },
  'big-endian LERC': { options: 'COMPRESS=LERC ENDIANNESS=BIG', type: 'Int16', range_: SIGNED },
  ...Object.fromEntries(
    ['Byte', 'Int16', 'UInt16', 'Int32', 'UInt32', 'Int64', 'UInt64', 'Float32', 'Float64'].flatMap((type) =>
      ['LITTLE', 'BIG'].map((order) => [
        `${type}, ${order.toLowerCase()}-endian, with predictor 2`,
        {
          type,
          bands: 2,
          range_: /^[IF]/.test(type) ? SIGNED : [0, 250],
          options: `COMPRESS=LZW PREDICTOR=2 ENDIANNESS=${order} ${TILES}`,
        },
      ]),
    ),
  ),
  'predictor 3': { options: 'COMPRESS=DEFLATE PREDICTOR=3', type: 'Float32', bands: 3 },
  'predictor 3 on doubles in LZW tiles': { options: `COMPRESS=LZW PREDICTOR=3 ${TILES}`, type: 'Float64' },
  'signed bytes': { options: 'PIXELTYPE=SIGNEDBYTE', range_: [0, 255] },
  Float16: { options: 'NBITS=16', type: 'Float32', range_: SIGNED },
  '1 bit': { options: 'NBITS=1 COMPRESS=LZW', range_: [0, 2] },
  '4 bits, interleaved': { options: `NBITS=4 ${TILES}`, range_: [0, 16], bands: 3 },
  '12 bits': { options: 'NBITS=12', type: 'UInt16', range_: [0, 4096] },
  '20 bits, big-endian': { options: 'NBITS=20 ENDIANNESS=BIG', type: 'UInt32', range_: [0, 1e6] },
  '24 bits': { options: 'NBITS=24', type: 'UInt32', range_: [0, 1.6e7] },
  '24 bits, big-endian': { options: 'NBITS=24 ENDIANNESS=BIG', type: 'UInt32', range_: [0, 1.6e7] },
  BigTIFF: { options: `BIGTIFF=YES ${TILES}` },
  'big-endian BigTIFF with a long table of strips': {
    options: 'BIGTIFF=YES ENDIANNESS=BIG BLOCKYSIZE=1',
    size: [5, 2000],
  },
  'separate planes': { options: `INTERLEAVE=BAND COMPRESS=DEFLATE ${TILES}`, bands: 12, type: 'Int16' },
  'sparse blocks with nodata': { options: `SPARSE_OK=TRUE ${TILES}`, nodata: 255, rows: 32 },
  'sparse blocks without nodata': { options: `SPARSE_OK=TRUE ${TILES}`, scale: [2, 5], rows: 32 },
  'cloud-optimised': { driver: 'COG', options: 'BLOCKSIZE=128', size: [300, 270] },
  'internal overviews': { overviews: 'internal', nodata: 7, scale: [0.5, 1], bands: 2 },
  'overviews in an .ovr': { overviews: 'external', nodata: 7 },
  'scale and offset for each band': { type: 'UInt16', bands: 3, scale: [0.1, -273.15], nodata: 65535 },
  'nodata of −9999.9': { type: 'Float32', nodata: -9999.9 },
  'nodata of the lowest float': { type: 'Float32', nodata: -3.4028234663852886e38 },
  'nodata of the lowest double': { type: 'Float64', nodata: -1.7976931348623157e308 },
  'nodata of −infinity': { type: 'Float32', nodata: '-inf' },
  'nodata of the lowest 32-bit integer': { type: 'Int32', nodata: -2147483648 },
  'an internal mask': { mask: 'internal', overviews: 'internal', options: 'COMPRESS=DEFLATE' },
  'a mask in a .msk': { mask: 'external' },
  'a .msk with overviews of its own': { mask: 'external', overviews: 'external' },
  alpha: { options: 'ALPHA=YES', bands: 2, range_: [0, 3] },
  PixelIsPoint: { point: true, ...FINLAND },
  'rotated PixelIsPoint': { point: true, crs: 'EPSG:3067', transform: [400_000, 80, 60, 6_800_000, 60, -80] },
  'south-up': { transform: [24, 0.01, 0, 60, 0, 0.01] },
  'longitudes from 0 to 360': { transform: [0, 360 / 83, 0, 61, 0, -2] },
  'a world file and an ESRI .prj': {
    options: 'PROFILE=BASELINE TFW=YES',
    crs: null,
    transform: [400_000, 80, 60, 6_800_000, 60, -80],
    after: `[os.remove(p) for p in [path + '.aux.xml'] if os.path.exists(p)]; open(path[:-3] + 'prj', 'w').write(system('EPSG:3067').ExportToWkt(['FORMAT=WKT1_ESRI']))`,
  },
  'everything in an .aux.xml': { options: 'PROFILE=BASELINE', nodata: 9, scale: [2, 1], ...FINLAND },
  'the British grid': { crs: 'EPSG:27700', transform: at(400_000, 300_000, 20) },
  'US survey feet': { crs: 'EPSG:2263', transform: at(1_000_000, 200_000) },
  'keys in the manner of ArcGIS': {
    crs: 'EPSG:2263',
    transform: at(1_000_000, 200_000),
    options: 'GEOTIFF_KEYS_FLAVOR=ESRI_PE',
  },
  'GeoTIFF 1.1 with a height system': {
    crs: 'EPSG:3067+3900',
    transform: FINLAND.transform,
    options: 'GEOTIFF_VERSION=1.1',
  },
  'Goode homolosine': { crs: 'ESRI:54052', transform: at(3_000_000, 6_500_000, 250) },
  'a rotated pole': {
    crs: '+proj=ob_tran +o_proj=longlat +o_lat_p=39.25 +o_lon_p=0 +lon_0=18 +R=6371229',
    transform: at(3, 11, 0.11),
  },
  ...Object.fromEntries(
    [
      '+proj=tmerc +lat_0=10 +lon_0=27 +k=0.9996 +ellps=intl +towgs84=-96,-82,-122,4.8,0.3,-1.4,1.5',
      '+proj=lcc +lat_0=40 +lat_1=41 +lat_2=44 +lon_0=-74 +datum=NAD83 +units=us-ft',
      '+proj=lcc +lat_0=46 +lat_1=46 +k_0=0.999 +lon_0=1 +ellps=clrk80ign +pm=paris',
      '+proj=aea +lat_0=23 +lat_1=29.5 +lat_2=45.5 +lon_0=-96 +datum=WGS84 +units=ft',
      '+proj=laea +lat_0=52 +lon_0=10 +ellps=GRS80',
      '+proj=aeqd +lat_0=61 +lon_0=25 +datum=WGS84',
      '+proj=eqdc +lat_0=30 +lat_1=43 +lat_2=62 +lon_0=10 +datum=WGS84',
      '+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=30 +datum=WGS84',
      '+proj=stere +lat_0=90 +k=0.994 +lon_0=-45 +datum=WGS84',
      '+proj=sterea +lat_0=52 +lon_0=5 +k=0.9999 +datum=WGS84',
      '+proj=merc +lat_ts=56 +lon_0=15 +datum=WGS84',
      '+proj=merc +k=0.997 +lon_0=110 +datum=WGS84',
      '+proj=cea +lat_ts=30 +datum=WGS84',
      '+proj=eqc +lat_ts=50 +lon_0=10 +datum=WGS84',
      '+proj=omerc +no_uoff +lat_0=45 +lonc=-86 +alpha=337 +gamma=330 +k=0.9996 +datum=WGS84',
      '+proj=somerc +lat_0=46.95 +lon_0=7.44 +k_0=1 +ellps=bessel',
      '+proj=sinu +R=6371007.181',
      '+proj=moll +lon_0=10 +datum=WGS84',
    ].map((parameters) => [`user-defined ${parameters}`, userDefined(parameters)]),
  ),
};

const OTHERS: Record<string, object> = {
  jpeg: { options: `COMPRESS=JPEG ${TILES}` },
  lzma: { options: 'COMPRESS=LZMA' },
  complex: { type: 'CInt16' },
  unplaced: { crs: null, transform: null },
  unnamed: { crs: null, transform: FINLAND.transform },
  mislabelled: { transform: FINLAND.transform },
  local: { crs: 'LOCAL_CS["Site grid",UNIT["metre",1]]' },
  winkel: { crs: 'ESRI:54042' },
  described: {
    bands: 2,
    after: `f = gdal.Open(path, 1); f.SetMetadataItem('title', 'A & <B>'); b = f.GetRasterBand(2); b.SetDescription('Heinäkuu'); b.SetUnitType('K'); b = f = None`,
  },
  paletted: {
    after: `f = gdal.Open(path, 1); t = gdal.ColorTable(); t.SetColorEntry(1, (0, 99, 0)); f.GetRasterBand(1).SetColorTable(t); f = None`,
  },
};

describe.skipIf(lacksGdal())('GeoTIFF', () => {
  const folder = scratchFolder();
  const names = Object.keys(FORMS);
  const pathOf = (name: string) => join(folder, `${name in FORMS ? names.indexOf(name) : name}.tif`);
  let readings: GdalReading[];

  beforeAll(() => {
    const forms = Object.entries({ ...FORMS, ...OTHERS }).map(([name, form]) => ({ path: pathOf(name), ...form }));
    python(`${WRITE_TIFF}\nfor form in data: tiff(**form)`, forms);
    readings = gdalReadings([...names, 'jpeg'].map(pathOf));
  });

  it.each(names)('reads %s as GDAL does', async (name) => {
    await expectAsGdal(await open(pathOf(name)), readings[names.indexOf(name)]);
  });

  it.each(['LZW', 'deflate tiles', 'predictor 3', '12 bits', 'Int16, big-endian, with predictor 2'])(
    'reads a window of %s that cuts through blocks',
    async (name) => {
      const [{ width, bands }] = readings[names.indexOf(name)].levels ?? [];
      const window = { column: 29, row: 13, width: 41, height: 37 };
      const inside = (i: number) => i % width >= 29 && i % width < 70 && i >= 13 * width && i < 50 * width;
      const values = await (await open(pathOf(name))).read(bands.length - 1, 0, window);
      expectValues(
        values,
        bands[bands.length - 1].filter((_, i) => inside(i)),
      );
    },
  );

  it("reads grey JPEG to within a level of GDAL's decoder", async () => {
    const values = await readAll(await open(pathOf('jpeg')));
    const expected = readings[names.length].levels?.[0].bands[0] ?? [];
    expect(Math.max(...expected.map((value, i) => Math.abs(values[i] - Number(value))))).toBeLessThanOrEqual(1);
  });

  it("puts a point on a pixel's edge on the same side as gdallocationinfo", async () => {
    const points = Array.from({ length: 59 }, (_, i) => ({ lon: (2401 + i) / 100, lat: (6099 - i) / 100 }));
    const input = points.map(({ lon, lat }) => `${lon} ${lat}\n`).join('');
    const { stdout } = run('gdallocationinfo', ['-valonly', '-geoloc', pathOf('LZW')], input);
    const raster = await open(pathOf('LZW'));
    expect(await Promise.all(points.map(({ lon, lat }) => valueAt(raster, lon, lat)))).toEqual(
      stdout.trim().split('\n').map(Number),
    );
  });

  it('reads a strip of nine million pixels a window at a time', async () => {
    const path = join(folder, 'giant.tif');
    const ramp =
      'f = gdal.Open(path, 1); f.GetRasterBand(1).WriteArray(np.add.outer(np.arange(3000), np.arange(3000))); f = None';
    python(`${WRITE_TIFF}\ntiff(**data)`, {
      path,
      type: 'UInt16',
      size: [3000, 3000],
      range_: [0, 0],
      options: 'COMPRESS=LZW PREDICTOR=2 BLOCKYSIZE=3000',
      after: ramp,
    });
    const raster = await open(path);
    expect(raster.levels[0].blockHeight).toBe(1);
    for (const row of [0, 1500, 2999]) {
      expect([...(await raster.read(0, 0, { column: 2998, row, width: 2, height: 1 }))]).toEqual([
        2998 + row,
        2999 + row,
      ]);
    }
  });

  it('gives the names, units and metadata', async () => {
    const raster = await open(pathOf('described'));
    expect(raster.bands).toEqual([{}, { name: 'Heinäkuu', unit: 'K' }]);
    expect(raster.metadata.title).toBe('A & <B>');
  });

  it('tells whether there is a colour table', async () => {
    expect([(await open(pathOf('paletted'))).paletted, (await open(pathOf('LZW'))).paletted]).toEqual([true, false]);
  });

  it.each([
    ['lzma', /uses LZMA compression.*gdal_translate/],
    ['complex', /complex numbers/],
    ['unplaced', /is not georeferenced/],
    ['unnamed', /names no coordinate system.*--forest-crs/],
    ['mislabelled', /not degrees.*--forest-crs/],
    ['local', /--forest-crs/],
    ['winkel', /Winkel_Tripel.*not supported.*--forest-crs/],
  ])('refuses the file %s', async (name, message) => {
    expect(await refusal(open(pathOf(name)))).toMatch(message);
  });

  it.each(['unnamed', 'mislabelled'])('takes a stated system for the file %s', async (name) => {
    expect((await open(pathOf(name), { crs: 'EPSG:3067' })).crs.epsg).toBe(3067);
  });
});
