import { el, newId } from './dom.js';

const GAP_PX = 8;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

export function menuItem(title: string, detail: string, onclick: () => unknown): HTMLButtonElement {
  const text = [el('strong', {}, title), el('span', { class: 'hint' }, detail)];
  return el('button', { type: 'button', class: 'menu-item', onclick }, ...text);
}

export function menuGroup(title: string, items: HTMLElement[]): HTMLElement {
  return el('div', { class: 'menu-group', role: 'group', 'aria-label': title }, el('h3', {}, title), ...items);
}

/** A popover under `opener`. The browser closes it on Escape or a click elsewhere, and gives the focus back. */
export function menu(opener: HTMLButtonElement, label: string, ...children: HTMLElement[]): HTMLElement {
  const popover = el('div', { id: newId(), class: 'menu card', popover: true, role: 'group', 'aria-label': label });
  popover.append(...children);
  opener.popoverTargetElement = popover;
  const items = (): HTMLElement[] =>
    [...popover.querySelectorAll<HTMLElement>('.menu-item:enabled')].filter((item) => item.offsetParent);

  popover.addEventListener('beforetoggle', () => {
    const { bottom, left, width } = opener.getBoundingClientRect();
    popover.style.setProperty('--top', `${bottom + GAP_PX}px`);
    popover.style.setProperty('--centre', `${left + width / 2}px`);
  });
  popover.addEventListener('toggle', () => {
    if (popover.matches(':popover-open')) (items().find((item) => item.ariaPressed === 'true') ?? items()[0])?.focus();
  });
  popover.addEventListener('keydown', (event) => {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    const all = items();
    const focused = all.indexOf(document.activeElement as HTMLElement);
    all.at((focused + STEPS[event.key]) % all.length)?.focus();
  });
  popover.addEventListener('click', (event) => {
    if ((event.target as Element).closest('.menu-item')) popover.hidePopover();
  });
  return popover;
}
