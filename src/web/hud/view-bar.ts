import { type App, setView } from '../state/state.js';
import type { ViewName } from '../state/view-settings.js';
import { el } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { menu, menuGroup, menuItem } from '../ui/menu.js';
import { segmented } from '../ui/segmented.js';
import { isNightView, VIEWS } from '../views/views.js';

/** These have a tab where there is room. All are in the menu. */
const TABBED: Record<'day' | 'night', ViewName[]> = {
  day: ['field', 'service', 'difference', 'forest-loss'],
  night: ['night-service', 'sky-wave', 'night-limit'],
};

/** Goes back to the view that was last seen by day, or by night. */
function dayNightSwitch(app: App): HTMLElement {
  const last = { day: TABBED.day[0], night: TABBED.night[0] };
  const { element, show } = segmented('Day or night', { day: 'Day', night: 'Night' }, (hours) =>
    setView(app, { name: last[hours] }),
  );
  element.classList.add('hours');
  app.store.watch(
    ({ view }) => [view.name],
    (name) => {
      const hours = isNightView(name) ? 'night' : 'day';
      last[hours] = name;
      show(hours);
    },
  );
  return element;
}

export function viewBar(app: App): HTMLElement {
  const choose = (name: ViewName): void => setView(app, { name });
  const tabsOf = (names: ViewName[]): ReturnType<typeof segmented<ViewName>> =>
    segmented('View', Object.fromEntries(names.map((name) => [name, VIEWS[name].title])), choose);
  const dayTabs = tabsOf(TABBED.day);
  const nightTabs = tabsOf(TABBED.night);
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
      for (const tabs of [dayTabs, nightTabs]) {
        tabs.show(chosen);
        tabs.element.hidden = isNightView(chosen) !== (tabs === nightTabs);
      }
      for (const [name, item] of items) item.ariaPressed = String(name === chosen);
      current.textContent = VIEWS[chosen].title;
      more.ariaLabel = `More views. Now: ${VIEWS[chosen].title}`;
      more.classList.toggle('chosen', !Object.values(TABBED).flat().includes(chosen));
    },
  );
  return el(
    'nav',
    { class: 'view-bar card', 'aria-label': 'Views' },
    dayNightSwitch(app),
    dayTabs.element,
    nightTabs.element,
    more,
    list,
  );
}
