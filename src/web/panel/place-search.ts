import { messageOf } from '../../base/errors.js';
import type { Place } from '../../formats/builtin/places.js';
import { readBuiltin } from '../engine/builtin.js';
import { goToPlace } from '../state/place.js';
import type { App } from '../state/state.js';
import { el, fill, newId } from '../ui/dom.js';
import { counted } from '../ui/format.js';
import { messageSlot, showMessage } from '../ui/message.js';

const MOST_SUGGESTIONS = 6;
const KEY_STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

/** A combobox of towns, as WAI-ARIA describes one. The index of names loads with the first letter. */
class PlaceSearch {
  readonly list = el('ul', {
    id: newId(),
    class: 'suggestions card',
    role: 'listbox',
    'aria-label': 'Towns',
    hidden: true,
  });
  readonly slot = messageSlot('transmitter.place');
  readonly status = el('p', { class: 'unseen', role: 'status' });
  readonly input = el('input', {
    id: newId(),
    type: 'text',
    role: 'combobox',
    placeholder: 'Find a town…',
    autocomplete: 'off',
    spellcheck: 'false',
    'aria-autocomplete': 'list',
    'aria-expanded': 'false',
    'aria-controls': this.list.id,
    'aria-describedby': this.slot.id,
  });
  private readonly app: App;
  private places: Place[] = [];
  private active = 0;
  /** The search for the text as it now stands, which Enter waits for. */
  private searching: Promise<void> = Promise.resolve();

  constructor(app: App) {
    this.app = app;
    this.input.addEventListener('input', () => this.search());
    this.input.addEventListener('keydown', (event) => this.onKey(event));
    this.input.addEventListener('blur', () => this.show([]));
    // A press on the list must not take the focus, which would close it.
    this.list.addEventListener('mousedown', (event) => event.preventDefault());
  }

  private search(): void {
    this.searching = this.suggest(this.input.value).catch((error) => showMessage(this.slot, messageOf(error)));
  }

  private async suggest(text: string): Promise<void> {
    const { regionLabel, suggestPlaces } = await import('../../formats/builtin/place-search.js');
    const places = text.trim() ? await suggestPlaces(text, readBuiltin, MOST_SUGGESTIONS) : [];
    if (text !== this.input.value || document.activeElement !== this.input) return;
    this.show(places, places.map(regionLabel));
    showMessage(
      this.slot,
      text.trim() && !places.length
        ? 'No town of 5,000 people or more has that name. Try its local name, or give its position.'
        : '',
    );
  }

  private show(places: Place[], regions: string[] = []): void {
    this.places = places;
    const options = places.map((place, i) => {
      const attributes = { id: `${this.list.id}-${i}`, role: 'option', onclick: () => this.choose(place) };
      return el('li', attributes, el('strong', {}, place.name), ' ', el('span', { class: 'hint' }, regions[i]));
    });
    fill(this.list, ...options);
    fill(this.status, places.length > 0 && counted(places.length, 'suggestion'));
    this.list.hidden = !places.length;
    this.input.ariaExpanded = String(places.length > 0);
    this.activate(0);
  }

  private activate(index: number): void {
    this.active = index;
    const options = [...this.list.children];
    for (const [i, option] of options.entries()) option.ariaSelected = String(i === index);
    if (options[index]) this.input.setAttribute('aria-activedescendant', options[index].id);
    else this.input.removeAttribute('aria-activedescendant');
    options[index]?.scrollIntoView({ block: 'nearest' });
  }

  private choose(place: Place): void {
    this.input.value = '';
    this.show([]);
    goToPlace(this.app, place);
    fill(this.status, `The transmitter is now at ${place.name}, ${place.region.country}.`);
  }

  private async onKey(event: KeyboardEvent): Promise<void> {
    const count = this.places.length;
    if (event.isComposing) return;
    if (event.key in KEY_STEPS) {
      event.preventDefault();
      if (count) this.activate((this.active + KEY_STEPS[event.key] + count) % count);
      else this.search();
    } else if (event.key === 'Escape') {
      if (!count) this.input.value = '';
      this.show([]);
      showMessage(this.slot);
    } else if (event.key === 'Enter') {
      if (!count) this.search();
      await this.searching;
      if (this.places.length) this.choose(this.places[this.active]);
    }
  }
}

export function placeSearch(app: App): HTMLElement {
  const { input, list, slot, status } = new PlaceSearch(app);
  const label = el('label', { for: input.id }, 'Place');
  return el('div', { class: 'field' }, label, el('div', { class: 'input' }, input, list, status), slot);
}
