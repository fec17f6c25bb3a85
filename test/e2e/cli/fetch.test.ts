import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { drop, type Fault, fail, ignoreRange, stall } from '../../support/file-server.js';
import {
  heightPath,
  makeHeights,
  makeMonths,
  makeTiles,
  monthPath,
  serveMirror,
  start,
  tilePath,
} from '../../support/mirror.js';
import { lacksGdal, python, run, scratchFolder } from '../../support/tools.js';

const root = scratchFolder();
const site = (lat: number, lon: number, radiusKm: number) => ['--lat', lat, '--lon', lon, '--radius-km', radiusKm];
/** Within one tile, and read from its first overview. */
const LAHTI = [...site(61.4, 25.5, 60), '--resolution-m', 300, '--no-elevation'];
const LAHTI_TILE = tilePath('N60E024');
const BERMUDA = [...site(32.3, -64.75, 150), '--resolution-m', 1200];
const FILES = ['ATTRIBUTION.txt', 'fetch.json', 'land-cover.tif', 'scenario.json', 'temperature.tif'];

type Mirror = Awaited<ReturnType<typeof serveMirror>>;

async function fetched(mirror: Mirror, args: (string | number)[]) {
  const { status, stdout, stderr } = await mirror.fetch([...args, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

async function expectRefusal(mirror: Mirror, args: (string | number)[], message: RegExp, status = 2) {
  const result = await mirror.fetch(args);
  expect(result.stderr).toMatch(message);
  expect(result).toMatchObject({ status, stdout: '' });
  expect(existsSync(mirror.out)).toBe(false);
}

const layersOf = (out: string) =>
  ['land-cover.tif', 'temperature.tif'].map((name) => readFileSync(join(out, name), 'base64'));

/**
 * Has GDAL warp the sources onto a band's own grid, and compares. The grid is moved by a hair, to settle the centres
 * that lie on the edge between two source pixels.
 */
function compareWithGdal(file: string, sources: string[], { overview = 'NONE', band = 1 } = {}) {
  const code = `
import numpy as np
from osgeo import gdal
gdal.UseExceptions()
ours = gdal.Open(data['file'])
left, dx, _, top, _, dy = ours.GetGeoTransform()
left, top, w, h = left + dx / 1000, top + dy / 1000, ours.RasterXSize, ours.RasterYSize
theirs = gdal.Warp('', data['sources'], format='MEM', outputBounds=(left, top + h * dy, left + w * dx, top), width=w,
    height=h, overviewLevel=data['overview'], errorThreshold=0, outputType=gdal.GDT_Float64, dstNodata=np.nan).ReadAsArray()
source = gdal.Open(data['sources'][0])
theirs = theirs * (source.GetRasterBand(1).GetScale() or 1) + (source.GetRasterBand(1).GetOffset() or 0)
gap = (theirs - ours.GetRasterBand(data['band']).ReadAsArray())[~np.isnan(theirs)]
print(json.dumps({'share': gap.size / theirs.size, 'least': gap.min(), 'most': gap.max()}))`;
  return python(code, { file, sources: sources.map((path) => root + path), overview, band });
}

const classAt = (out: string, lat: number, lon: number) =>
  Number(run('gdallocationinfo', ['-valonly', '-geoloc', join(out, 'land-cover.tif'), `${lon}`, `${lat}`]).stdout);

describe.skipIf(lacksGdal())('forestwave fetch', () => {
  beforeAll(() => {
    makeMonths(root);
    makeHeights(root, [
      [61, 25],
      [61, 26],
      [32, -65],
    ]);
    makeTiles(root, [
      { name: 'N60E024', bounds: [24, 60, 27, 63], pixels: 2250 },
      { name: 'S18E177', bounds: [177, -18, 180, -15], pixels: 300 },
      { name: 'S18W180', bounds: [-180, -18, -177, -15], pixels: 600 },
      { name: 'S03W063', bounds: [-63, -3, -60, 0], pixels: 150 },
      { name: 'S03W060', bounds: [-60, -3, -57, 0], pixels: 150 },
      { name: 'N00W063', bounds: [-63, 0, -60, 3], pixels: 150 },
      { name: 'N00W060', bounds: [-60, 0, -57, 3], pixels: 150 },
      { name: 'N30W066', bounds: [-65, 32.1, -64.5, 32.6], pixels: 60, classes: [10] },
      { name: 'N09W108', bounds: [-108, 9, -105, 12], pixels: 30, classes: [80], path: '/neighbour.tif' },
      { name: 'N81W042', bounds: [-42, 81, -39, 82.75], pixels: 60, classes: [70] },
      { name: 'N81W039', bounds: [-39, 81, -36, 82.75], pixels: 60, classes: [70] },
      { name: 'N81W045', bounds: [-45, 81, -42, 82.75], pixels: 60, classes: [70] },
      { name: 'N60E024', bounds: [24, 60, 27, 63], pixels: 2250, resampling: 'AVERAGE', path: '/averaged.tif' },
      { name: 'N60E024', bounds: [24, 60, 27, 63], pixels: 30, classes: [10, 47], path: '/percent.tif' },
      { name: 'N60E024', bounds: [24, 60, 25.5, 63], pixels: 30, classes: [10], path: '/western-half.tif' },
    ]);
  });

  describe('what it writes', () => {
    it("has GDAL's values, from a small part of the files", async () => {
      const mirror = await serveMirror(root);
      const report = await fetched(mirror, LAHTI);
      expect(readdirSync(mirror.out).sort()).toEqual(FILES);
      expect(report.landCover).toMatchObject({ resolutionM: 297, tiles: ['N60E024'], seaTiles: [], gapPercent: 0 });
      const landCover = compareWithGdal(join(mirror.out, 'land-cover.tif'), [LAHTI_TILE], { overview: '0' });
      expect(landCover).toEqual({ share: 1, least: 0, most: 0 });
      // January is stored in kelvin and February with an offset.
      for (const [band, zero] of [
        [1, 273.15],
        [2, 0],
      ]) {
        const { share, least, most } = compareWithGdal(join(mirror.out, 'temperature.tif'), [monthPath(band)], {
          band,
        });
        expect([share, least, most]).toEqual([1, expect.closeTo(zero, 2), expect.closeTo(zero, 2)]);
      }
      const paths = new Set(mirror.server.log.map(({ path }) => path.replace('/mirror', root)));
      const sizeBytes = [...paths].reduce((sum, path) => sum + statSync(path).size, 0);
      expect(paths.size).toBe(13);
      expect(report.downloadedBytes).toBe(mirror.server.bytes);
      expect(mirror.server.bytes).toBeLessThan(sizeBytes / 10);
    });

    it('takes the temperature of a wide circle from an overview', async () => {
      const swaps = Object.fromEntries(Array.from({ length: 12 }, (_, i) => [monthPath(i + 1), monthPath(14)]));
      const mirror = await serveMirror(root, undefined, swaps);
      const { temperature } = await fetched(mirror, [...site(-40, -120, 400), '--resolution-m', 5000]);
      expect(temperature.resolutionM).toBe(3707);
      const compared = compareWithGdal(join(mirror.out, 'temperature.tif'), [monthPath(14)], { overview: '1' });
      expect(compared).toEqual({ share: 1, least: expect.closeTo(273.15, 2), most: expect.closeTo(273.15, 2) });
    });

    it('opens in GDAL without a warning, with its months, unit and credit', async () => {
      const mirror = await serveMirror(root);
      await fetched(mirror, LAHTI);
      const [landCover, temperature] = ['land-cover.tif', 'temperature.tif'].map((name) => {
        const { stdout, stderr } = run('gdalinfo', ['-json', join(mirror.out, name)]);
        expect(stderr).toBe('');
        return JSON.parse(stdout);
      });
      expect(landCover.bands).toMatchObject([{ type: 'Byte', noDataValue: 0 }]);
      expect(landCover.metadata[''].credit).toMatch(/ESA WorldCover/);
      expect(temperature.bands).toHaveLength(12);
      expect(temperature.bands[6]).toMatchObject({ description: 'Jul', unit: '°C' });
      expect(readFileSync(join(mirror.out, 'ATTRIBUTION.txt'), 'utf8')).toMatch(/CC BY 4\.0.*zenodo.*CC0.*envidat/s);
    });

    it('has layers that are understood with no further flag', async () => {
      const mirror = await serveMirror(root);
      await fetched(mirror, BERMUDA);
      const [forest, temperature] = ['land-cover.tif', 'temperature.tif'].map((name) => join(mirror.out, name));
      const args = ['--lat', 32.3, '--lon', -64.75, '--forest', forest, '--temperature', temperature, '--json'];
      const { status, stdout, stderr } = await start(['inspect', ...args]).done;
      expect(status, stderr).toBe(0);
      const { forestPercent, temperatureC } = JSON.parse(stdout);
      const packed = run('gdallocationinfo', ['-valonly', '-geoloc', root + monthPath(7), '-64.75', '32.3']).stdout;
      expect([forestPercent, temperatureC[6]]).toEqual([100, expect.closeTo(Number(packed) / 10 - 273.15, 2)]);
    });

    it('says what it assumed of the transmitter', async () => {
      const mirror = await serveMirror(root);
      const { stdout, stderr } = await mirror.fetch([...LAHTI, '--power-kw', 5]);
      expect(stderr).toMatch(/assumes 252 kHz\. /);
      expect(stdout).toContain(`forestwave predict ${join(mirror.out, 'scenario.json')}`);
    });

    it('keeps the secrets of a mirror out of the folder and the output', async () => {
      const mirror = await serveMirror(root, (e) => e.request.url?.endsWith('.tif?key=hush') || fail(e, 403));
      const { status, stdout, stderr } = await mirror.fetch([...LAHTI, '--json'], '/mirror/?key=hush');
      expect(status, stderr).toBe(0);
      const written = FILES.map((name) => readFileSync(join(mirror.out, name), 'latin1'));
      expect([stdout, stderr, ...written].join()).not.toContain('hush');
    });
  });

  describe('elevation', () => {
    const HILLS = [...site(61.5, 25.9, 15), '--resolution-m', 300];
    const TILES = ['N61_00_E025_00', 'N61_00_E026_00'].map(heightPath);
    const scenarioIn = (out) => JSON.parse(readFileSync(join(out, 'scenario.json'), 'utf8'));

    it("has GDAL's values and the licence's words, and is in the scenario until a run goes without", async () => {
      const mirror = await serveMirror(root);
      const file = join(mirror.out, 'elevation.tif');
      expect((await fetched(mirror, HILLS)).elevation).toMatchObject({ resolutionM: 93, gapPercent: 0 });
      const { share, least, most } = compareWithGdal(file, TILES);
      expect(share).toBe(1);
      expect(Math.max(-least, most)).toBeLessThan(0.06);
      expect(readFileSync(join(mirror.out, 'ATTRIBUTION.txt'), 'utf8')).toMatch(/© DLR e\.V\..*any liability/s);
      const args = ['inspect', join(mirror.out, 'scenario.json'), '--lat', 61.5, '--lon', 25.9, '--json'];
      const { elevationM } = JSON.parse((await start(args).done).stdout);
      expect(elevationM).toBeCloseTo(200 + 100 * Math.sin(40 * 61.5) * Math.cos(20 * 25.9), 0);

      await fetched(mirror, [...HILLS, '--no-elevation']);
      expect([existsSync(file), scenarioIn(mirror.out).elevation]).toEqual([false, undefined]);
    });

    it('is sea level where the open sea has no tile', async () => {
      const mirror = await serveMirror(root);
      const { elevation } = await fetched(mirror, BERMUDA);
      expect(elevation).toMatchObject({ resolutionM: 185, gapPercent: 0 });
      const args = ['-valonly', '-geoloc', join(mirror.out, 'elevation.tif'), '-65.5', '32.3'];
      expect(run('gdallocationinfo', args).stdout.trim()).toBe('0');
    });

    it.each<[string, Fault]>([
      ['has none', (e) => e.path.includes('Copernicus') && fail(e, 404)],
      ['refuses what it lacks', (e) => e.path.includes('Copernicus') && fail(e, 403)],
      ['lacks a tile of land', (e) => e.path.endsWith(TILES[1]) && fail(e, 404)],
    ])('is left out, with a warning, where the mirror %s', async (_, fault) => {
      const mirror = await serveMirror(root, fault);
      expect((await fetched(mirror, HILLS)).warnings.join()).toMatch(/terrain is left out\. http.*Copernicus_DSM/);
      expect([readdirSync(mirror.out).sort(), scenarioIn(mirror.out).elevation]).toEqual([FILES, undefined]);
    });

    it("does not take the place of the user's own", async () => {
      const mirror = await serveMirror(root);
      mkdirSync(mirror.out);
      writeFileSync(join(mirror.out, 'elevation.tif'), 'mine');
      expect((await fetched(mirror, HILLS)).warnings.join()).toMatch(/elevation\.tif is your own/);
      expect(readFileSync(join(mirror.out, 'elevation.tif'), 'utf8')).toBe('mine');
    });
  });

  describe('predict on its scenario', () => {
    async function predicted(args: (string | number)[], folder: string) {
      const coarse = ['--radials', 72, '--pixel-m', 4000, '--threads', 1, '--out', folder, '--json'];
      const { status, stdout, stderr } = await start(['predict', ...args, ...coarse]).done;
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout);
    }

    it.each([
      ['inland', LAHTI],
      ['across 180°', [...site(-16.6, 179.9, 80), '--resolution-m', 600]],
    ])('has twelve months, full cover and the credits %s', async (_, args) => {
      const mirror = await serveMirror(root);
      await fetched(mirror, args);
      const { periods, layers } = await predicted([join(mirror.out, 'scenario.json')], join(mirror.out, 'maps'));
      expect(periods.map(({ label }) => label).join(' ')).toBe('Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec');
      // The mirror warms by a degree a month.
      expect(periods[11].meanTemperatureC - periods[0].meanTemperatureC).toBeCloseTo(11, 1);
      expect(layers).toMatchObject({
        forest: { coveredPercent: 100, credit: expect.stringContaining('ESA WorldCover') },
        temperature: { coveredPercent: 100, credit: expect.stringContaining('CHELSA') },
      });
    });

    it('treats missing tiles as the built-in sea', async () => {
      const mirror = await serveMirror(root);
      await fetched(mirror, [...site(-40, -120, 100), '--resolution-m', 1200, '--frequency-khz', 1500]);
      const fieldAt = async (name: string, flags: (string | number)[]) => {
        await predicted([join(mirror.out, 'scenario.json'), ...flags], join(mirror.out, name));
        const file = join(mirror.out, name, 'field-strength.tif');
        return Number(run('gdallocationinfo', ['-valonly', '-b', '1', '-geoloc', file, '-120', '-40.8']).stdout);
      };
      const field = await fieldAt('fetched', []);
      expect(field).toBeCloseTo(await fieldAt('sea', ['--forest', 0]), 1);
      expect(field).toBeGreaterThan(20 + (await fieldAt('land', ['--forest', 0, '--water', 'none'])));
    });
  });

  describe('places', () => {
    it.each([
      ['across 180° from the east', site(-16.6, 179.9, 80), ['S18E177', 'S18W180']],
      ['across 180° from the west', site(-16.6, -179.9, 80), ['S18E177', 'S18W180']],
      ['on the equator in the west', site(0, -60, 100), ['N00W060', 'N00W063', 'S03W060', 'S03W063']],
    ])('%s', async (_, where, tiles) => {
      const mirror = await serveMirror(root);
      const report = await fetched(mirror, [...where, '--resolution-m', 600]);
      expect(report.landCover).toMatchObject({ tiles, seaTiles: [], gapPercent: 0 });
      const landCover = compareWithGdal(join(mirror.out, 'land-cover.tif'), tiles.map(tilePath));
      expect(landCover).toEqual({ share: 1, least: 0, most: 0 });
      const { share, least, most } = compareWithGdal(join(mirror.out, 'temperature.tif'), [monthPath(12)], {
        band: 12,
      });
      expect([share, least, most]).toEqual([1, expect.closeTo(0, 2), expect.closeTo(0, 2)]);
    });

    it('states the gap where the circle passes the last latitude', async () => {
      const mirror = await serveMirror(root);
      const report = await fetched(mirror, [...site(82.6, -40.5, 50), '--resolution-m', 600]);
      expect(report.warnings.join()).toMatch(/no data for land in \d+\.\d% of the circle.*82\.75°N/);
    });

    it('refuses a site beyond the last latitude', async () => {
      await expectRefusal(await serveMirror(root), site(-70, 0, 50), /--lat: WorldCover maps 60°S to 82\.75°N/);
    });
  });

  describe('missing data', () => {
    it('takes a missing tile, and the rest of a small one, for sea', async () => {
      const mirror = await serveMirror(root);
      const { landCover } = await fetched(mirror, BERMUDA);
      expect(landCover).toMatchObject({
        tiles: ['N30W066'],
        seaTiles: ['N30W069', 'N33W066', 'N33W069'],
        gapPercent: 0,
      });
      const classes = [
        classAt(mirror.out, 32.3, -64.75),
        classAt(mirror.out, 33.3, -65),
        classAt(mirror.out, 31.5, -65),
      ];
      expect(classes).toEqual([10, 80, 80]);
    });

    it('says so where there is only open sea', async () => {
      const report = await fetched(await serveMirror(root), [...site(-40, -120, 100), '--resolution-m', 1200]);
      expect(report.warnings.join()).toMatch(/whole circle is sea/);
    });

    it('refuses a missing tile of land', async () => {
      const args = [...site(61.4, 26.5, 60), '--resolution-m', 300];
      await expectRefusal(await serveMirror(root), args, /N60E027_Map\.tif does not exist.*km² of land.*--base-url/);
    });

    it('refuses a missing tile of a small island', async () => {
      const mirror = await serveMirror(root, undefined, { [tilePath('N30W066')]: null });
      await expectRefusal(mirror, BERMUDA, /N30W066_Map\.tif does not exist/);
    });

    const CLIPPERTON = [...site(10.3, -109.2, 200), '--resolution-m', 600];

    it('refuses the missing tile of an islet where no tile at all was found', async () => {
      await expectRefusal(await serveMirror(root), CLIPPERTON, /N09W111_Map\.tif does not exist/);
    });

    it('states the missing tile of an islet as a gap where others were found', async () => {
      const mirror = await serveMirror(root, undefined, { [tilePath('N09W108')]: '/neighbour.tif' });
      expect((await fetched(mirror, CLIPPERTON)).warnings.join()).toMatch(
        /site lies in N09W111.*under 0\.1%.*islets in N09W111/,
      );
    });

    it('leaves as no data, and measures, the land that a tile does not cover', async () => {
      const mirror = await serveMirror(root, undefined, { [LAHTI_TILE]: '/western-half.tif' });
      const { landCover } = await fetched(mirror, LAHTI);
      // Half the circle, less its lakes.
      expect(landCover.gapPercent).toBeGreaterThan(35);
      expect(landCover.gapPercent).toBeLessThan(50);
      expect([classAt(mirror.out, 61.4, 25), classAt(mirror.out, 61.0, 25.9)]).toEqual([10, 0]);
    });

    it('refuses a wrong base URL, even at sea', async () => {
      const mirror = await serveMirror(root);
      const { status, stderr } = await mirror.fetch(site(-40, -120, 100), '/wrong');
      expect([status, existsSync(mirror.out)]).toEqual([2, false]);
      expect(stderr).toMatch(/\/wrong\/chelsa02.*does not exist.*--base-url/);
    });

    it('does not take a refusal or an outage over the sea for sea', async () => {
      const answering = (status: number) => serveMirror(root, (e) => e.status === 404 && fail(e, status));
      await expectRefusal(await answering(403), BERMUDA, /HTTP 403/);
      await expectRefusal(await answering(503), [...BERMUDA, '--retries', 0], /HTTP 503.*resumes/, 1);
    });

    it.each([
      ['a missing month', { [monthPath(7)]: null }, /tas_07.*does not exist/],
      ['a month without its scale', { [monthPath(7)]: monthPath(13) }, /tas_07.*no air temperature/],
      ['a tile that is not of classes', { [LAHTI_TILE]: '/percent.tif' }, /holds 47, which is no WorldCover class/],
      ['a tile of another place', { [LAHTI_TILE]: tilePath('S03W060') }, /no data within the circle/],
    ])('refuses %s', async (_, swaps, message) => {
      await expectRefusal(await serveMirror(root, undefined, swaps), LAHTI, message);
    });

    it('passes over averaged overviews', async () => {
      const mirror = await serveMirror(root, undefined, { [LAHTI_TILE]: '/averaged.tif' });
      expect((await fetched(mirror, LAHTI)).warnings.join()).toMatch(/averages/);
      const compared = compareWithGdal(join(mirror.out, 'land-cover.tif'), ['/averaged.tif']);
      expect(compared).toEqual({ share: 1, least: 0, most: 0 });
    });
  });

  describe('a bad network', () => {
    let clean: string[];
    async function expectClean(mirror: Mirror) {
      if (!clean) {
        const healthy = await serveMirror(root);
        await fetched(healthy, LAHTI);
        clean = layersOf(healthy.out);
      }
      expect(layersOf(mirror.out)).toEqual(clean);
      expect(readdirSync(mirror.out).sort()).toEqual(FILES);
    }
    const inTile =
      (fault: Fault): Fault =>
      (exchange) =>
        exchange.path.endsWith(LAHTI_TILE) && exchange.nth > 1 && fault(exchange);

    it('survives 429, 5xx, dropped connections and stalls', async () => {
      const faults: Fault[] = [(e) => fail(e, 429, { 'retry-after': 1 }), (e) => fail(e, 500), drop, stall];
      let count = 0;
      const mirror = await serveMirror(root, (exchange) => exchange.nth === 2 && faults[count++ % 4](exchange));
      await fetched(mirror, [...LAHTI, '--timeout-s', 1]);
      expect(count).toBe(13);
      await expectClean(mirror);
    });

    it('reads each file once from a server that ignores ranges, and then from the cache', async () => {
      const mirror = await serveMirror(root, ignoreRange);
      const first = await fetched(mirror, LAHTI);
      expect(mirror.server.log).toHaveLength(13);
      expect(await fetched(mirror, LAHTI)).toMatchObject({ downloadedBytes: 0, cachedBytes: first.downloadedBytes });
      await expectClean(mirror);
    });

    it('leaves nothing after a failure, and resumes', async () => {
      const mirror = await serveMirror(root, inTile(drop));
      await expectRefusal(mirror, [...LAHTI, '--retries', 1], /N60E024.*connection dropped/, 1);
      mirror.server.fault = undefined;
      mirror.server.log.length = 0;
      await fetched(mirror, LAHTI);
      // Each month is asked only for its start, which shows that it has not changed.
      expect(mirror.server.log.filter(({ path }) => path.includes('chelsa'))).toHaveLength(12);
      await expectClean(mirror);
    });

    it('stops at Ctrl-C, and leaves nothing', async () => {
      const mirror = await serveMirror(root);
      const { child, done } = mirror.begin(LAHTI);
      mirror.server.fault = inTile((exchange) => stall(exchange, () => child.killed || child.kill('SIGINT')));
      expect((await done).status).toBe(130);
      expect(existsSync(mirror.out)).toBe(false);
      expect(readdirSync(mirror.cache).filter((name) => !name.endsWith('.download'))).toEqual([]);
    });

    it('fetches damaged cache entries again', async () => {
      const mirror = await serveMirror(root);
      const first = await fetched(mirror, LAHTI);
      for (const [i, name] of readdirSync(mirror.cache).entries()) {
        const path = join(mirror.cache, name);
        if (i % 2) truncateSync(path, 10 * i);
        else writeFileSync(path, readFileSync(path).fill(7, 100, 110));
      }
      expect(await fetched(mirror, LAHTI)).toMatchObject({ downloadedBytes: first.downloadedBytes, cachedBytes: 0 });
      await expectClean(mirror);
    });

    it.each<[string, Fault]>([
      ['has changed', (exchange) => Object.assign(exchange.headers, { etag: `"${exchange.headers.etag}, anew"` })],
      ['has no validator', (exchange) => delete exchange.headers.etag],
    ])('does not use the cache for a file that %s', async (_, fault) => {
      const mirror = await serveMirror(root);
      await fetched(mirror, LAHTI);
      mirror.server.fault = fault;
      expect((await fetched(mirror, LAHTI)).cachedBytes).toBe(0);
    });

    it('works, and says so, where the cache cannot be written', async () => {
      const mirror = await serveMirror(root);
      const report = await fetched(mirror, [...LAHTI, '--cache-dir', join(root, 'percent.tif', 'cache')]);
      expect(report.warnings.join()).toMatch(/cache in .* cannot be written/);
    });
  });

  describe("the user's files", () => {
    it('replaces its own, but an edited scenario only by force', async () => {
      const mirror = await serveMirror(root);
      const path = join(mirror.out, 'scenario.json');
      await fetched(mirror, LAHTI);
      await fetched(mirror, [...LAHTI, '--frequency-khz', 540]);
      const edited = readFileSync(path, 'utf8').replace('540', '549');
      writeFileSync(path, edited);
      const requests = mirror.server.log.length;
      const { status, stderr } = await mirror.fetch(LAHTI);
      expect(stderr).toMatch(/scenario\.json has been edited.*--force/);
      expect([status, readFileSync(path, 'utf8'), mirror.server.log.length]).toEqual([2, edited, requests]);
      await fetched(mirror, [...LAHTI, '--force']);
      expect(JSON.parse(readFileSync(path, 'utf8')).transmitter.frequencyKHz).toBe(252);
    });

    it('keeps a file that appears during the download', async () => {
      const mirror = await serveMirror(root, () => {
        mkdirSync(mirror.out, { recursive: true });
        writeFileSync(join(mirror.out, 'temperature.tif'), 'mine');
      });
      expect((await mirror.fetch(LAHTI)).stderr).toMatch(/temperature\.tif exists, and fetch did not write it/);
      expect(readdirSync(mirror.out)).toEqual(['temperature.tif']);
    });
  });

  it.each([
    [site(61, 25, 2500), /--radius-km.*out of range/],
    [site(61, 190, 50), /--lon.*out of range/],
    [['--lon', 25, '--radius-km', 50], /--lat.*missing/],
    [[...LAHTI, '--frequency-khz', 5], /--frequency-khz.*out of range/],
    [[...site(61, 25, 300), '--resolution-m', 10], /--resolution-m 10 .*million pixels.*Give 74 to/],
    [[...LAHTI, '--retries', 1.5], /--retries.*whole number/],
  ])('refuses %j before any request', async (args, message) => {
    const mirror = await serveMirror(root);
    await expectRefusal(mirror, args, message);
    expect(mirror.server.log).toEqual([]);
  });
});
