import { iconButton } from './buttons.js';
import { el } from './dom.js';
import { icon } from './icons.js';
import { inPageWords } from './message.js';

const SHOWN_MS = 6000;

/** Always in the page, since screen readers announce only changes to a region that they already know. */
export const toastRegion: HTMLElement = el('div', { class: 'toasts', role: 'status' });

/** A passing word. An error stays until it is dismissed or replaced, and a lasting one until it is dismissed. */
export function toast(message: string, kind: 'done' | 'error' | 'lasting' = 'done'): void {
  const dismiss = (): void => note.remove();
  const note = el(
    'div',
    { class: `notice card ${kind === 'lasting' ? 'error lasting' : kind}` },
    icon(kind === 'done' ? 'check' : 'alert'),
    el('p', {}, inPageWords(message)),
    iconButton('close', 'Dismiss', dismiss),
  );
  for (const earlier of toastRegion.querySelectorAll('.notice:not(.lasting)')) earlier.remove();
  toastRegion.append(note);
  if (kind === 'done') setTimeout(dismiss, SHOWN_MS);
}
