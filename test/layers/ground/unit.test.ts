import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openLayer } from '../../../src/layers/all.js';
import { inspect } from '../../../src/layers/inspect.js';
import { context, memoryFiles, refusal } from '../../support/layer-files.js';

const FAULT = join(import.meta.dirname, '../../fixtures/faults/conductivity-ms-read-as-s');
const ASKS = /give --conductivity-unit mS\/m; if not, --conductivity-unit S\/m/;

test.each(['ground.tif', 'ground.geojson'])('one low value does not put %s in S/m', async (name) => {
  const files = [join(FAULT, name)];
  expect(await refusal(openLayer('conductivity', files, context))).toMatchObject({
    key: 'conductivity.unit',
    message: expect.stringMatching(ASKS),
  });
  const found = await inspect({ conductivity: { files, unit: 'mS/m' } }, { lat: 60.995, lon: 25.205 }, context);
  expect(found).toMatchObject({ conductivity: 0.001, warnings: [] });
});

/** A square degree for each value, eastwards from 0°. */
function squares(file: string, attribute: string, values: (number | string)[]) {
  const features = values.map((value, x) => ({
    type: 'Feature',
    properties: { [attribute]: value },
    geometry: {
      type: 'Polygon',
      coordinates: [
        [
          [x, 0],
          [x + 1, 0],
          [x + 1, 1],
          [x, 1],
          [x, 0],
        ],
      ],
    },
  }));
  return { ...context, files: memoryFiles({ [file]: JSON.stringify({ type: 'FeatureCollection', features }) }) };
}

const times = (count: number, value: number) => Array(count).fill(value);

test.each([
  ['COND', [2, 4, 0.5, 1, 0.05]],
  ['ground', ['0.3', '1', '0.01', '3']],
  ['conductivity', [...times(30, 4), 0.08]],
  ['sigma', [...times(30, 1), 2, 0.005]],
  ['sigma_mS_m', [0.003, 0.001, 0.01]],
])('asks for the unit of %s %j', async (attribute, values) => {
  const opening = openLayer('conductivity', 'a.geojson', squares('a.geojson', attribute, values));
  expect((await refusal(opening)).message).toMatch(ASKS);
});

test.each([
  ['a.geojson', 'sigma', [0.003, 0.01, 0.03], 0.003],
  ['a.geojson', 'sigma', [0.002, ...times(9, 5)], 0.002],
  ['soil_ms.geojson', 'sigma', [0.008, 0.004], 0.008],
  ['ground_mS_per_m.geojson', 'sigma', [1, 3, 0.03], 0.001],
  ['a.geojson', 'cond_uS_m', [300, 1000], 0.0003],
  ['a.geojson', 'cond_dS_m', [0.05, 0.08], 0.005],
])('reads %s, %s, %j without a word', async (file, attribute, values, conductivity) => {
  const found = await inspect({ conductivity: file }, { lat: 0.5, lon: 0.5 }, squares(file, attribute, values));
  expect(found).toMatchObject({ conductivity, warnings: [] });
});

test.each([[[0.003, 1, 1, 1]], [[0.03, 4, 4]]])('reads the coast %j in S/m, and says so', async (values) => {
  const { reading } = await openLayer('conductivity', 'a.geojson', squares('a.geojson', 'sigma', values));
  expect(reading).toMatchObject({ unit: 'S/m', warnings: [expect.stringMatching(/read as S\/m.*sea water/)] });
});
