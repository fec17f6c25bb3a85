export type Child = Node | string | false | undefined;

/** `true` sets an attribute bare; `false` and `undefined` leave it out; a function under `onclick` is a listener. */
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

/** Makes an element. Strings become text nodes, so nothing that a user wrote is ever read as markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...present(children));
  return element;
}

/** A line of small print. */
export function hint(...children: Child[]): HTMLElement {
  return el('p', { class: 'hint' }, ...children);
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

let idCount = 0;

export function newId(): string {
  return `id${++idCount}`;
}

export function isPhoneWidth(): boolean {
  // The same width as in styles/phone.css.
  return matchMedia('(max-width: 900px)').matches;
}
