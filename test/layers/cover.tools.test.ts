import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { openLayer } from '../../src/layers/all.js';
import { inspect } from '../../src/layers/inspect.js';
import { context, pixel, type RasterFile, refusal, writeRasters } from '../support/layer-files.js';
import { lacksGdal, scratchFolder } from '../support/tools.js';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const byte = (values: number[] | string, more: RasterFile = {}) => ({ values, type: 'Byte', ...more });
const patchwork = (codes: number[]) => `np.kron(rng.choice([${codes}], (60, 60)), np.ones((5, 5)))`;
const EAST = [23, 1, 0, 61, 0, -1];

/** A file with no flag, the legend that it must get, and the forest in its first pixel. */
const DETECTED: [string, RasterFile, string, number | null][] = [
  ['a.tif', byte([10, 80], { unit: '%' }), 'percent', 10],
  ['b.tif', byte([100, 0]), 'percent', 100],
  ['c.tif', byte([50, 0, 100]), 'percent', 50],
  ['d.tif', byte([60]), 'percent', 60],
  ['e.tif', { values: [37.5, 2] }, 'percent', 37.5],
  ['f.tif', { values: [0.25, 1] }, 'fraction', 25],
  ['g.tif', byte([1, 0]), 'fraction', 100],
  ['h.tif', byte('np.arange(30, 50)'), 'percent', 30],
  ['i.tif', byte('np.r_[254, 0:101, 255]'), 'percent', null],
  ['j.tif', byte([42, 11, 21, 71, 82]), 'nlcd', 100],
  ['k.tif', { values: [312, 211, 523], type: 'Int16' }, 'corine', 100],
  ['spruce.tif', { values: [312], type: 'Int16' }, 'corine', 100],
  ['g100_clc06.tif', byte([50, 24, 12]), 'corine', 0],
  ['l.tif', byte([125, 40, 200]), 'lc100', 42.5],
  ['m.tif', byte([10, 30, 80], { paletted: true }), 'worldcover', 100],
  ['n.tif', byte([30, 10], { metadata: { title: 'ESA WorldCover product' } }), 'worldcover', 0],
  ['ESA_WorldCover_N60E018_Map.tif', byte([95, 80]), 'worldcover', 100],
  ['worldcover_forest_pct.tif', byte([10, 100]), 'percent', 10],
  ['U2018_CLC2018_V2020_20u1.tif', byte([24, 12, 44]), 'corine', 100],
  ['MCD12Q1_LC_Type1.tif', byte([8, 17]), 'modis', 45],
  ['PROBAV_LC100_Tree-CoverFraction-layer.tif', byte([20, 80]), 'percent', 20],
  ['Hansen_treecover2000_70N_020E.tif', byte([10, 80]), 'hansen', 10],
  ['TCD_2018_010m.tif', byte([254, 80, 255], { paletted: true }), 'tree-cover-density', null],
];

const UNCERTAIN: [string, RasterFile, RegExp][] = [
  ['p.tif', byte([10, 30, 80]), /--forest-legend worldcover/],
  ['q.tif', byte([30, 40, 80]), /--forest-legend worldcover/],
  ['r.tif', byte([1, 5, 8, 12]), /--forest-legend modis/],
  ['s.tif', byte([12, 23, 24, 41]), /--forest-legend corine/],
  ['two.tif', byte([2, 44]), /--forest-legend corine/],
  ['either.tif', byte([11, 12, 21, 23, 41]), /corine if it is.*nlcd if it is/],
  ['t.tif', byte([41, 82]), /--forest-legend nlcd/],
  ['u.tif', byte([7, 33, 47, 49]), /legend file/],
  ['v.tif', byte([60, 75], { paletted: true }), /legend file/],
  ['painted.tif', byte([0, 255]), /--forest-legend mask/],
  ['numbered.tif', byte('np.arange(1, 50)'), /may be classes/],
  ['subclasses.tif', byte([10, 11, 30, 60, 70]), /may be classes/],
  ['w.tif', { values: [0, 4000] }, /not percentages/],
  ['landcover_resampled.tif', { values: [12.5, 41.2] }, /may be classes/],
  ['MCD12Q1_LC_Type3.tif', byte([1, 7]), /--forest-legend/],
  ['corine_lakes.tif', byte([25, 48, 49]), /national CORINE/],
  ['corine_inland.tif', byte([25, 17], { epsg: 3067, transform: [4e5, 20, 0, 67e5, 0, -20] }), /national CORINE/],
  ['heights.tif', byte([20, 100], { unit: 'm' }), /"m", which is no measure of cover/],
];

describe.skipIf(lacksGdal())('cover from rasters', () => {
  beforeAll(() =>
    writeRasters(folder, {
      ...Object.fromEntries([...DETECTED, ...UNCERTAIN].map(([name, file]) => [name, file])),
      'years.tif': { bands: [[20.5], [70.5]], names: ['2014', '2022'] },
      'tiles/1.tif': byte([11, 22, 33, 44], { unit: '%' }),
      'tiles/2.tif': { values: [-1, 0.5], unit: 'fraction', nodata: -1, transform: EAST },
      'nearest.tif': byte(patchwork([10, 40, 80]), { overviews: 'NEAREST' }),
      'mode.tif': byte(patchwork([12, 23, 24, 41]), { overviews: 'MODE' }),
      'mean.tif': byte(patchwork([10, 40, 80]), { overviews: 'AVERAGE' }),
      'mean-dense.tif': byte(patchwork([12, 23, 24, 41]), { overviews: 'AVERAGE' }),
      'mean-gaps.tif': byte(patchwork([0, 60, 254]), { overviews: 'AVERAGE' }),
      'cubic.tif': { values: patchwork([0, 100]), overviews: 'CUBIC' },
      'speck.tif': byte('np.pad(np.ones((300, 300)), ((500, 2200), (600, 2100)))'),
      'finland_mask.tif': byte([1, 0]),
      'lsm.tif': { values: [0.25, 1] },
    }),
  );

  it.each(DETECTED)('%s needs no flag', async (name, _, legend, percent) => {
    const found = await inspect({ forest: at(name) }, pixel(0), context);
    expect([found.layers.forest?.legend, found.forestPercent]).toEqual([legend, percent]);
  });

  it.each(UNCERTAIN)('%s needs a legend', async (name, _, message) => {
    const error = await refusal(inspect({ forest: at(name) }, pixel(0), context));
    expect(error).toMatchObject({ key: 'forest.legend', message: expect.stringMatching(message) });
  });

  it('finds a small patch in a large, empty raster', async () => {
    expect((await openLayer('forest', at('speck.tif'), context)).reading.legend).toBe('fraction');
  });

  it.each([
    ['k.tif', 'worldcover', /holds \d+, which is not among the classes of ESA WorldCover/],
    ['l.tif', 'percent', /holds 125, which is out of range/],
    ['p.tif', 'worldcovr', /mean "worldcover"/],
  ])('refuses %s as %s', async (name, legend, message) => {
    expect((await refusal(openLayer('forest', { files: [at(name)], legend }, context))).message).toMatch(message);
  });

  it('tells sea from lake where the legend does', async () => {
    const waterAt = async (name: string, i: number) =>
      (await inspect({ forest: at(name) }, pixel(i), context)).layers.forest?.water?.kind;
    expect([await waterAt('k.tif', 2), await waterAt('m.tif', 2), await waterAt('m.tif', 0)]).toEqual([
      'sea',
      'water',
      undefined,
    ]);
  });

  it('reads the first of several bands, and says so', async () => {
    const found = await inspect({ forest: at('years.tif') }, pixel(0), context);
    expect(found).toMatchObject({ forestPercent: 20.5, warnings: [expect.stringContaining('--forest-band')] });
  });

  it.each([2, 2022, '2022'])('chooses the band %j', async (band) => {
    const found = await inspect({ forest: { files: [at('years.tif')], band } }, pixel(0), context);
    expect(found).toMatchObject({ forestPercent: 70.5, warnings: [] });
  });

  it('warns when one file hides another', async () => {
    const found = await inspect({ forest: [at('a.tif'), at('e.tif')] }, pixel(0), context);
    expect(found).toMatchObject({ forestPercent: 37.5, warnings: [expect.stringContaining('cover the same area')] });
  });

  it('makes one layer of a folder of tiles in different units', async () => {
    const found = await Promise.all([0, 3, 4, 5].map((i) => inspect({ forest: at('tiles') }, pixel(i), context)));
    expect(found.map(({ forestPercent }) => forestPercent)).toEqual([11, 44, 50, null]);
  });

  it.each([
    ['nearest.tif', 'worldcover', 3],
    ['mode.tif', 'corine', 3],
    ['mean.tif', 'worldcover', 0],
    ['mean-dense.tif', 'corine', 0],
    ['mean-gaps.tif', 'tree-cover-density', 0],
    ['cubic.tif', 'percent', 3],
  ])('%s as %s may be read down to level %i', async (name, legend, coarsestLevel) => {
    expect(await openLayer('forest', { files: [at(name)], legend }, context)).toMatchObject({ coarsestLevel });
  });

  it("clamps a cubic overview's overshoot", async () => {
    const layer = await openLayer('forest', at('cubic.tif'), context);
    if (layer.kind !== 'raster') throw new Error('Not a raster.');
    const [{ raster, decode }] = layer.parts;
    const pixels = [...(await raster.read(0, 1, { column: 0, row: 0, width: 150, height: 150 }))];
    const shares = pixels.map((value) => decode(value)?.forest as number);
    expect(Math.max(...pixels)).toBeGreaterThan(105);
    expect([Math.min(...shares), Math.max(...shares)]).toEqual([0, 1]);
  });

  it.each([
    ['own.csv', 'Code;Name;Forest %;Water\n7;Spruce;87,5;\n33;Field;;\n47;Lake;0;Lake\n49;Cloud;nodata;\n'],
    [
      'own.json',
      '{"classes": /* ours */ [{"code": 7, "name": "Spruce", "forestPercent": 87.5}, {"code": [33]}, {"code": 47, "water": "lake"}, {"code": 49, "noData": true}]}',
    ],
  ])("reads the user's legend %s", async (name, content) => {
    writeFileSync(at(name), content);
    const forest = { files: [at('u.tif')], legend: at(name) };
    const found = await Promise.all([0, 1, 2, 3].map((i) => inspect({ forest }, pixel(i), context)));
    expect(found.map(({ forestPercent }) => forestPercent)).toEqual([87.5, 0, 0, null]);
    expect(found[0].layers.forest?.pixels?.[0]).toMatchObject({ value: 7, class: 'Spruce' });
    expect(found[2].layers.forest?.water).toEqual({ kind: 'lake', percent: 100 });
  });

  it.each([
    ['code,forest_percent\n7,1\n7,2', /line 3: the code 7 is listed twice/],
    ['code,forest_percent,water\n7,0,pond', /line 2: water is "pond"/],
    ['[{"code": 7, "forestPrecent": 5}]', /class 1.*mean "forestPercent"/],
  ])('refuses the legend %j', async (content, message) => {
    writeFileSync(at('bad.txt'), content);
    expect(
      (await refusal(openLayer('forest', { files: [at('u.tif')], legend: at('bad.txt') }, context))).message,
    ).toMatch(message);
  });

  it.each([
    ['g.tif', 0, 100],
    ['g.tif', 1, 0],
    ['finland_mask.tif', 0, 100],
    ['lsm.tif', 0, 75],
    ['m.tif', 0, 0],
    ['m.tif', 2, 100],
  ])('%s as water, at pixel %i, is %i%', async (name, i, percent) => {
    expect((await inspect({ water: at(name) }, pixel(i), context)).waterPercent).toBe(percent);
  });
});
