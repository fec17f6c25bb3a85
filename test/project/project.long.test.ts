import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { loadScenario } from '../../src/host/load-scenario.js';
import { nodeFiles } from '../../src/host/node-files.js';
import { openProject, workOf } from '../../src/project/open.js';
import { packPixels, unpackPixels } from '../../src/project/pixels.js';
import { withoutFolders } from '../../src/project/privacy.js';
import { rasterOf } from '../support/application.js';
import { refusal } from '../support/layer-files.js';
import { scratchWriter, uniformScenario } from '../support/planning.js';
import { figuresOf, INPUTS, predicted, projectOf, RICH, sourceOf } from '../support/projects.js';
import { ROOT } from '../support/tools.js';

const { folder, save } = scratchWriter();
const FIXTURE = join(ROOT, 'test/fixtures/projects/version-1.forestwave');
const SMALL = { radiusKm: 20, radials: 16, stepM: 500, pixelM: 1000 };

/** The costliest run, made once. */
let rich: ReturnType<typeof figuresOf> | undefined;
const richFigures = () => (rich ??= figuresOf(RICH));

let saved = 0;
const reopened = (bytes) => loadScenario(save(`${++saved}.forestwave`, bytes));
const workIn = async (path) => workOf(await openProject(await nodeFiles.open(path)), path);
const textOf = (bytes) =>
  Object.entries(unzipSync(bytes))
    .map(([name, content]) => name + strFromU8(content))
    .join();

/** The fixture, with its manifest or members changed. */
function altered(change) {
  const members = unzipSync(readFileSync(FIXTURE));
  const manifest = JSON.parse(strFromU8(members['project.json']));
  change(manifest, members);
  return zipSync({ ...members, 'project.json': strToU8(JSON.stringify(manifest)) });
}

/** 2.2 million pixels, of which the circle needs a corner. */
const wide = rasterOf({ west: 9, north: 51, width: 1500, height: 1500, pixelDeg: 0.005, unit: '%' }, (lon, lat) =>
  Math.round(50 + 50 * Math.sin(37 * lon) * Math.cos(23 * lat)),
).then((bytes) => save('wide.tif', bytes));

describe('a project', () => {
  it('gives the figures of its files, bit for bit, and names no folder', async () => {
    const bytes = await projectOf(RICH);
    const figures = await richFigures();
    const scenario = await reopened(bytes);
    expect(await figuresOf(scenario)).toEqual(figures);
    expect(textOf(bytes)).not.toContain('fixtures');
    // Saved again from itself.
    expect(await figuresOf(await reopened(await projectOf(scenario)))).toEqual(figures);
  });

  it('is an output of a run, and does not write itself again', async () => {
    const files = await (await predicted(uniformScenario({ ...SMALL, outputs: ['project'] }))).files();
    const { content } = files.find(({ name }) => name === 'project.forestwave');
    expect(await reopened(content)).toMatchObject({ radiusKm: 20, outputs: [] });
  });

  it('holds only the circle of a large raster, and says so of a wider one', async () => {
    const given = uniformScenario({ ...SMALL, forest: await wide }, { lat: 46.5, lon: 13.5 });
    const bytes = await projectOf(given);
    const scenario = await reopened(bytes);
    expect(await figuresOf(scenario)).toEqual(await figuresOf(given));
    const { summary } = await predicted({ ...scenario, radiusKm: 60 });
    expect(summary.layers.forest.coveredPercent).toBeLessThan(70);
    expect(summary.warnings.join()).toMatch(/forest.*no data/is);
    const corrected = { ...scenario, forest: { files: [scenario.forest], crs: 'EPSG:3067' } };
    expect((await refusal(predicted(corrected))).message).toContain('give the file itself');
  });

  it("holds each option's circle, and tells apart their files of one name", async () => {
    mkdirSync(join(folder, 'other'));
    const bare = save(
      'other/wide.tif',
      await rasterOf({ west: 9, north: 51, width: 9, height: 9, pixelDeg: 1, unit: '%' }, () => 5),
    );
    const given = [{ lat: 46, lon: 14 }, {}].map((place, i) =>
      uniformScenario({ ...SMALL, forest: i ? bare : join(folder, 'wide.tif') }, place),
    );
    const options = given.map((scenario, i) => ({ name: `Option ${i}`, ...sourceOf(scenario) }));
    const bytes = await projectOf(uniformScenario({ ...SMALL, forest: await wide }), { options });
    const work = await workIn(save('options.forestwave', bytes));
    for (const [i, { scenario }] of work.options.entries()) {
      expect(await figuresOf(scenario)).toEqual(await figuresOf(given[i]));
    }
    expect(work.options.map(({ name }) => name)).toEqual(['Option 0', 'Option 1']);
  });

  it('keeps months that only folders tell, and tiles in an archive', async () => {
    const temperature = ['07', '01'].map((month) => {
      mkdirSync(join(folder, month));
      copyFileSync(join(INPUTS, `max-${Number(month)}.tif`), join(folder, month, 'tas.tif'));
      return join(folder, month, 'tas.tif');
    });
    const zip = save('tiles.zip', zipSync({ 'in/cover.tif': readFileSync(join(INPUTS, 'cover.tif')) }));
    const forest = { files: [zip], legend: 'percent' };
    const given = uniformScenario({ ...SMALL, temperature, forest }, { lat: 60.5, lon: 25.64 });
    const figures = await figuresOf(await reopened(await projectOf(given)));
    expect(figures).toEqual(await figuresOf(given));
    expect(figures.periods.map(({ label }) => label)).toEqual(['Jan', 'Jul']);
  });

  it('keeps the shapes of a large polygon file only where they reach the circle', async () => {
    const ring = (lon, lat) =>
      Array.from({ length: 201 }, (_, i) => [
        lon + 0.04 * Math.cos((i * Math.PI) / 100),
        lat + 0.04 * Math.sin((i * Math.PI) / 100),
      ]);
    const features = Array.from({ length: 400 }, (_, i) => ({
      type: 'Feature',
      properties: { cover: 20 + (i % 70), source: 'C:\\Users\\someone\\stands.shp' },
      geometry: { type: 'Polygon', coordinates: [ring(9.8 + 0.1 * (i % 20), 49.8 + 0.1 * Math.floor(i / 20))] },
    }));
    const forest = save('stands.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
    const given = uniformScenario({ ...SMALL, forest });
    const bytes = await projectOf(given);
    const scenario = await reopened(bytes);
    expect(await figuresOf(scenario)).toEqual(await figuresOf(given));
    const stored = JSON.parse(strFromU8(unzipSync(bytes)['polygons/0.json']));
    expect(stored.filter(({ polygons }) => polygons.length).length).toBeLessThan(40);
    expect((await predicted(scenario)).summary.warnings.join()).toContain('only those polygons of stands.geojson');
    expect(textOf(bytes)).not.toContain('someone');
  });

  it("keeps a polygon file's warnings, and no folder in a nested attribute", async () => {
    const properties = { cover: 60, origin: { files: ['/home/someone/stands.shp'] } };
    const features = [
      {
        type: 'Polygon',
        coordinates: [
          [
            [9, 49],
            [11, 49],
            [11, 51],
            [9, 51],
            [9, 49],
          ],
        ],
      },
      { type: 'Point', coordinates: [10, 50] },
    ].map((geometry) => ({ type: 'Feature', properties, geometry }));
    const forest = save('mixed.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
    const bytes = await projectOf(uniformScenario({ ...SMALL, forest }));
    const { summary } = await predicted(await reopened(bytes));
    expect(summary.warnings).toContain('mixed.geojson: 1 of 2 features are not polygons, and are left out.');
    for (const word of ['someone', folder]) expect(textOf(bytes)).not.toContain(word);
  });

  it('is not saved without its readings', async () => {
    const saving = projectOf(uniformScenario(SMALL), { readingsPath: join(folder, 'gone.csv') });
    expect((await refusal(saving)).message).toContain('gone.csv does not exist');
  });

  it("holds neither a URL's host nor its secrets", async () => {
    const url = 'https://me:hunter2@data.example/maps/wide.tif?token=s3cret';
    const local = await wide;
    const files = {
      open: async (path) => ({ ...(await nodeFiles.open(local)), name: path }),
      exists: async (path) => path === url,
      list: async () => undefined,
    };
    const bytes = await projectOf(uniformScenario({ ...SMALL, forest: url }), { files });
    expect(textOf(bytes)).not.toMatch(/hunter2|s3cret|data\.example/);
    expect((await reopened(bytes)).forest).toMatch(/files.wide\.tif$/);
  });

  it('is read anew when another takes its name', async () => {
    for (const percent of [10, 90]) {
      const grid = { west: 9, north: 51, width: 4, height: 4, pixelDeg: 1, unit: '%' };
      const given = uniformScenario({ ...SMALL, forest: save('cover.tif', await rasterOf(grid, () => percent)) });
      const scenario = await loadScenario(save('same.forestwave', await projectOf(given)));
      expect(await figuresOf(scenario)).toEqual(await figuresOf(given));
    }
  });
});

describe('version 1', () => {
  it('opens for good, with the figures of the files that it was made from', async () => {
    const { scenario, options, readingsPath } = await workIn(FIXTURE);
    const stored = await predicted(scenario);
    for (const [i, { areaKm2, people }] of (await richFigures()).service.entries()) {
      expect(stored.plan.service[i].areaKm2.everyPeriod).toBeCloseTo(areaKm2.everyPeriod, 0);
      expect(stored.plan.service[i].people.everyPeriod).toBeCloseTo(people.everyPeriod, 0);
    }
    const option = await predicted({ ...options[0].scenario, radiusKm: 20, sites: undefined });
    expect(option.summary.layers.water.description).toContain('GeoJSON, 1 feature');
    expect((await nodeFiles.open(readingsPath)).sizeBytes).toBe(readFileSync(join(INPUTS, 'readings.csv')).length);
  });

  it('reads 16-bit pixels, which its fixture lacks, with all their low bytes first', () => {
    expect([...unpackPixels(Uint8Array.of(0x34, 0xff, 0x12, 0xff), 2)]).toEqual([0x1234, -1]);
  });

  const whole = () => readFileSync(FIXTURE);
  it.each([
    ['a newer version', () => altered((manifest) => Object.assign(manifest, { version: 2 })), 'newer release'],
    ['half a file', () => whole().subarray(0, 4000), 'damaged'],
    ['an empty file', () => new Uint8Array(0), 'not a Forestwave project'],
    ['another ZIP', () => zipSync({ 'a.txt': strToU8('a') }), 'not a Forestwave project'],
    ['a lost table', () => altered((_, members) => delete members['files/sites.csv']), 'damaged'],
    ['spoilt pixels', () => altered((_, members) => members['rasters/0.bin'].fill(7, 20, 24)), 'damaged'],
    ...['../sites.csv', '/sites.csv', 'files/../../sites.csv', 'files/..\\..\\x.csv', 'https://data.example/x.csv'].map(
      (sites) => [
        `the path ${sites}`,
        () => altered(({ scenario }) => Object.assign(scenario, { sites })),
        'outside itself',
      ],
    ),
  ])('refuses %s', async (_, bytes, words) => {
    expect((await refusal(reopened(bytes()).then(predicted))).message).toContain(words);
  });
});

it.each([
  [[0, 254, Number.NaN], 1],
  [[255, -32767, Number.NaN], 2],
  [[-32768, 1], 4],
  [[0.1, Number.NaN, 1e30, 2 ** 32], 4],
])('stores %j in %i bytes a pixel', (numbers, expected) => {
  const values = Float32Array.from(numbers);
  const { bytes, pixelBytes } = packPixels(values);
  const noData = { 1: 255, 2: -32768, 4: Number.NaN }[expected];
  expect(pixelBytes).toBe(expected);
  expect([...unpackPixels(bytes, pixelBytes)]).toEqual(
    [...values].map((value) => (Number.isNaN(value) ? noData : value)),
  );
});

it.each([
  ['warp /home/me/maps/a.tif', 'warp a.tif'],
  ['D:\\My maps\\2020\\a.tif', 'a.tif'],
  ['source=\\\\server\\share\\a.tif', 'source=a.tif'],
  ['kg/m2/s', 'kg/m2/s'],
  ['lake / pond / reservoir', 'lake / pond / reservoir'],
  ['see https://data.example/a/b?key=1', 'see https://data.example/a/b'],
])('passes on %s as %s', (text, expected) => expect(withoutFolders(text)).toBe(expected));
