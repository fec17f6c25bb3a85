import type { Scenario } from '../../scenario/schema.js';
import { type App, keepParts } from '../state/state.js';
import { el } from '../ui/dom.js';

/** One element for each item of a list in the scenario. */
export function repeated(
  app: App,
  count: (scenario: Scenario) => number,
  make: (app: App, index: number) => HTMLElement,
): HTMLElement {
  const list = el('div', { class: 'repeated stack' });
  keepParts(app, count, (scoped, index) => list.appendChild(make(scoped, index)));
  return list;
}
