import { el, newId } from './dom.js';

/** The library's messages name command-line flags as the cure. These are the same settings' names here. */
const CONTROL_OF_FLAG: [RegExp, string][] = [
  [/-legend$/, 'Legend'],
  [/-crs$/, 'Projection'],
  [/-unit$/, 'Unit'],
  [/-nodata$/, 'No data'],
  [/-band$/, 'Band'],
  [/-variable$/, 'Variable'],
  [/^--periods$/, 'Periods'],
  [/^--monthly-means$/, 'Monthly means'],
  [/^--permittivity$/, 'Permittivity'],
];

export function inPageWords(message: string): string {
  return message.replace(/--[a-z][a-z-]+/g, (flag) => {
    const control = CONTROL_OF_FLAG.find(([pattern]) => pattern.test(flag));
    return control ? `“${control[1]}”` : flag;
  });
}

/** The place for a control's errors. A failed run's message goes to the slot whose `keys` fit it best. */
export function messageSlot(...keys: string[]): HTMLElement {
  return el('p', { id: newId(), class: 'message', role: 'alert', 'data-keys': keys.join(' ') });
}

/** Shows a message, or clears it, and marks the control that it describes. */
export function showMessage(slot: HTMLElement, message = ''): void {
  slot.textContent = inPageWords(message);
  for (const control of slot.parentElement?.querySelectorAll(`[aria-describedby~="${slot.id}"]`) ?? []) {
    control.ariaInvalid = message ? 'true' : null;
  }
}

/** The slot of this key or, failing that, of the nearest key that holds it. */
export function slotOfKey(key: string): HTMLElement | undefined {
  const names = key.replace(/\[(\d+)\]/g, '.$1').split('.');
  const slots = [...document.querySelectorAll<HTMLElement>('[data-keys]')].filter((slot) => !slot.closest('[hidden]'));
  for (; names.length; names.pop()) {
    const slot = slots.find(({ dataset }) => dataset.keys?.split(' ').includes(names.join('.')));
    if (slot) return slot;
  }
  return undefined;
}

/** Opens whatever is folded around an element, and scrolls to it. */
export function reveal(element: HTMLElement | null | undefined): void {
  if (!element) return;
  for (let fold = element.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null) {
    fold.open = true;
  }
  element.scrollIntoView({ block: 'nearest' });
}
