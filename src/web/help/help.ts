import { button } from '../ui/buttons.js';
import { showDialog } from '../ui/dialog.js';
import { type Child, el } from '../ui/dom.js';

/** The terms load when they are first asked for, after the first map. */
const loadTerms = (): Promise<typeof import('./terms.js')> => import('./terms.js');

/** To a page of the manual that is shipped with the site. It opens beside the work. */
function manualLink(page: string, text: string): HTMLElement {
  const [name, heading] = page.split('#');
  return el('a', { href: `manual/${name}.html${heading ? `#${heading}` : ''}`, target: '_blank' }, text);
}

/** A sentence for each term that some parts of the page show. */
export async function termList(parts: HTMLElement[]): Promise<Child> {
  // biome-ignore lint/performance/useDomNodeTextContent: it leaves out what is hidden, and keeps cells apart.
  const text = parts.map((part) => part.innerText).join(' ');
  const terms = (await loadTerms()).termsIn(text);
  const entries = terms.flatMap(({ name, meaning, page }) => [
    el('dt', {}, manualLink(page, name)),
    el('dd', {}, meaning),
  ]);
  return terms.length > 0 && el('dl', { class: 'terms' }, ...entries);
}

export function showHelp(title: string, body: Child[], page: string): void {
  const more = [manualLink(page, 'More in the manual'), manualLink('glossary', 'All terms')];
  const dialog = showDialog(title, body, []);
  dialog.classList.add('help');
  dialog.querySelector('footer')?.append(...more);
}

/** Ends a card or a section with a link that explains the terms on show in it at the time. */
export function withHelpLink(part: HTMLElement, page: string): HTMLElement {
  async function explain(): Promise<void> {
    const title = part.getAttribute('aria-label') ?? part.querySelector('h2')?.textContent;
    showHelp(title ?? 'Terms', [await termList([part])], page);
  }
  const opener = button('Terms and manual', explain, { kind: 'link' });
  opener.classList.add('help-link');
  (part.querySelector(':scope > summary + .stack') ?? part).append(opener);
  return part;
}

const REST_MS = 450;
const TIP_WIDTH_PX = 280;

/** Wherever a mouse rests on a term, its sentence appears beside it. Keyboard and touch have the link above. */
export function termTip(): HTMLElement {
  const tip = el('p', { class: 'term-tip card', role: 'tooltip', popover: 'manual' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const hide = (): void => {
    clearTimeout(timer);
    tip.togglePopover(false);
  };

  async function show({ clientX: x, clientY: y, target }: PointerEvent): Promise<void> {
    const { termAt } = await loadTerms();
    const caret = document.caretPositionFromPoint?.(x, y);
    const text = caret?.offsetNode;
    if (!caret || !(text instanceof Text) || !(target as Element).contains(text)) return;
    const term = termAt(text.data, caret.offset);
    if (!term) return;
    tip.replaceChildren(el('strong', {}, term.name), ` ${term.meaning}`);
    tip.togglePopover(true);
    const fitsBelow = y + tip.offsetHeight + 24 < innerHeight;
    tip.style.left = `${Math.max(8, Math.min(x, innerWidth - TIP_WIDTH_PX - 8))}px`;
    tip.style.top = `${fitsBelow ? y + 16 : y - tip.offsetHeight - 12}px`;
  }

  addEventListener('pointermove', (event) => {
    hide();
    const isOnCard = event.target instanceof Element && event.target.closest('.card:not(.help)');
    if (isOnCard && event.pointerType === 'mouse' && !event.buttons) timer = setTimeout(() => show(event), REST_MS);
  });
  for (const type of ['pointerdown', 'keydown', 'wheel']) addEventListener(type, hide, { passive: true });
  return tip;
}
