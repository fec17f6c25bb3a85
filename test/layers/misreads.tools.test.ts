import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { inspect } from '../../src/layers/inspect.js';
import { context, pixel, refusal, writeRasters } from '../support/layer-files.js';
import { lacksGdal, python, scratchFolder } from '../support/tools.js';

const folder = scratchFolder();
const air = (name: string) => inspect({ temperature: join(folder, name) }, pixel(0), context);

const WRITE = `
import os, shutil, netCDF4, numpy as np
os.chdir(data)
def write(path, variables, times=[0, 182], bounds=None, link='bounds'):
    os.makedirs(os.path.dirname(path) or '.', exist_ok=True)
    with netCDF4.Dataset(path, 'w') as d:
        for name, values, units in [('time', times, 'days since 1991-01-01'), ('lat', [60.5, 61.5], 'degrees_north'), ('lon', [20.5, 21.5], 'degrees_east')]:
            d.createDimension(name, len(values)); v = d.createVariable(name, 'f8', name); v[:] = values; v.units = units
        if bounds:
            d.createDimension('nv', 2); d.createVariable('b', 'f8', ('time', 'nv'))[:] = bounds; d['time'].setncattr(link, 'b')
        for name, (value, units, title) in variables.items():
            v = d.createVariable(name, 'f4', ('time', 'lat', 'lon')); v[:] = value; v.units = units; v.long_name = title
air = dict(t2m=(5, 'degC', '2 metre temperature'))
write('spread.nc', dict(tg=(1, 'Celsius', 'mean temperature, ensemble spread')))
write('dew.nc', dict(d2m=(270, 'K', '2 metre dewpoint temperature')))
write('range.nc', dict(dtr=(9, 'degrees Celsius', 'diurnal temperature range')))
write('both.nc', dict(temperature=(1, 'degree C', 'Air Surface Temperature Anomaly'), climatology=(5, 'degree C', 'Air Surface Temperature Climatology')))
write('adjusted.nc', dict(tasAdjust=(5, 'degC', 'Bias-adjusted near-surface air temperature')))
for name, other in dict(wind=dict(u10=(3, 'm s-1', 'wind'), v10=(3, 'm s-1', 'wind')), extremes=dict(mx2t=(9, 'degC', 'Maximum temperature')), soil=dict(stl1=(9, 'degC', 'Soil temperature level 1'))).items():
    write(name + '/a.nc', other); write(name + '/b.nc', air)
shutil.make_archive('wind', 'zip', 'wind')
decades = [[0, 10623], [181, 10804]]
write('middle.nc', air, [5311, 5492], decades); write('last.nc', air, [10623, 10804], decades, 'climatology'); write('first.nc', air, [15, 196], decades, 'climatology')
`;

describe.skipIf(lacksGdal())('NetCDF files that invite a misreading', () => {
  beforeAll(() => python(WRITE, folder));

  it.each([
    ['spread.nc', 'tg'],
    ['dew.nc', 'd2m'],
    ['range.nc', 'dtr'],
  ])('%s is refused, naming %s', async (name, variable) => {
    expect((await refusal(air(name))).message).toContain(`holds ${variable} (`);
  });

  it.each(['both.nc', 'adjusted.nc', 'wind', 'extremes', 'soil', 'wind.zip'])('%s gives the air', async (name) => {
    expect((await air(name)).temperatureC).toEqual([5, 5]);
  });

  it.each(['middle.nc', 'last.nc', 'first.nc'])('%s has the Januaries and Julys of 1991 to 2020', async (name) => {
    expect((await air(name)).layers.temperature.periods).toEqual(['Jan', 'Jul']);
  });

  it("takes a scaled raster's nodata as stored, or as scaled where it has a fraction", async () => {
    writeRasters(folder, { 'h.tif': { values: [995, 180], type: 'Int16', scale: 0.1, unit: 'm' } });
    for (const [code, expected] of [
      [995, null],
      [99.5, null],
      [99, 99.5],
    ]) {
      const canopyHeight = { files: [join(folder, 'h.tif')], nodata: [code] };
      expect((await inspect({ canopyHeight }, pixel(0), context)).canopyHeightM).toBe(expected);
    }
  });
});
