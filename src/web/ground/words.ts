import { spoken } from '../../base/words.js';
import { GUESSED_MS_PER_M, isGroundGuessed } from '../../layers/ground/guess.js';
import { hasKnownGround } from '../../layers/ground/known-area.js';
import { groundTypeOf } from '../../layers/ground/value.js';
import { GROUND_TYPES } from '../../physics/ground.js';
import type { Scenario } from '../../scenario/schema.js';
import { filesOfLayer } from '../state/long-forms.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { type Child, el } from '../ui/dom.js';
import { rounded } from '../ui/format.js';
import { reveal, slotOfKey } from '../ui/message.js';

/** The land's conductivity in a few words, with its number wherever it has one. */
export function conductivityGist(scenario: Scenario): string {
  const { conductivityScale: scale = 1 } = scenario;
  const scaled = scale === 1 ? '' : ` × ${rounded(scale)}`;
  return baseGist(scenario) + scaled + (hasKnownGround(scenario) ? ' · known areas' : '');
}

function baseGist(scenario: Scenario): string {
  const { conductivity } = scenario;
  if (isGroundGuessed(scenario)) return `${GUESSED_MS_PER_M} mS/m, a guess`;
  if (filesOfLayer(scenario, 'conductivity')) return 'From files';
  const text = String(conductivity);
  const type = groundTypeOf(text);
  if (type) return `${spoken(type)}, ${rounded(GROUND_TYPES[type].conductivitySPerM * 1e3)} mS/m`;
  return /\d$/.test(text) ? `${text} S/m` : text;
}

/** Goes beside the area served, and leads to the conductivity's box. */
export function guessNote({ store }: App, scenario: Scenario): Child {
  if (!isGroundGuessed(scenario)) return undefined;
  const open = (): void => {
    store.set({ settingsOpen: true });
    const field = slotOfKey('conductivity')?.parentElement;
    reveal(field);
    field?.querySelector('input')?.focus();
  };
  const text = `${hasKnownGround(scenario) ? 'The rest of the' : 'The'} ground is a guess: ${GUESSED_MS_PER_M} mS/m. `;
  return el('p', { class: 'hint guess' }, text, button('Set it', open, { kind: 'link' }));
}
