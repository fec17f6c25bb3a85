import type { Scenario } from '../../scenario/schema.js';
import { shortenedUrls } from '../../scenario/shareable.js';
import { localPaths } from '../files/catalogue.js';
import { linkFragment } from '../state/link.js';
import { SAMPLE_PATHS } from '../state/sample.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { showDialog } from '../ui/dialog.js';
import { type Child, el, hint } from '../ui/dom.js';

function listed(intro: string, items: string[]): Child[] {
  if (!items.length) return [];
  return [el('p', {}, intro), el('ul', { class: 'notes' }, ...items.map((item) => el('li', {}, item)))];
}

function whatItNeeds(scenario: Scenario): Child[] {
  const files = localPaths(scenario).filter((path) => !SAMPLE_PATHS.includes(path));
  const needs = [
    ...listed('The link holds the settings, but not these files. Send them too:', files),
    ...listed('The link leaves out the password or query of these addresses:', shortenedUrls(scenario)),
  ];
  return needs.length ? needs : [el('p', {}, 'The link holds every setting. It needs no files.')];
}

function showLink({ store }: App): void {
  const { scenario, view } = store.get();
  const link = new URL(linkFragment({ scenario, view }), location.href).href;
  const input = el('input', { type: 'text', readonly: true, value: link, 'aria-label': 'Link' });
  input.addEventListener('focus', () => input.select());
  const outcome = el('p', { class: 'hint', role: 'status' });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      outcome.textContent = 'Copied.';
    } catch {
      // Browsers refuse the clipboard to a page that is not served securely.
      input.focus();
      outcome.textContent = 'The link is selected: copy it with your keyboard.';
    }
  };
  const isLocal = /^(127\.0\.0\.1|localhost|\[::1\])$/.test(location.hostname);
  const body = [
    el('div', { class: 'input' }, input),
    ...whatItNeeds(scenario),
    isLocal && hint('Its address is on your own computer. Whoever opens it must be running Forestwave too.'),
  ];
  showDialog('Share these settings', body, [outcome, button('Copy the link', copy, { kind: 'primary', icon: 'link' })]);
}

export function shareButton(app: App): HTMLElement {
  return button('Share', () => showLink(app), { icon: 'link' });
}
