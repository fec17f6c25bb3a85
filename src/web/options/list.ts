import { messageOf } from '../../base/errors.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import { scenarioAfresh } from '../files/open.js';
import type { PinnedOption } from '../state/computed.js';
import { positionText } from '../state/position.js';
import { type App, setView } from '../state/state.js';
import { button, iconButton } from '../ui/buttons.js';
import { el, fill, hint, newId } from '../ui/dom.js';
import { rounded } from '../ui/format.js';
import { messageSlot, showMessage } from '../ui/message.js';
import { chosenOption, isSamePlan, without, withRenamed } from './pinned.js';

function gistOf({ scenario: { transmitter } }: PinnedOption): string {
  const power = `${rounded(powerKwOfTransmitter(transmitter), 4)} kW`;
  return `${transmitter.frequencyKHz} kHz · ${power} · ${positionText(transmitter, 2)}`;
}

function optionRow(app: App, index: number, group: string, onRemoved: () => void): HTMLElement {
  const { store } = app;
  const slot = messageSlot();
  const radio = el('input', { type: 'radio', name: group, onchange: () => setView(app, { option: index }) });
  const name = el('input', { type: 'text', maxlength: 60, autocomplete: 'off', 'aria-describedby': slot.id });
  name.ariaLabel = `Name of option ${index + 1}`;
  const showName = (): void => {
    name.value = store.get().options[index]?.name ?? '';
    showMessage(slot);
  };
  name.addEventListener('keydown', ({ key }) => key === 'Escape' && showName());
  name.addEventListener('change', () => {
    try {
      store.set(withRenamed(store.get(), index, name.value));
    } catch (error) {
      showMessage(slot, messageOf(error));
    }
  });
  const goBack = (): void => {
    const { scenario, files } = store.get().options[index];
    store.set({ ...scenarioAfresh(scenario), files });
    name.focus();
  };
  const back = button('Go back', goBack, { kind: 'link' });
  const remove = iconButton('close', 'Remove', () => {
    store.set(without(store.get(), index));
    onRemoved();
  });
  const gist = hint();
  store.watch(
    ({ options }) => [options[index]],
    (option) => {
      if (!option) return;
      showName();
      fill(gist, gistOf(option));
      radio.ariaLabel = `Compare with ${option.name}`;
      back.ariaLabel = `Go back to ${option.name}`;
      remove.ariaLabel = `Remove ${option.name}`;
    },
  );
  store.watch(
    (state) => [state.options[index], chosenOption(state), state.scenario, state.files],
    (option, chosen, scenario, files) => {
      radio.checked = option === chosen;
      back.hidden = !option || isSamePlan(option, { scenario, files });
    },
  );
  return el('li', {}, radio, el('div', { class: 'input' }, name), remove, gist, back, slot);
}

/** The pinned options. `onRemoved` must give the focus a new home. */
export function optionList(app: App, onRemoved: () => void): HTMLElement {
  const list = el('ul', { class: 'pinned', 'aria-label': 'Pinned options' });
  const group = newId();
  let life = new AbortController();
  app.store.watch(
    ({ options }) => [options.length],
    (length) => {
      life.abort();
      life = new AbortController();
      const scoped = { ...app, store: app.store.until(life.signal) };
      fill(list, ...Array.from({ length }, (_, index) => optionRow(scoped, index, group, onRemoved)));
    },
  );
  return list;
}
