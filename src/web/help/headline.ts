import { answer } from '../panel/answer.js';
import { shownWhen } from '../panel/fields.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { el } from '../ui/dom.js';

/** The answer, with the model's limits one click away. */
export function answerWithLimits(app: App): HTMLElement {
  async function open(): Promise<void> {
    const { result } = app.store.get();
    const transmitter = document.querySelectorAll<HTMLElement>('.essentials');
    if (result) await (await import('./limits.js')).showLimits(result.summary, [whole, ...transmitter]);
  }
  const limits = button('Limits', open, { icon: 'help', kind: 'link' });
  limits.classList.add('limits');
  const whole = el(
    'div',
    { class: 'headline' },
    answer(app),
    shownWhen(app, ({ result }) => result, limits),
  );
  return whole;
}
