import { el } from './dom.js';
import { type IconName, icon } from './icons.js';

interface ButtonLook {
  icon?: IconName;
  kind?: 'primary' | 'plain' | 'link';
}

/** One with an icon keeps its name where a narrow screen hides the words. */
export function button(label: string, onclick: () => unknown, look: ButtonLook = {}): HTMLButtonElement {
  const attributes = {
    type: 'button',
    class: `button ${look.kind ?? 'plain'}`,
    onclick,
    'aria-label': look.icon && label,
  };
  return el('button', attributes, look.icon && icon(look.icon), el('span', { class: 'label' }, label));
}

export function iconButton(name: IconName, label: string, onclick: () => unknown): HTMLButtonElement {
  return el('button', { type: 'button', class: 'icon-button', 'aria-label': label, title: label, onclick }, icon(name));
}
