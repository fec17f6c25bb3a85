import { expect, it } from 'vitest';
import { createStore } from '../../../src/web/state/store.js';

function valuesOf(store, key) {
  const seen = [];
  store.watch(
    (state) => [state[key]],
    (value) => seen.push(value),
  );
  return seen;
}

it('tells a watcher at once, and then only of changes to what it selects', () => {
  const store = createStore({ a: 1, b: 1 });
  const seen = valuesOf(store, 'a');
  store.set({ b: 2 });
  store.set({ a: 3 });
  expect(seen).toEqual([1, 3]);
});

it('shows later watchers only where a chain of changes ends', () => {
  const store = createStore({ a: 1 });
  store.watch(
    ({ a }) => [a],
    (a) => a > 10 && store.set({ a: 10 }),
  );
  const seen = valuesOf(store, 'a');
  store.set({ a: 99 });
  expect(seen).toEqual([1, 10]);
});

it('ends the watchers of an inner part with the outer part', () => {
  const store = createStore({ a: 1 });
  const outer = new AbortController();
  const seen = valuesOf(store.until(outer.signal).until(new AbortController().signal), 'a');
  store.set({ a: 2 });
  outer.abort();
  store.set({ a: 3 });
  expect(seen).toEqual([1, 2]);
});
