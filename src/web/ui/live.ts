import type { App, State } from '../state/state.js';
import { type Child, fill } from './dom.js';

/** Fills `element` with what `render` gives: now, and whenever a selected value changes. */
export function live<Values extends [unknown, ...unknown[]]>(
  { store }: App,
  element: HTMLElement,
  select: (state: State) => Values,
  render: (...values: Values) => Child | Child[],
): HTMLElement {
  store.watch(select, (...values) => fill(element, ...[render(...values)].flat()));
  return element;
}
