import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { createSession, predict } from '../../src/node.js';
import { refusal, writeRasters } from '../support/layer-files.js';
import { pathField, probe, SITE, uniformScenario } from '../support/scenes.js';
import { lacksGdal, scratchFolder } from '../support/tools.js';

const folder = scratchFolder();
const at = (name) => join(folder, name);
/** Over 19–22°E and 59–62°N, around the site. */
const around = (pixels) => [19, 3 / pixels, 0, 62, 0, -3 / pixels];
const CHECKS = 'np.indices((3000, 3000)).sum(0) % 2';
const run = (changes, transmitter?) =>
  predict(uniformScenario({ pixelM: 1000, outputs: ['inputs'], ...changes }, transmitter));

async function expectLike(changes, sections, azimuthDeg = 60, toleranceDb = 0.1) {
  const { value, km } = await probe((await run(changes)).field, azimuthDeg, 45);
  expect(Math.abs(value - (await pathField(km, sections)).fieldDbuVPerM)).toBeLessThan(toleranceDb);
}

function box(name, [west, south, east, north], properties = {}) {
  const ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  writeFileSync(
    at(name),
    JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } }),
  );
  return at(name);
}

describe.skipIf(lacksGdal())('rasters over polar cells', () => {
  beforeAll(() =>
    writeRasters(folder, {
      'checks.tif': { values: `100 * (${CHECKS})`, type: 'Byte', unit: '%', transform: around(3000) },
      'classes.tif': { values: `10 + 20 * (${CHECKS})`, type: 'Byte', transform: around(3000) },
      'heights.tif': { values: `20 * (${CHECKS})`, type: 'Byte', unit: 'm', transform: around(3000) },
      'east.tif': { values: 'np.full((30, 15), 100)', unit: '%', transform: [20.5, 0.1, 0, 62, 0, -0.1] },
      'open.tif': { values: 'np.full((30, 30), 0)', unit: '%', transform: around(30) },
      'void.tif': {
        values: 'np.pad(np.full((22, 22), 255), 4, constant_values=50)',
        unit: '%',
        nodata: 255,
        transform: around(30),
      },
      'ramp.tif': { values: 'np.tile([-20, -10, 0], (3, 1))', unit: 'degC', transform: around(3) },
      'coast.tif': {
        values: 'np.tile([-99] * 16 + [-7] + [9] * 13, (30, 1))',
        unit: 'degC',
        nodata: -99,
        transform: around(30),
      },
      'globe.tif': {
        values: 'np.tile([10] + [0] * 70 + [-10], (36, 1))',
        unit: 'degC',
        transform: [0, 5, 0, 90, 0, -5],
      },
      'mercator.tif': {
        values: 'np.full((400, 4000), 70)',
        type: 'Byte',
        unit: '%',
        epsg: 3857,
        transform: [-20037508.34, 10018.75417, 0, 1e7, 0, -1e4],
      },
      'water.tif': { values: 'np.full((30, 30), 80)', type: 'Byte', transform: around(30) },
    }),
  );

  it('are averaged where they are finer than the cells', () =>
    expectLike({ forest: at('checks.tif') }, [{ forestPercent: 50 }]));

  it('become shares before they are averaged', () =>
    expectLike({ forest: { files: [at('classes.tif')], legend: 'worldcover' } }, [{ forestPercent: 50 }]));

  it('do not let the height of clearings shorten the trees', () =>
    expectLike({ forest: at('checks.tif'), canopyHeight: at('heights.tif') }, [
      { forestPercent: 50, canopyHeightM: 20 },
    ]));

  it('let the later tile of a mosaic win', async () => {
    const forest = [at('open.tif'), at('east.tif')];
    await expectLike({ forest }, [{}], 90);
    await expectLike({ forest }, [{ forestPercent: 0 }], 270);
  });

  it('are taken as open ground where they end, and the share is reported', async () => {
    const { summary } = await run({ forest: at('east.tif') });
    expect(summary.warnings.join()).toMatch(
      /forest cover layer has no data over 50% of the circle. Open ground was assumed/,
    );
    expect(summary.layers.forest.coveredPercent).toBeCloseTo(50, 0);
    await expectLike({ forest: at('east.tif') }, [{ forestPercent: 0 }], 270);
  });

  it.each([
    ['lies elsewhere', { forest: at('east.tif') }, { lon: 30 }, 'forest'],
    ['holds only nodata in it', { forest: at('void.tif') }, {}, 'forest'],
    ['of temperature lies elsewhere', { temperature: at('ramp.tif') }, { lat: -60 }, 'temperature'],
  ])('are refused where the layer %s', async (_, changes, transmitter, key) => {
    expect(await refusal(run(changes, transmitter))).toMatchObject({
      key,
      message: expect.stringMatching(/no data within 50 km/),
    });
  });

  it('are whole across the seam of their projection', async () => {
    const { maps, summary } = await run({ forest: at('mercator.tif') }, { lat: 60, lon: -179.9 });
    expect(summary.layers.forest.coveredPercent).toBe(100);
    expect((await probe(maps['forest-cover'], 270, 40, 0, { lat: 60, lon: -179.9 })).value).toBeCloseTo(70, 2);
  });

  it('take water of no stated kind as sea where the coastline has sea', () =>
    // The site is in the Sea of Bothnia, which is open to the north.
    predict(uniformScenario({ forest: { files: [at('water.tif')], legend: 'worldcover' } }, { lat: 61.2 })).then(
      async ({ field }) => {
        const { value, km } = await probe(field, 0, 45, 0, { ...SITE, lat: 61.2 });
        expect(value).toBeCloseTo(
          (await pathField(km, [{ conductivitySPerM: 5, permittivity: 70, forestPercent: 0 }])).fieldDbuVPerM,
          1,
        );
      },
    ));

  it('of temperature are interpolated', async () => {
    // A degree of longitude is 54.96 km here, and the grid warms by 10 °C in each.
    const { value, km } = await probe((await run({ temperature: at('ramp.tif') })).maps.temperature, 90, 27);
    expect(value).toBeCloseTo(-10 + (10 * km) / 54.96, 1);
    const sections = Array.from({ length: 50 }, (_, i) => ({
      lengthKm: 1,
      temperatureC: -10 - (10 * (i + 0.5)) / 54.96,
    }));
    await expectLike({ temperature: at('ramp.tif') }, sections, 270, 0.03);
  });

  it('of temperature are interpolated across the edge of a 0–360° grid', async () => {
    const { maps } = await run({ temperature: at('globe.tif') }, { lat: 50, lon: 0 });
    const { value, km } = await probe(maps.temperature, 270, 30, 0, { lat: 50, lon: 0 });
    expect(value).toBeCloseTo((-4 * km) / 71.7, 1);
  });

  it('of temperature take the nearest valid value in their gaps', async () => {
    const { maps, summary } = await run({ temperature: at('coast.tif') });
    expect((await probe(maps.temperature, 270, 40)).value).toBeCloseTo(-7, 3);
    expect(summary.warnings.join()).toMatch(/temperature layer has no data over 5\d(\.\d)?% .* nearest valid value/);
  });
});

describe('polygons over polar cells', () => {
  const SEA = { conductivitySPerM: 5, permittivity: 70, forestPercent: 0 };

  it('give the recovery after a coast', () =>
    // 0.2° of latitude is 22.28 km here.
    expectLike({ water: box('north.geojson', [15, 60.7, 25, 65], { type: 'sea' }) }, [{ lengthKm: 22.28 }, SEA], 0));

  it('hold with the transmitter on an edge', async () => {
    const water = box('edge.geojson', [20.5, 55, 25, 65], { type: 'sea' });
    await expectLike({ water }, [SEA], 90);
    await expectLike({ water }, [{}], 270);
  });

  it('may leave the circle dry, but may not lie wholly elsewhere', async () => {
    const [near, far] = [box('south-west.geojson', [10, 50, 11, 51]), box('north-east.geojson', [30, 70, 31, 71])];
    await expectLike({ water: [near, far] }, [{}]);
    expect((await refusal(run({ water: far }))).message).toMatch(/water layer .* no data within 50 km/);
  });

  it('give the sea the chosen ground type', () =>
    expectLike({ water: box('all.geojson', [10, 55, 30, 65], { type: 'sea' }), seaType: 'ice' }, [
      { ...SEA, conductivitySPerM: 3e-5, permittivity: 3 },
    ]));

  it.each([
    ['the Pacific across 180°', { lat: 30, lon: 180 }, 1],
    ['the Arctic Ocean around the pole', { lat: 89.5, lon: 10 }, 1],
    ['Antarctica around the pole', { lat: -89.5, lon: -170 }, 0],
    ['the Sahara', { lat: 25, lon: 10 }, 0],
  ])('of the built-in layer cover %s evenly', async (_, site, share) => {
    const scenario = uniformScenario({ water: 'builtin', radiusKm: 200 }, site);
    for (const { waterShare } of await createSession().profiles(scenario, [0, 45, 90, 180, 270, 359])) {
      expect(Math.max(...waterShare.map((value) => Math.abs(value - share)))).toBeLessThan(0.01);
    }
  });
});
