import { InputError, messageOf } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { showDialog } from '../ui/dialog.js';
import { el, hint } from '../ui/dom.js';
import { counted } from '../ui/format.js';
import { icon } from '../ui/icons.js';
import { messageSlot, reveal, showMessage, slotOfKey } from '../ui/message.js';
import { assignFiles, dataFiles } from './assign.js';
import type { Chosen } from './choose.js';
import { groupAlike, likelyRole, ROLES } from './roles.js';

/** Names a layer's files in a line, however many there are. */
export function filesText(paths: readonly string[]): string {
  return baseName(paths[0]) + (paths.length > 1 ? ` and ${counted(paths.length - 1, 'other')}` : '');
}

function roleSelect(path: string): HTMLSelectElement {
  const options = Object.entries(ROLES).map(([value, label]) => el('option', { value }, label));
  const select = el('select', {}, el('option', { value: '' }, 'Do not use'), ...options);
  select.value = likelyRole(path) ?? '';
  return select;
}

/** A file's name is too weak a clue to act on, so the user confirms what each one holds. */
export function askRoles(app: App, chosen: Chosen[]): void {
  const data = dataFiles(chosen);
  const groups = groupAlike(data.map(({ path }) => path)).map((paths) => ({ paths, select: roleSelect(paths[0]) }));
  const slot = messageSlot();

  const use = (): void => {
    const assignments = Object.keys(ROLES).flatMap((key) => {
      const paths = groups.flatMap(({ paths, select }) => (select.value === key ? paths : []));
      return paths.length ? [{ key, items: data.filter(({ path }) => paths.includes(path)) }] : [];
    });
    try {
      if (!assignments.length) throw new InputError('Choose what at least one file holds.');
      assignFiles(app, assignments, chosen);
      dialog.close();
      for (const { key } of assignments.toReversed()) reveal(slotOfKey(key)?.parentElement);
    } catch (error) {
      showMessage(slot, messageOf(error));
    }
  };

  const rows = groups.map(({ paths, select }) =>
    el('label', { class: 'role' }, icon('file'), el('span', {}, filesText(paths)), select),
  );
  const dialog = showDialog(
    data.length > 1 ? 'What do these files hold?' : 'What does this file hold?',
    [...rows, slot, hint('Files are read in your browser. They are not sent anywhere.')],
    [button('Cancel', () => dialog.close()), button('Use', use, { kind: 'primary' })],
  );
}
