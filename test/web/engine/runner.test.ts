import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { parseScenario } from '../../../src/scenario/parse.js';
import { Runner } from '../../../src/web/engine/runner.js';
import { createStore } from '../../../src/web/state/store.js';
import { parseViewSettings } from '../../../src/web/state/view-settings.js';

const SITE = { lat: 60, lon: 25, frequencyKHz: 600, powerKw: 1 };
const scenarioWith = (site = {}, rest = {}) =>
  parseScenario({ transmitter: { ...SITE, ...site }, radiusKm: 50, forest: 50, temperature: 10, ...rest });

/** A runner whose worker ends a job only when the test says so. */
function started() {
  const queue = [];
  const engine = {
    setAccess() {},
    run: (name, input, { signal }) =>
      new Promise((resolve, reject) => {
        queue.push({ name, ...input, signal, resolve, reject });
        signal.addEventListener('abort', () => reject(signal.reason));
      }),
  };
  const store = createStore({
    scenario: scenarioWith(),
    files: new Map(),
    allowedOrigins: [],
    view: parseViewSettings({}),
    dragging: false,
  });
  new Runner({ store, engine }).start();

  const pending = () => queue.find((job) => !job.ended && !job.signal.aborted);
  async function finishOne(error) {
    const job = pending();
    job.ended = true;
    const maps = Object.fromEntries(job.scenario.outputs.map((output) => [output, {}]));
    if (error) job.reject(error);
    else job.resolve({ field: { bands: [{}] }, maps });
    await setImmediate();
    return `${job.coarse ? 'coarse ' : ''}${job.name} at ${job.scenario.transmitter.lat}`;
  }
  async function finishAll() {
    await setImmediate();
    const jobs = [];
    while (pending()) jobs.push(await finishOne());
    return jobs;
  }
  return { store, finishOne, finishAll };
}

async function ready() {
  const runner = started();
  await runner.finishAll();
  return runner;
}

it('takes a first look, refines it, and plans', async () => {
  const { store, finishAll } = started();
  expect(await finishAll()).toEqual(['coarse predict at 60', 'predict at 60', 'plan at 60']);
  expect(store.get().progress).toBeUndefined();
  expect(store.get().lastGood.scenario).toBe(store.get().scenario);
});

it('takes no first look for a change of power', async () => {
  const { store, finishAll } = await ready();
  store.set({ scenario: scenarioWith({ powerKw: 5 }) });
  expect(await finishAll()).toEqual(['predict at 60', 'plan at 60']);
});

it('cancels a run for a newer change, and does not call that a problem', async () => {
  const { store, finishAll } = started();
  store.set({ scenario: scenarioWith({ lat: 61 }) });
  expect(await finishAll()).toEqual(['coarse predict at 61', 'predict at 61', 'plan at 61']);
  expect(store.get().problem).toBeUndefined();
});

it('lets each first look finish under a drag, goes on to the latest place, and refines on release', async () => {
  const { store, finishAll } = await ready();
  for (const lat of [61, 62, 63]) store.set({ scenario: scenarioWith({ lat }), dragging: true });
  expect(await finishAll()).toEqual(['coarse predict at 61', 'coarse predict at 63']);
  store.set({ dragging: false });
  expect(await finishAll()).toEqual(['predict at 63', 'plan at 63']);
});

it("makes each view's map once", async () => {
  const { store, finishAll } = await ready();
  const visit = (name) => {
    store.set({ view: parseViewSettings({ name }) });
    return finishAll();
  };
  expect(await visit('forest-loss')).toEqual(['predict at 60']);
  expect(await visit('attenuation')).toEqual(['predict at 60']);
  expect(await visit('forest-loss')).toEqual([]);
  expect(Object.keys(store.get().result.maps)).toEqual(['forest-loss', 'attenuation']);
});

it('goes back to the last refined prediction when a run fails after its first look', async () => {
  const { store, finishOne } = await ready();
  const { result, lastGood } = store.get();
  store.set({ scenario: scenarioWith({}, { forest: 70 }) });
  await finishOne();
  await finishOne(new InputError('No forest here.', 'forest'));
  expect(store.get()).toMatchObject({ problem: { message: 'No forest here.', key: 'forest' }, progress: undefined });
  expect(store.get().result).toBe(result);
  expect(store.get().lastGood).toBe(lastGood);
});

it("leaves none of the old site's figures on show when the new site fails", async () => {
  const { store, finishOne } = await ready();
  store.set({ scenario: scenarioWith({ lat: 61 }) });
  await finishOne(new InputError('No forest here.', 'forest'));
  const { result, plan, picture, problem } = store.get();
  expect([result, plan, picture, problem.key]).toEqual([undefined, undefined, undefined, 'forest']);
});

it('waits for a missing file with no first look left on show, and runs once it comes', async () => {
  const { store, finishOne, finishAll } = await ready();
  store.set({ scenario: scenarioWith({ lat: 61 }) });
  await finishOne();
  store.set({ scenario: scenarioWith({ lat: 62 }, { forest: 'forest.tif' }) });
  expect(await finishAll()).toEqual([]);
  expect(store.get().result).toBeUndefined();
  store.set({ files: new Map([['forest.tif', new Blob()]]) });
  expect(await finishAll()).toEqual(['coarse predict at 62', 'predict at 62', 'plan at 62']);
});
