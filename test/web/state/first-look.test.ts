import { expect, test } from 'vitest';
import { parseScenario } from '../../../src/scenario/parse.js';
import { editScenario } from '../../../src/web/state/edit.js';
import { keepCovered, takeBack } from '../../../src/web/state/first-look.js';
import { setLayer } from '../../../src/web/state/long-forms.js';
import { SAMPLE_SCENARIO } from '../../../src/web/state/sample.js';
import { createStore } from '../../../src/web/state/store.js';

const OWN = parseScenario({
  transmitter: { lat: 50, lon: 5, frequencyKHz: 600, powerKw: 1 },
  radiusKm: 50,
  forest: 'forest.tif',
  temperature: 5,
});
const MISS = { key: 'forest', message: 'The forest cover layer (forest.tif) has no data within 50 km of here.' };

function appOn(scenario) {
  const app = { store: createStore({ scenario, lastGood: { scenario }, dragging: false }) };
  keepCovered(app);
  return app;
}
const move = (app, lat, lon) => editScenario(app, (draft) => Object.assign(draft.transmitter, { lat, lon }));

test('the sample stays within Europe, and becomes a new plan where its circle reaches into Russia', () => {
  const app = appOn(SAMPLE_SCENARIO);
  move(app, 50, 10);
  expect(app.store.get().scenario.forest).toEqual(SAMPLE_SCENARIO.forest);
  move(app, 60, 30);
  const { forest, temperature, elevation, seaType, notes } = app.store.get().scenario;
  expect([forest, temperature, elevation, seaType, notes]).toEqual([
    'builtin',
    'builtin',
    'builtin',
    'brackish-sea',
    undefined,
  ]);
  move(app, 33, -84);
  expect(app.store.get().scenario.seaType).toBe('sea');
});

test("a user's files give way once the mast is let go off them, and can be taken back", () => {
  const app = appOn(OWN);
  move(app, 0, 20);
  app.store.set({ problem: MISS, dragging: true });
  expect(app.store.get().scenario.forest).toBe('forest.tif');
  app.store.set({ dragging: false });
  expect(app.store.get().scenario).toMatchObject({ forest: 'builtin', temperature: 5 });
  takeBack(app, app.store.get().setAside);
  expect(app.store.get().scenario).toEqual(OWN);
});

test('a file that never covered the mast stays, as a fault to be seen', () => {
  const app = appOn(OWN);
  editScenario(app, (draft) => setLayer(draft, 'forest', 'other.tif'));
  app.store.set({ problem: MISS });
  expect(app.store.get().scenario.forest).toBe('other.tif');
});

test('a layer whose files are removed is built-in again', () => {
  const app = appOn(OWN);
  for (const key of ['forest', 'temperature']) editScenario(app, (draft) => setLayer(draft, key, undefined));
  expect(app.store.get().scenario).toMatchObject({ forest: 'builtin', temperature: 'builtin' });
});
