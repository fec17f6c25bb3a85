import { el, newId } from './dom.js';

interface Segmented<Value> {
  element: HTMLElement;
  /** Marks a value as chosen; none, if it is not among the choices. */
  show(value: Value): void;
}

/** A few choices side by side. They are radio buttons, so the arrow keys move among them. */
export function segmented<Value extends string>(
  label: string,
  choices: Partial<Record<Value, string>>,
  onChoose: (value: Value) => void,
): Segmented<Value> {
  const name = newId();
  const values = Object.keys(choices) as Value[];
  const inputs = values.map((value) => el('input', { type: 'radio', name, value, onchange: () => onChoose(value) }));
  const labels = values.map((value, i) => el('label', {}, inputs[i], el('span', {}, choices[value])));
  return {
    element: el('div', { class: 'segmented', role: 'radiogroup', 'aria-label': label }, ...labels),
    show(value) {
      for (const input of inputs) input.checked = input.value === value;
    },
  };
}
