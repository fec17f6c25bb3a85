import { expect, it } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { keepParts, problemOf } from '../../../src/web/state/state.js';
import { createStore } from '../../../src/web/state/store.js';

it('removes the part of an item that goes, before its watchers can read the missing item', () => {
  const store = createStore({ scenario: { items: [{ name: 'a' }, { name: 'b' }] } });
  const shown = new Map();
  keepParts(
    { store },
    ({ items }) => items.length,
    (app, index) => {
      app.store.watch(
        ({ scenario }) => [scenario.items[index].name],
        (name) => shown.set(index, name),
      );
      return { remove: () => shown.delete(index) };
    },
  );
  expect([...shown.values()]).toEqual(['a', 'b']);
  store.set({ scenario: { items: [{ name: 'b' }] } });
  expect([...shown.values()]).toEqual(['b']);
});

it('puts a problem beside the option that its message names as the cure', () => {
  expect(problemOf(new InputError('Give it with --forest-crs.', 'forest')).key).toBe('forest.crs');
  expect(problemOf(new InputError('The file is cut short.', 'forest')).key).toBe('forest');
});
