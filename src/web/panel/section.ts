import type { App, State } from '../state/state.js';
import { type Child, el } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { live } from '../ui/live.js';

/** A folded group of settings, whose heading says in a few words how they stand. */
export function section(app: App, title: string, gist: (state: State) => string, ...children: Child[]): HTMLElement {
  const value = live(app, el('span', { class: 'gist hint truncated' }), (state) => [gist(state)], String);
  const summary = el('summary', {}, el('h2', {}, title), value, icon('chevron'));
  return el('details', { class: 'section' }, summary, el('div', { class: 'stack' }, ...children));
}

export function sectionGroup(title: string, sections: HTMLElement[]): HTMLElement {
  const heading = el('p', { 'aria-hidden': 'true' }, title);
  return el('div', { class: 'section-group', role: 'group', 'aria-label': title }, heading, ...sections);
}

/** A lesser fold, inside a section. */
export function fold(title: string, ...children: Child[]): HTMLDetailsElement {
  const summary = el('summary', {}, icon('chevron'), title);
  return el('details', { class: 'fold' }, summary, el('div', { class: 'stack' }, ...children));
}
