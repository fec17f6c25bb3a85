import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { predictionFiles, runMetadata } from '../../src/export/prediction-files.js';
import { nodePlatform } from '../../src/host/node-platform.js';
import { drawnPrediction } from '../support/drawn-prediction.js';

const prediction = await drawnPrediction({ lat: 60.98, lon: 25.64 }, { side: 16 });
prediction.maps['forest-loss'] = { ...prediction.field, title: 'Loss due to forest', unit: 'dB' };
const files = await predictionFiles(prediction, nodePlatform(), { plan: 1 });

test('every map gets a GeoTIFF and a PNG, beside the summary', () => {
  const names = ['field-strength.tif', 'field-strength.png', 'forest-loss.tif', 'forest-loss.png', 'summary.json'];
  expect(files.map((file) => file.name)).toEqual(names);
  expect(JSON.parse(files[4].content as string)).toMatchObject({ plan: 1 });
});

test("a GeoTIFF carries the run's parameters", async () => {
  const image = await (await fromArrayBuffer((files[2].content as Uint8Array).buffer as ArrayBuffer)).getImage();
  const metadata = await image.getGDALMetadata();
  expect(metadata).toMatchObject({ FREQUENCY_KHZ: '252', POWER_KW: '200', TRANSMITTER_LAT: '60.98' });
  expect(JSON.parse(metadata?.SCENARIO as string)).toEqual(prediction.summary.scenario);
});

test("a URL's secrets stay out of the metadata", () => {
  const scenario = { ...prediction.summary.scenario, forest: 'https://me:secret@example.com/a.tif?signature=secret' };
  expect(JSON.parse(runMetadata({ ...prediction.summary, scenario }).SCENARIO).forest).toBe(
    'https://example.com/a.tif',
  );
});
