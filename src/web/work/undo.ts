import type { History } from './history.js';

/** Neither `input` nor a pointer's moves, which come many times in one drag. */
const ACTS = ['pointerdown', 'keydown', 'click', 'change', 'drop', 'hashchange'];
const NO_TEXT = ['checkbox', 'radio', 'range', 'button', 'file'];

function takesText(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return !NO_TEXT.includes(target.type);
  return target instanceof HTMLTextAreaElement;
}

function commandOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // On a Cyrillic or Greek keyboard it is the key's place that counts.
  const letter = /^[a-z]$/i.test(key) ? key.toLowerCase() : code.replace('Key', '').toLowerCase();
  if (letter === 'z') return shiftKey ? 'redo' : 'undo';
  return letter === 'y' && ctrlKey ? 'redo' : undefined;
}

/** Tells the history of the user's acts, and gives it the usual keys. */
export function listenForUndo(history: History): void {
  for (const type of ACTS) {
    addEventListener(type, (event) => (event as KeyboardEvent).repeat || history.act(), { capture: true });
  }
  addEventListener('keydown', (event) => {
    const command = commandOf(event);
    if (!command || takesText(event.target) || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    history[command]();
  });
}
