import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { openLayer } from '../../src/layers/all.js';
import { inspect } from '../../src/layers/inspect.js';
import type { Scenario } from '../../src/scenario/schema.js';
import { context, pixel, type RasterFile, refusal, writeRasters } from '../support/layer-files.js';
import { lacksGdal, python, scratchFolder } from '../support/tools.js';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const NUMBERS = MONTHS.map((_, i) => i + 1);
const padded = (month: number) => String(month).padStart(2, '0');

async function periodsOf(temperature: Scenario['temperature'], index = 0) {
  const found = await inspect({ temperature }, pixel(index), context);
  const values = found.temperatureC?.map((value) => value && Number(value.toFixed(2)));
  return { labels: found.layers.temperature?.periods, values, warnings: found.warnings };
}

const NAMINGS: Record<string, (month: number) => string> = {
  unpadded: (month) => `t${month}`,
  words: (month) => `normal_${MONTHS[month - 1]}`,
  chelsa: (month) => `CHELSA_tas_${padded(month)}_1981-2010_V.2.1`,
  worldclim: (month) => `wc2.1_10m_tavg_${padded(month)}`,
  dated: (month) => `t_2018-${padded(month)}`,
};

const UNITS: [string, RasterFile, number][] = [
  ['a.tif', { values: [268.15], unit: 'Kelvin' }, -5],
  ['b.tif', { values: [23], unit: 'degrees_F' }, -5],
  ['c.tif', { values: [-5, 15] }, -5],
  ['d.tif', { values: [268.15, 290] }, -5],
  ['e.tif', { values: [23, 80.5] }, -5],
  ['f.tif', { values: [2682], type: 'UInt16', scale: 0.1 }, -4.95],
  ['g.tif', { values: [2682], type: 'UInt16', scale: 0.1, offset: -273.15 }, -4.95],
  ['h.tif', { values: [-50, 215], type: 'Int16', unit: '°C*10' }, -5],
  ['i_degF.tif', { values: [23, 30] }, -5],
  ['whole-k.tif', { values: [268, 288] }, -5.15],
  ['whole-f.tif', { values: [23, 77], type: 'Int16' }, -5],
  ['j.tif', { values: [-5, -9999] }, -5],
];

const ERA = `
import netCDF4, numpy as np
d = netCDF4.Dataset(data, 'w')
hours = np.arange(24 * 59)
for name, values, unit in [('time', hours, 'hours since 2021-01-01'), ('lat', [60.5, 59.5], 'degrees_north'), ('lon', [20.5, 21.5], 'degrees_east')]:
    d.createDimension(name, len(values)); v = d.createVariable(name, 'f8', (name,)); v[:] = values; v.units = unit
for name, title, shift in [('d2m', '2 metre dewpoint temperature', -9), ('t2m', '2 metre temperature', 0), ('skt', 'Skin temperature', 4)]:
    v = d.createVariable(name, 'f4', ('time', 'lat', 'lon')); v.units = 'K'; v.long_name = title
    v[:] = (263.15 + shift + hours / 100)[:, None, None] * np.ones((2, 2))
d.close()
`;

describe.skipIf(lacksGdal())('temperatures from files', () => {
  beforeAll(() => {
    const months = (name: (month: number) => string, file: (month: number) => RasterFile) =>
      NUMBERS.map((month) => [`${name(month)}.tif`, { unit: 'degC', ...file(month) }]);
    writeRasters(folder, {
      ...Object.fromEntries([
        ...UNITS,
        ...Object.entries(NAMINGS).flatMap(([kind, name]) =>
          months(
            (m) => `${kind}/${name(m)}`,
            (m) => ({ values: [m] }),
          ),
        ),
        ...months(
          (m) => `both/west_${m}`,
          (m) => ({ values: [m] }),
        ),
        ...months(
          (m) => `both/east_${m}`,
          (m) => ({ values: [-m], transform: [21, 1, 0, 61, 0, -1] }),
        ),
        ...months(
          (m) => `tiles/tile_${m}`,
          (m) => ({ values: [m], transform: [19 + m, 1, 0, 61, 0, -1] }),
        ),
      ]),
      'year.tif': { bands: NUMBERS.map((month) => [month]), unit: 'C' },
      'seasons.tif': { bands: [[-5], [15]], names: ['winter', 'summer'], unit: 'C' },
      'tenths.tif': { values: [-50, 215], type: 'Int16' },
      'tropical-tenths.tif': { values: [215, 280], type: 'Int16' },
      'mild-tenths.tif': { values: [251, 252, 253, 254], type: 'Int16' },
      'whole-bands.tif': { bands: [[268], [269], [270], [271]] },
      'warm.tif': { values: [41.5, 55] },
      'rain.tif': { values: [5], unit: 'mm' },
    });
    python(ERA, at('era.nc'));
  });

  it('reads uniform bands of whole kelvin, and says so', async () => {
    expect(await periodsOf(at('whole-bands.tif'))).toMatchObject({
      values: [-5.15, -4.15, -3.15, -2.15],
      warnings: [expect.stringContaining('read as K')],
    });
  });

  it.each(UNITS)('finds the unit of %s', async (name, _, value) => {
    expect((await periodsOf(at(name))).values).toEqual([value]);
  });

  it.each([
    ['tenths.tif', /--temperature-unit 0\.1C/],
    ['tropical-tenths.tif', /--temperature-unit K or 0\.1C/],
    ['mild-tenths.tif', /--temperature-unit K or 0\.1C/],
    ['warm.tif', /--temperature-unit C or F/],
    ['rain.tif', /"mm", which is no unit of air temperature/],
  ])('asks for the unit of %s', async (name, message) => {
    const error = await refusal(openLayer('temperature', at(name), context));
    expect(error).toMatchObject({ key: 'temperature.unit', message: expect.stringMatching(message) });
  });

  it('takes a scaled unit', async () => {
    expect((await periodsOf({ files: [at('tenths.tif')], unit: '0.1C' }, 1)).values).toEqual([21.5]);
  });

  it.each(Object.keys(NAMINGS))('puts %s files in month order', async (kind) => {
    const shuffled = NUMBERS.map((month) => at(`${kind}/${NAMINGS[kind](((month * 5) % 12) + 1)}.tif`));
    for (const spec of [at(kind), shuffled]) {
      expect(await periodsOf(spec)).toEqual({ labels: MONTHS, values: NUMBERS, warnings: [] });
    }
  });

  it('takes twelve tiles as one period', async () => {
    expect((await periodsOf(at('tiles'), 4)).values).toEqual([5]);
  });

  it('takes twelve months of two tiles', async () => {
    expect((await periodsOf(at('both'), 0)).values).toEqual(NUMBERS);
    expect((await periodsOf(at('both'), 1)).values).toEqual(NUMBERS.map((month) => -month));
  });

  it('refuses tiles of different months', async () => {
    const files = ['both/west_1.tif', 'both/west_2.tif', 'both/east_1.tif'].map(at);
    expect((await refusal(openLayer('temperature', files, context))).message).toMatch(/same periods/);
  });

  it('labels bands by month, or by their own names', async () => {
    expect((await periodsOf(at('year.tif'))).labels).toEqual(MONTHS);
    expect((await periodsOf(at('seasons.tif'))).labels).toEqual(['winter', 'summer']);
  });

  it.each([
    ['1,7', [1, 7]],
    ['july, Jan', [7, 1]],
    ['3-5', [3, 4, 5]],
    ['Nov-Feb', [11, 12, 1, 2]],
  ])('selects %s', async (periods, values) => {
    expect((await periodsOf({ files: [at('year.tif')], periods })).values).toEqual(values);
  });

  it('refuses a period that is not there', async () => {
    expect(await refusal(openLayer('temperature', { files: [at('year.tif')], periods: '13' }, context))).toMatchObject({
      key: 'temperature.periods',
    });
  });

  it('refuses too many steps, and names the cures', async () => {
    expect((await refusal(openLayer('temperature', at('era.nc'), context))).message).toMatch(
      /1416 periods.*--monthly-means.*--periods/,
    );
  });

  it('finds the air temperature, and selects hours by date', async () => {
    expect(await periodsOf({ files: [at('era.nc')], periods: '2021-01-01 23:00..2021-01-02 00:00' })).toMatchObject({
      labels: ['2021-01-01 23:00', '2021-01-02 00:00'],
      values: [-9.77, -9.76],
    });
    expect((await periodsOf({ files: [at('era.nc')], periods: '2021-02-03' })).labels).toHaveLength(24);
  });

  it('averages hours by month', async () => {
    const { temperatureC, layers } = await inspect(
      { temperature: { files: [at('era.nc')], monthlyMeans: true } },
      pixel(0),
      context,
    );
    expect(layers.temperature?.periods).toEqual(['Jan', 'Feb']);
    // The means of hours 0 to 743 and 744 to 1415.
    expect(temperatureC).toEqual([expect.closeTo(-10 + 3.715, 3), expect.closeTo(-10 + 10.795, 3)]);
  });
});
