import { messageOf } from '../../base/errors.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { showDialog } from '../ui/dialog.js';
import { el, hint } from '../ui/dom.js';
import { counted } from '../ui/format.js';
import { toast } from '../ui/toast.js';
import { blobKeysOf, randomKey, type WorkRecord } from './record.js';
import { clearShelf, deleteSlot, readSlots, type Slot } from './shelf.js';
import { reopenOn } from './tab.js';

function detailOf(record: WorkRecord): string {
  const when = new Date(record.savedMs).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
  const fileCount = blobKeysOf(record).length;
  const optionCount = record.options.length;
  const parts = [when, fileCount && counted(fileCount, 'file'), optionCount && counted(optionCount, 'option')];
  return parts.filter(Boolean).join(' · ');
}

/** Nothing brings deleted work back, so the button must be pressed twice. */
function deleteButton(label: string, remove: () => Promise<unknown>, kind: 'link' | 'plain'): HTMLElement {
  const again = 'Delete for good';
  const press = (): void => {
    if (control.textContent === again) remove().catch((error) => toast(messageOf(error), 'error'));
    control.textContent = again;
  };
  const control = button(label, press, { kind });
  control.addEventListener('blur', () => control.replaceChildren(label));
  return control;
}

function slotRow({ keeper }: App, slot: Slot): HTMLElement {
  const { id, record } = slot;
  const title = el('strong', { class: 'truncated' }, record?.title ?? 'Work that cannot be opened');
  const words = el('div', {}, title, hint(record ? detailOf(record) : slot.fault));
  if (id === keeper.id) return el('li', {}, words, hint('In this tab'));
  const open = record && button('Open', () => keeper.stop().then(() => reopenOn(id)), { kind: 'link' });
  const remove = deleteButton('Delete', () => deleteSlot(id).then(() => row.remove()), 'link');
  const row: HTMLElement = el('li', {}, words, open, remove);
  return row;
}

/** The work that this browser holds, with the ways to leave it and to clear it. */
export async function showSavedWork(app: App): Promise<void> {
  const slots = await readSlots().catch(() => undefined);
  const startAfresh = (): Promise<void> => app.keeper.stop().then(() => reopenOn(randomKey()));
  const clearAll = (): Promise<void> => app.keeper.stop().then(clearShelf).then(startAfresh);
  const intro = slots
    ? 'Your work and its files are saved in this browser as you go, and sent nowhere. Starting afresh keeps them.'
    : 'This browser refuses storage, so nothing is saved. Export a project to keep your work.';
  const list = slots?.length
    ? el('ul', { class: 'saved-work' }, ...slots.map((slot) => slotRow(app, slot)))
    : undefined;
  const clear = list ? [deleteButton('Delete all', clearAll, 'plain')] : [];
  showDialog(
    'Saved work',
    [el('p', {}, intro), list ?? hint('Nothing is saved yet.')],
    [...clear, button('Start afresh', startAfresh, { kind: 'primary' })],
  );
}
