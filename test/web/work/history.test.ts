import { expect, it } from 'vitest';
import { createStore } from '../../../src/web/state/store.js';
import { History } from '../../../src/web/work/history.js';

function started() {
  const store = createStore({ scenario: 'first', files: new Map(), options: [], dragging: false });
  const history = new History(store);
  const edit = (change) => {
    history.act();
    store.set(change);
  };
  return { store, history, edit };
}

it('takes back one change at a time, whether or not those before it ran', () => {
  const { store, history, edit } = started();
  const files = new Map([['a.tif', new Blob()]]);
  edit({ scenario: 'good' });
  edit({ options: ['pinned'] });
  edit({ scenario: 'bad', files });
  history.undo();
  expect(store.get()).toMatchObject({ scenario: 'good', options: ['pinned'], files: new Map() });
  history.undo();
  history.undo();
  expect([store.get().scenario, store.get().options, history.can.get()]).toEqual([
    'first',
    [],
    { undo: false, redo: true },
  ]);
  for (let i = 0; i < 4; i++) history.redo();
  expect(store.get().files).toBe(files);
});

it('makes one step of a drag and of what the page then changes', () => {
  const { store, history, edit } = started();
  for (const scenario of ['near', 'far']) edit({ scenario, dragging: true });
  store.set({ dragging: false });
  store.set({ scenario: 'far, with no name' });
  history.undo();
  expect([store.get().scenario, history.can.get().undo]).toEqual(['first', false]);
  history.redo();
  expect(store.get().scenario).toBe('far, with no name');
});

it('forgets the redo at a new change, but not at a look or at a change of its own', () => {
  const { store, history, edit } = started();
  edit({ scenario: 'second' });
  history.undo();
  store.set({ files: new Map() });
  edit({ view: 'another' });
  expect(history.can.get().redo).toBe(true);
  edit({ scenario: 'third' });
  expect(history.can.get().redo).toBe(false);
});

it('does not ask again for the radius that it takes back, and brings a fit back with its readings', () => {
  const { store, history, edit } = started();
  edit({ readingsPath: 'a.csv' });
  store.set({ calibration: 'fit' });
  edit({ wantsRadius: true });
  store.set({ scenario: 'wider', wantsRadius: false });
  edit({ readingsPath: undefined, calibration: undefined });
  history.undo();
  history.undo();
  expect(store.get()).toMatchObject({ scenario: 'first', wantsRadius: undefined, calibration: 'fit' });
});
