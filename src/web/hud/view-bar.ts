import { type App, setView } from '../state/state.js';
import type { ViewName } from '../state/view-settings.js';
import { el } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { menu, menuGroup, menuItem } from '../ui/menu.js';
import { segmented } from '../ui/segmented.js';
import { VIEWS } from '../views/views.js';

/** These have a tab where there is room. All are in the menu. */
const TABBED: ViewName[] = ['field', 'service', 'difference', 'forest-loss'];

export function viewBar(app: App): HTMLElement {
  const choose = (name: ViewName): void => setView(app, { name });
  const tabs = segmented<ViewName>('View', Object.fromEntries(TABBED.map((name) => [name, VIEWS[name].title])), choose);
  const items = new Map<ViewName, HTMLElement>();
  const groups = new Map<string, HTMLElement>();
  for (const name of Object.keys(VIEWS) as ViewName[]) {
    const { title, about, group } = VIEWS[name];
    const item = menuItem(title, about, () => choose(name));
    items.set(name, item);
    if (!groups.has(group)) groups.set(group, menuGroup(group, []));
    groups.get(group)?.append(item);
  }
  const current = el('span', { class: 'current' });
  const others = el('span', { class: 'others' }, 'More');
  const more = el('button', { type: 'button', class: 'more' }, others, current, icon('chevron'));
  const list = menu(more, 'Views', ...groups.values());
  list.classList.add('wide');

  app.store.watch(
    ({ view }) => [view.name],
    (chosen) => {
      tabs.show(chosen);
      for (const [name, item] of items) item.ariaPressed = String(name === chosen);
      current.textContent = VIEWS[chosen].title;
      more.ariaLabel = `More views. Now: ${VIEWS[chosen].title}`;
      more.classList.toggle('chosen', !TABBED.includes(chosen));
    },
  );
  return el('nav', { class: 'view-bar card', 'aria-label': 'Views' }, tabs.element, more, list);
}
