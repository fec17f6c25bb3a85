import { InputError, messageOf } from '../../base/errors.js';
import { parseNumber } from '../../formats/text/number.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Question } from '../../settings/questions.js';
import { editScenario, setAt, valueAt } from '../state/edit.js';
import type { App, State } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { type Child, el, fill, hint, newId } from '../ui/dom.js';
import { messageSlot, showMessage } from '../ui/message.js';

export interface Binding<Value> {
  key: string;
  read(scenario: Scenario): Value | undefined;
  write(draft: Scenario, value: Value | undefined): void;
}

/** A control of one scenario key. `read` and `write` stand in where the key's value is not simply the control's. */
interface Field<Value> extends Partial<Binding<Value>> {
  label: string;
  key: string;
  /** Further keys whose errors belong beside this control. */
  alsoKeys?: string[];
  hint?: string;
}

interface TextField<Value> extends Field<Value> {
  unit?: Child;
  /** What a blank stands for. A number with no placeholder may not be left blank. */
  placeholder?: string;
  suggestions?: readonly string[];
  /** Asked beside the box. An answer is the key's new value. */
  question?(scenario: Scenario): Question<unknown> | undefined;
}

export type Choice = readonly [value: string, label: string];

/** Edits the scenario, or shows in `slot` why not. Says whether it did. */
function tryEdit(app: App, slot: HTMLElement, change: (draft: Scenario) => void): boolean {
  try {
    editScenario(app, change);
    showMessage(slot);
    return true;
  } catch (error) {
    showMessage(slot, messageOf(error));
    return false;
  }
}

/** Keeps a control and its key in step. What the user gave stays in the control when it is refused. */
function bind<Value>(
  app: App,
  field: Field<Value>,
  control: HTMLElement,
  access: { get(): Value | undefined; set(value: Value | undefined): void },
): HTMLElement {
  const { key } = field;
  const read = field.read ?? ((scenario) => valueAt<Value>(scenario, key));
  const write = field.write ?? ((draft, value) => setAt(draft, key, value));
  const slot = messageSlot(key, ...(field.alsoKeys ?? []));
  const restore = (): void => {
    access.set(read(app.store.get().scenario));
    showMessage(slot);
  };
  control.id ||= newId();
  control.setAttribute('aria-describedby', slot.id);
  control.addEventListener('change', () => {
    if (tryEdit(app, slot, (draft) => write(draft, access.get()))) restore();
  });
  control.addEventListener('keydown', ({ key }) => key === 'Escape' && restore());
  app.store.watch(({ scenario }) => [read(scenario)], restore);
  return slot;
}

function labelled(field: { label: string; hint?: string }, control: HTMLElement, ...rest: Child[]): HTMLElement {
  const label = el('label', { for: control.id }, field.label);
  return el('div', { class: 'field' }, label, ...rest, field.hint && hint(field.hint));
}

function questionBox<Value>(app: App, field: TextField<Value>, input: HTMLElement, slot: HTMLElement): HTMLElement {
  const box = el('div', { class: 'question', role: 'status' });
  const take = (value: unknown): void => {
    tryEdit(app, slot, (draft) => setAt(draft, field.key, value));
    // The button is gone.
    input.focus();
  };
  app.store.watch(
    ({ scenario }) => [JSON.stringify(field.question?.(scenario))],
    () => {
      const { text, answers = [] } = field.question?.(app.store.get().scenario) ?? {};
      const buttons = answers.map(({ label, value }, i) =>
        button(label, () => take(value), { kind: i ? 'link' : 'plain' }),
      );
      fill(box, text && el('p', {}, text), ...buttons);
    },
  );
  return box;
}

function inputField<Value>(app: App, field: TextField<Value>, parse: (text: string) => Value | undefined): HTMLElement {
  const { placeholder, suggestions, unit } = field;
  const list = suggestions && el('datalist', { id: newId() }, ...suggestions.map((value) => el('option', { value })));
  const input = el('input', { type: 'text', placeholder, list: list?.id, autocomplete: 'off', spellcheck: 'false' });
  const slot = bind(app, field, input, {
    get: () => parse(input.value.trim()),
    set(value) {
      input.value = String(value ?? '');
    },
  });
  const box = el('div', { class: 'input' }, input, unit && el('span', { class: 'unit hint' }, unit), list);
  return labelled(field, input, box, slot, field.question && questionBox(app, field, input, slot));
}

export function textField(app: App, field: TextField<string>): HTMLElement {
  return inputField(app, field, (text) => text || undefined);
}

function typedNumber(text: string): number {
  const value = parseNumber(text);
  if (value !== undefined) return value;
  if (!text.trim()) throw new InputError('Give a number.');
  throw new InputError(`“${text}” is not a plain number. Give one such as 1200 or 1.5.`);
}

export function numberField(app: App, field: TextField<number>): HTMLElement {
  return inputField(app, field, (text) => (!text && field.placeholder ? undefined : typedNumber(text)));
}

/** Replaces a select's options, and adds `value` to them if it is not there. */
export function setChoices(select: HTMLSelectElement, choices: readonly Choice[], value: string): void {
  const all = choices.some(([known]) => known === value) ? choices : [...choices, [value, value] as const];
  const shown = [...select.options].map((option) => [option.value, option.textContent]);
  // Rebuilding would close the list under the user's hand.
  if (JSON.stringify(shown) !== JSON.stringify(all)) {
    fill(select, ...all.map(([value, label]) => el('option', { value }, label)));
  }
  // Chromium's autofill studies the whole page whenever a select is set, even to the value that it has.
  if (select.value !== value) select.value = value;
}

/** A choice whose value is '' leaves the key out. */
export function selectField(app: App, field: Field<string> & { choices: readonly Choice[] }): HTMLElement {
  const select = el('select');
  const slot = bind(app, field, select, {
    get: () => select.value || undefined,
    set: (value) => setChoices(select, field.choices, value ?? ''),
  });
  return labelled(field, select, select, slot);
}

export function checkField(app: App, field: Field<boolean>): HTMLElement {
  const input = el('input', { type: 'checkbox' });
  const slot = bind(app, field, input, {
    get: () => input.checked || undefined,
    set(value) {
      input.checked = Boolean(value);
    },
  });
  const label = el('label', { class: 'check' }, input, field.label);
  return el('div', { class: 'field' }, label, slot, field.hint && hint(field.hint));
}

export function row(...fields: Child[]): HTMLElement {
  return el('div', { class: 'row' }, ...fields);
}

export function shownWhen<T extends HTMLElement>(app: App, test: (state: State) => unknown, element: T): T {
  app.store.watch(
    (state) => [Boolean(test(state))],
    (shown) => element.toggleAttribute('hidden', !shown),
  );
  return element;
}
