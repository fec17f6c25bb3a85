import { InputError, messageOf } from '../../base/errors.js';
import type { Setting } from '../../base/setting.js';
import { parseNumber } from '../../formats/text/number.js';
import { AREA_PARTS, type KnownArea } from '../../layers/ground/known-area.js';
import { row } from '../panel/fields.js';
import { editScenario } from '../state/edit.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { showDialog } from '../ui/dialog.js';
import { el, hint, newId } from '../ui/dom.js';
import { messageSlot, showMessage } from '../ui/message.js';

/** The parts of an area that are typed, with labels short enough to stand side by side. */
export const LABELS = {
  name: 'Name',
  conductivityMsPerM: 'Conductivity',
  azimuthDeg: 'Azimuth',
  widthDeg: 'Width',
  fromKm: 'From',
  toKm: 'To',
};
export type TypedPart = keyof typeof LABELS;

export const RADIAL_ROWS: TypedPart[][] = [
  ['azimuthDeg', 'widthDeg'],
  ['fromKm', 'toKm'],
];

export const unitOf = (part: TypedPart): string | undefined => (AREA_PARTS[part] as Setting).unit;

function typedValue(part: TypedPart, text: string): string | number | undefined {
  if (part === 'name') return text || undefined;
  const value = parseNumber(text);
  if (value !== undefined) return value;
  throw new InputError(`Give “${LABELS[part]}” as a plain number, in ${unitOf(part)?.replace('°', 'degrees')}.`, part);
}

/** Asks for what a new area still lacks, and adds it. No conductivity is offered, since it has to be a known one. */
export function askForArea(app: App, start: Partial<KnownArea>): void {
  const inputs = new Map<TypedPart, HTMLInputElement>();
  const slot = messageSlot();

  function add(): void {
    try {
      const typed = [...inputs].map(([part, input]) => [part, typedValue(part, input.value.trim())]);
      const area = { ...start, ...Object.fromEntries(typed) };
      editScenario(
        app,
        (draft) => Object.assign(draft, { knownGround: [...(draft.knownGround ?? []), area] }),
        () => ({ sketch: undefined }),
      );
      dialog.close();
    } catch (error) {
      showMessage(slot, messageOf(error));
      if (error instanceof InputError) inputs.get(error.key?.split('.').pop() as TypedPart)?.focus();
    }
  }

  function field(part: TypedPart): HTMLElement {
    const onkeydown = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter') return;
      // Otherwise the key goes on to press the button that gets the focus back.
      event.preventDefault();
      add();
    };
    const inputmode = part === 'name' ? 'text' : 'decimal';
    const input = el('input', { id: newId(), type: 'text', inputmode, value: start[part], onkeydown });
    inputs.set(part, input);
    const unit = unitOf(part);
    const box = el('div', { class: 'input' }, input, unit && el('span', { class: 'unit hint' }, unit));
    return el('div', { class: 'field' }, el('label', { for: input.id }, LABELS[part]), box);
  }

  const rows: TypedPart[][] = [...(start.polygon ? [] : RADIAL_ROWS), ['conductivityMsPerM', 'name']];
  const about = start.polygon
    ? 'It holds for the land within the outline. Water stays water.'
    : 'From where the transmitter now stands, and from true north. Half the width lies on each side.';
  const dialog = showDialog(
    start.polygon ? 'What is the ground in this area?' : 'Add a stretch of a radial',
    [...rows.map((parts) => row(...parts.map(field))), slot, hint(about)],
    [button('Back', () => dialog.close()), button('Add', add, { kind: 'primary' })],
  );
  [...inputs.values()].find((input) => !input.value)?.focus();
}
