import { expect, test } from 'vitest';
import { contoursGeoJson } from '../../src/export/contours-geojson.js';
import { drawnPrediction } from '../support/drawn-prediction.js';

test('contouring hears an abort that comes as an event, as Ctrl-C does', async () => {
  const prediction = await drawnPrediction({ lat: 61, lon: 25 }, { side: 300 });
  prediction.field.bands = new Array(200).fill(prediction.field.bands[0]);
  const controller = new AbortController();
  setTimeout(() => controller.abort(new Error('Stopped')));
  await expect(contoursGeoJson(prediction, controller.signal)).rejects.toThrow('Stopped');
});
