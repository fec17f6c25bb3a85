import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  expectAsGdal,
  expectValues,
  gdalReadings,
  open,
  readAll,
  refusal,
  valueAt,
  WRITE_TIFF,
} from '../../../support/rasters.js';
import { lacksGdal, python, scratchFolder } from '../../../support/tools.js';

/** `save(name, axes, …)` writes a variable `t` over the axes, and records what the NetCDF library reads back. */
const FILES = `${WRITE_TIFF}
import netCDF4
os.chdir(data)
expected = {}
LAT = ('lat', np.arange(64, 57.9, -0.25), dict(units='degrees_north'))
LON = ('lon', np.arange(20, 29.1, 0.25), dict(units='degrees_east'))
TIME = ('time', np.arange(5), dict(units='hours since 2020-02-28 22:00'))
def save(name, axes=(TIME, LAT, LON), format='NETCDF4', type='f4', attributes={}, record=False, more=None, steps=None, **storage):
    with netCDF4.Dataset(name + '.nc', 'w', format=format) as file:
        for i, (axis, values, about) in enumerate(axes):
            file.createDimension(axis, None if record and not i else len(values))
            if about is None: continue
            coordinate = file.createVariable(axis, 'f8' if 'since' in about.get('units', '') else 'f4', axis)
            coordinate[:] = values
            coordinate.setncatts(about)
        t = file.createVariable('t', type, [axis[0] for axis in axes], **storage)
        t.setncatts(dict(units='K', **attributes))
        rng = np.random.default_rng(3)
        values = rng.uniform(250, 300, [len(axis[1]) for axis in axes])
        t[:steps] = np.ma.masked_where(rng.random(values.shape) < 0.1, values)[:steps]
        if more: more(file)
    with netCDF4.Dataset(name + '.nc') as file:
        expected[name] = [None if v != v else v for v in file['t'][:].astype(float).filled(np.nan).ravel().tolist()]
PACKED = dict(scale_factor=0.001, add_offset=275.0)
save('classic', format='NETCDF3_CLASSIC')
save('classic records', format='NETCDF3_CLASSIC', record=True, type='i2', attributes=PACKED, fill_value=-32767)
save('a lone record variable', [('n', range(3), None), LAT, LON], 'NETCDF3_CLASSIC', 'i2', record=True)
save('64-bit offset', format='NETCDF3_64BIT_OFFSET', record=True, type='f8', fill_value=1e20)
save('64-bit data', format='NETCDF3_64BIT_DATA', type='u2', record=True)
save('a long classic header', format='NETCDF3_CLASSIC', attributes=dict(history='x' * 100000))
save('contiguous')
save('the classic model', format='NETCDF4_CLASSIC', record=True)
save('deflated and shuffled chunks', zlib=True, chunksizes=(2, 7, 10), fill_value=np.nan)
save('checksummed chunks', zlib=True, fletcher32=True, chunksizes=(5, 25, 8), type='f8')
save('thousands of chunks', chunksizes=(1, 1, 1), record=True)
save('unwritten chunks', zlib=True, chunksizes=(1, 10, 10), steps=2)
save('big-endian', type='>f4', endian='big')
save('packed', type='i2', attributes=PACKED, zlib=True, fill_value=-32767)
save('64-bit integers', type='i8', fill_value=-1)
save('a missing_value', attributes=dict(missing_value=np.float32(-999)))
save('a valid range', attributes=dict(valid_range=np.float32([260, 290])))
save('unsigned bytes', format='NETCDF3_CLASSIC', type='i1', attributes=dict(_Unsigned='true', scale_factor=0.25, add_offset=245.0), fill_value=-1)
save('hundreds of attributes', attributes={f'note{i}': 'n' * (3000 if i % 4 else 9000) for i in range(700)})
save('a single level', [TIME, ('height', [2], dict(units='m')), LAT, LON])
def many(file):
    for i in range(80): file.createVariable(f'other{i}', 'f4', ('lat', 'lon')).setncattr_string('units', 'm')
save('many variables', more=many)

save('transposed', [LON, LAT], zlib=True, chunksizes=(8, 9))
save('south first', [('lat', LAT[1][::-1], LAT[2]), LON])
save('seam', [LAT, ('lon', [357, 358, 359, 0, 1, 2], LON[2])])
save('uneven', [('lat', [50, 51, 53, 57, 58], LAT[2]), LON])
save('levels', [TIME, ('level', [850, 1000], dict(units='hPa')), LAT, LON])
save('months', [('month', range(1, 13), {}), LAT, LON])
save('point', [TIME, ('lat', [60], LAT[2]), ('lon', [25], LON[2])])
save('stations', [TIME, ('station', range(4), None)])
GLOBAL = [('latitude', np.arange(90, -91, -30), LAT[2]), ('longitude', np.arange(0, 360, 30), LON[2])]
def era5(file):
    file.createVariable('expver', str, 'valid_time')[:] = np.array(['0001', '0005'], object)
    file.createVariable('number', 'i8')
save('era5', [('valid_time', [1577836800, 1580515200], dict(units='seconds since 1970-01-01', calendar='proleptic_gregorian')), *GLOBAL], more=era5, zlib=True)
def versions(file):
    file['t'][:] = np.ma.masked
    file['t'][0, 0], file['t'][1, 1] = 270, 280
save('expver', [('time', [1051896, 1052640], dict(units='hours since 1900-01-01 00:00:00.0')), ('expver', [1, 5], {}), *GLOBAL], 'NETCDF3_64BIT_OFFSET', more=versions)
def bounds(file):
    file.createDimension('nv', 2)
    file.createVariable('bounds', 'f8', ('time', 'nv'))[:] = [[0, 31], [31, 59]]
save('stamped at the end', [('time', [31, 59], dict(units='days since 2001-01-01', calendar='noleap', bounds='bounds')), LAT, LON], more=bounds)
def planes(tilt):
    def add(file):
        lon, lat = np.meshgrid(LON[1], LAT[1])
        for name, values, about in [('lon', lon, LON[2]), ('lat', lat + tilt * lon, LAT[2])]:
            file.createVariable(name, 'f8', ('j', 'i')).setncatts(about)
            file[name][:] = values
    return add
for name, tilt in [('straight', 0), ('curved', 0.1)]: save(name, [('j', LAT[1], None), ('i', LON[1], None)], more=planes(tilt))
def group(file):
    file.createGroup('inner').createVariable('height', 'f4', ('lat', 'lon'))[:] = 17
save('grouped', more=group)

def mapped(name, x, y, units, **mapping):
    axes = [(n, v, dict(units=units, standard_name=f'projection_{n}_coordinate')) for n, v in [('y', y), ('x', x)]]
    save(name, axes, attributes=dict(grid_mapping='map'), more=lambda file: file.createVariable('map', 'i4').setncatts(mapping))
    return name
steps = np.arange(30)
mapped('lambert', 2500 * steps, 2500 * steps, 'm', grid_mapping_name='lambert_conformal_conic', standard_parallel=[63.3, 63.3],
       longitude_of_central_meridian=15., latitude_of_projection_origin=63.3, earth_radius=6371000.)
mapped('polar', 25 * steps, -3000 + 25 * steps, 'km', grid_mapping_name='polar_stereographic', standard_parallel=70., latitude_of_projection_origin=90.,
       straight_vertical_longitude_from_pole=-45., semi_major_axis=6378137., inverse_flattening=298.257223563)
mapped('kilometres', 400 + steps, 6700 + steps, 'km', epsg_code='EPSG:3067')
mapped('unmapped', 400000 + steps, 6700000 + steps, 'm')
save('rotated', [('rlat', 10 + 0.11 * steps, dict(units='degrees', standard_name='grid_latitude')), ('rlon', 360 + 0.11 * steps, dict(units='degrees', standard_name='grid_longitude'))],
     attributes=dict(grid_mapping='pole'), more=lambda file: file.createVariable('pole', 'S1').setncatts(dict(
         grid_mapping_name='rotated_latitude_longitude', grid_north_pole_latitude=39.25, grid_north_pole_longitude=-162.)))
for name, options in [('gdal', 'FORMAT=NC'), ('gdal4', 'FORMAT=NC4 COMPRESS=DEFLATE')]:
    tiff(name + '.nc', driver='netCDF', options=options, type='Int16', nodata=255, crs='EPSG:27700', transform=(400000, 100, 0, 300000, 0, -100))
tiff('bands.nc', driver='netCDF', bands=12, type='Float32')
tiff('bands.tif', bands=12, type='Float32')
gdal.Translate('converted.tif', 'classic records.nc')
print(json.dumps(expected))`;

const STORED = [
  'classic',
  'classic records',
  'a lone record variable',
  '64-bit offset',
  '64-bit data',
  'a long classic header',
  'contiguous',
  'the classic model',
  'deflated and shuffled chunks',
  'checksummed chunks',
  'thousands of chunks',
  'unwritten chunks',
  'big-endian',
  'packed',
  '64-bit integers',
  'a missing_value',
  'a valid range',
  'unsigned bytes',
  'hundreds of attributes',
  'a single level',
  'many variables',
];

describe.skipIf(lacksGdal())('NetCDF', () => {
  const folder = scratchFolder();
  const pathOf = (name: string) => join(folder, `${name}.nc`);
  const openFile = (name: string, options = {}) => open(pathOf(name), options);
  const timesOf = async (name: string) => (await openFile(name)).bands.map(({ time }) => time);
  let expected: Record<string, (number | null)[]>;

  beforeAll(() => {
    expected = python(FILES, folder);
  });

  it.each(STORED)('reads %s as the NetCDF library does', async (name) => {
    const raster = await openFile(name, { variable: 't' });
    const bands = await Promise.all(raster.bands.map((_, band) => readAll(raster, band)));
    expectValues(
      bands.flatMap((values) => [...values]),
      expected[name],
    );
    expect(raster.transform).toEqual([19.875, 0.25, 0, 64.125, 0, -0.25]);
  });

  it('reads attributes of any number and length', async () => {
    const { metadata } = await openFile('hundreds of attributes');
    const lengths = Array.from({ length: 700 }, (_, i) => metadata[`note${i}`].length);
    expect(lengths).toEqual(lengths.map((_, i) => (i % 4 ? 3000 : 9000)));
  });

  it.each([
    [
      'transposed',
      [
        [20, 64, 0],
        [20.5, 63.75, 2 * 25 + 1],
      ],
    ],
    [
      'south first',
      [
        [20, 58, 0],
        [20.5, 58.25, 37 + 2],
      ],
    ],
    [
      'seam',
      [
        [-3, 64, 0],
        [358, 64, 1],
        [2, 64, 5],
      ],
    ],
    [
      'uneven',
      [
        [20, 50, 0],
        [20, 51.8, 37],
        [20, 54.7, 74],
        [20, 55.3, 111],
        [20, 58.3, 148],
      ],
    ],
    ['straight', [[20.5, 63.75, 37 + 2]]],
    [
      'era5',
      [
        [-90, 60, 12 + 9],
        [-5, 30, 24],
        [30, -60, 61],
      ],
    ],
    [
      'kilometres',
      [
        [25.1837, 60.4239, 0],
        [25.2191, 60.4423, 62],
      ],
    ],
    [
      'rotated',
      [
        [18, 60.75, 0],
        [18, 60.97, 60],
        [18.225, 60.75, 1],
      ],
    ],
  ])('finds the cells of the %s grid', async (name, cells) => {
    const raster = await openFile(name);
    expectValues(
      await Promise.all(cells.map(([lon, lat]) => valueAt(raster, lon, lat))),
      cells.map(([, , i]) => expected[name][i]),
    );
  });

  it.each(['lambert', 'polar', 'gdal', 'gdal4'])('places the %s grid as GDAL does', async (name) => {
    await expectAsGdal(await openFile(name), gdalReadings([pathOf(name)], false)[0]);
  });

  it("takes GDAL's Band1, Band2 and so on as the bands of one raster", async () => {
    await expectAsGdal(await openFile('bands'), gdalReadings([join(folder, 'bands.tif')], false)[0]);
  });

  it('labels each step with its time and unit', async () => {
    expect((await openFile('classic records')).bands[2]).toEqual({ time: '2020-02-29T00:00:00Z', unit: 'K' });
    expect(await timesOf('era5')).toEqual(['2020-01-01T00:00:00Z', '2020-02-01T00:00:00Z']);
  });

  it('finds the same times once GDAL has converted the file to a GeoTIFF', async () => {
    const { bands } = await open(join(folder, 'converted.tif'));
    expect(bands.map(({ time }) => time)).toEqual(await timesOf('classic records'));
  });

  it('dates a mean that is stamped with the end of its month within the month', async () => {
    expect(await timesOf('stamped at the end')).toEqual(['2001-01-16T12:00:00Z', '2001-02-15T00:00:00Z']);
  });

  it("joins ERA5's final and preliminary data", async () => {
    const raster = await openFile('expver');
    expect(await Promise.all(raster.bands.map((_, band) => valueAt(raster, 25, 60, band)))).toEqual([270, 280]);
  });

  it('makes bands of a dimension that is not time', async () => {
    expect((await openFile('months')).bands[11].name).toBe('month 12');
  });

  it('reads the level that is named', async () => {
    const raster = await openFile('levels', { variable: 't[level=1000]' });
    expectValues(await readAll(raster, 1), expected.levels.slice(3 * 925, 4 * 925));
  });

  it('chooses the one variable that the layer prefers', async () => {
    expect((await openFile('many variables', { prefer: ({ unit }) => unit === 'K' })).variable).toBe('t');
  });

  it('reads a variable in a group', async () => {
    expect(await valueAt(await openFile('grouped', { variable: 'height' }), 25, 60)).toBe(17);
  });

  it.each([
    ['levels', undefined, /--forest-variable "t\[level=850\]"/],
    ['levels', 't[level=500]', /no level of 500.*850, 1000/],
    ['many variables', undefined, /several variables.*--forest-variable: t, other0.*61 more/],
    ['many variables', 'othr12', /Did you mean "other12"/],
    ['curved', undefined, /curved grid/],
    ['point', undefined, /single point/],
    ['stations', undefined, /not georeferenced/],
    ['unmapped', undefined, /names no coordinate system.*--forest-crs/],
  ])('refuses %s with variable %s', async (name, variable, message) => {
    expect(await refusal(openFile(name, { variable }))).toMatch(message);
  });
});
