import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { predict, sampleScenario } from '../../../src/node.js';
import { differences, percentile95 } from '../../support/scenes.js';
import { forestwave, lacksGdal, lacksOracle, python, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();

/** Rings of forest whose cover differs by quadrant. The quadrants are a UTM grid's, so they meet exactly at the mast. */
const SCENE = `
import numpy as np
from osgeo import gdal, osr
gdal.UseExceptions()
EDGES = [0, 7.13, 18.07, 29.9, 41.33, 200]
COVER = np.array([[100, 0, 100, 30, 100], [0, 100, 0, 100, 0], [60, 60, 0, 0, 100], [100, 100, 100, 100, 100]], 'uint8')
def system(text):
    s = osr.SpatialReference(); s.SetFromUserInput(text); s.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return s
def move(source, target, x, y):
    return np.array(osr.CoordinateTransformation(source, target).TransformPoints(np.c_[np.ravel(x), np.ravel(y)]))[:, :2].T
plane, utm = system('+proj=aeqd +lat_0=%(lat)s +lon_0=%(lon)s +datum=WGS84' % data), system('EPSG:%d' % data['utm'])
(x0,), (y0,) = move(plane, utm, 0., 0.)
`;

const DRAW = `${SCENE}
from scipy.interpolate import RectBivariateSpline
n, size = 3200, 40
offsets = (np.arange(n) + 0.5 - n / 2) * size
knots = np.linspace(offsets[0], offsets[-1], 12)
x, y = [RectBivariateSpline(knots, knots, v.reshape(12, 12))(offsets, offsets) for v in move(utm, plane, *np.meshgrid(x0 + knots, y0 - knots))]
quadrant = np.kron([[3, 0], [2, 1]], np.ones((n // 2, n // 2), 'uint8'))
d = gdal.GetDriverByName('GTiff').Create(data['forest'], n, n, 1, gdal.GDT_Byte)
d.SetGeoTransform([x0 - n / 2 * size, size, 0, y0 + n / 2 * size, 0, -size]); d.SetSpatialRef(utm)
d.GetRasterBand(1).WriteArray(COVER[quadrant, np.searchsorted(EDGES, np.hypot(x, y) / 1e3) - 1])
d = None`;

/** Compares pixels all over the map, and all those near the mast, that are 1 km past a ring and 2° from a spoke. */
const COMPARE = `${SCENE}
from oracle import Solver, cell_impedance
d = gdal.Open(data['field']); t = d.GetGeoTransform(); bands = d.ReadAsArray()
rows, columns = np.indices(bands[0].shape).reshape(2, -1)
pixels = np.flatnonzero((np.arange(rows.size) % 61 == 0) | (np.hypot(rows - rows.mean(), columns - columns.mean()) < 15))
centres = t[0] + (columns[pixels] + 0.5) * t[1], t[3] + (rows[pixels] + 0.5) * t[5]
km = np.hypot(*move(system(d.GetProjection()), plane, *centres)) / 1e3
x, y = move(system(d.GetProjection()), utm, *centres)
turn = np.degrees(np.arctan2(x - x0, y - y0)) % 360
has = bands[0].ravel()[pixels] != d.GetRasterBand(1).GetNoDataValue()
chosen = has & np.all([(km > e + 1) | (km < e - 0.3) for e in EDGES], 0) & (abs((turn + 45) % 90 - 45) > 2)
f, errors = data['kHz'] * 1e3, []
solver = Solver(f)
for band, celsius in zip(bands, [-10, 15]):
    for quadrant, cover in enumerate(COVER):
        at = np.flatnonzero(chosen & (turn // 90 == quadrant)); at = at[np.argsort(km[at])]
        sections = [(1e3 * length, cell_impedance(f, 0.003, 22, c, 15, celsius)) for length, c in zip(np.diff(EDGES), cover)]
        w = solver.path(sections, km[at] * 1e3)
        errors += list(abs(band.ravel()[pixels[at]] - 20 * np.log10(3e5 * np.sqrt(50) * abs(w) / km[at])))
print(json.dumps(dict(count=len(errors), worst=max(errors), misplaced=int(np.sum((has != (km <= 60)) & (abs(km - 60) > 0.01))))))`;

describe.skipIf(lacksGdal() || lacksOracle())('a map of forest rings and sectors, read back through GDAL', () => {
  it.each([
    ['in the north', { lat: 62, lon: 26.2, utm: 32635, kHz: 252 }, []],
    ['in the south', { lat: -41.3, lon: -72.5, utm: 32718, kHz: 1500 }, []],
    ['across 180°', { lat: 66, lon: 179.8, utm: 32660, kHz: 750 }, []],
    ['in a projected system', { lat: 62, lon: 26.2, utm: 32635, kHz: 3000 }, ['--crs', 'EPSG:3067']],
  ])('is within 0.2 dB of the reference solver %s', (name, site, more) => {
    const out = join(folder, name);
    const data = { ...site, forest: `${out}.tif`, field: join(out, 'field-strength.tif') };
    python(DRAW, data);
    const transmitter = ['--lat', site.lat, '--lon', site.lon, '--frequency-khz', site.kHz, '--power-kw', 50];
    const layers = ['--forest', data.forest, '--temperature', '-10,15', '--water', 'none'];
    const { status, stderr } = forestwave([
      'predict',
      ...transmitter,
      ...layers,
      '--radius-km',
      60,
      '--out',
      out,
      ...more,
    ]);
    expect(status, stderr).toBe(0);
    const { count, worst, misplaced } = python(COMPARE, data);
    expect(count).toBeGreaterThan(5000);
    expect(worst).toBeLessThan(0.2);
    expect(misplaced).toBe(0);
  });
});

describe('the sample', () => {
  it('moves by under 0.2 dB in 95% of pixels when the step is halved and the radials doubled', async () => {
    const usual = await predict(await sampleScenario());
    const { scenario } = usual.summary;
    const finer = await predict({ ...scenario, stepM: scenario.stepM / 2, radials: scenario.radials * 2 });
    for (const [i, band] of usual.field.bands.entries()) {
      expect(percentile95(differences(band.values, finer.field.bands[i].values))).toBeLessThan(0.2);
    }
  });
});
