import { iconButton } from './buttons.js';
import { type Child, el, newId } from './dom.js';

/** Shows a modal dialog, which leaves the page once closed. */
export function showDialog(title: string, body: Child[], actions: HTMLElement[]): HTMLDialogElement {
  const heading = el('h2', { id: newId() }, title);
  const dialog = el('dialog', { class: 'card', 'aria-labelledby': heading.id, onclose: () => dialog.remove() });
  const close = iconButton('close', 'Close', () => dialog.close());
  dialog.append(el('header', {}, heading, close), el('div', { class: 'stack' }, ...body), el('footer', {}, ...actions));
  document.body.append(dialog);
  dialog.showModal();
  actions.at(-1)?.focus();
  return dialog;
}
