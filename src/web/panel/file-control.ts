import { messageOf } from '../../base/errors.js';
import { filesText } from '../files/ask-roles.js';
import { assignFiles, dataFiles } from '../files/assign.js';
import { type Chosen, pickFiles } from '../files/choose.js';
import { acceptDropOn } from '../files/drop.js';
import { takeSidecars } from '../files/open.js';
import type { App, State } from '../state/state.js';
import { button, iconButton } from '../ui/buttons.js';
import { type Child, el, fill } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { messageSlot, showMessage } from '../ui/message.js';
import { shownWhen } from './fields.js';

interface FileControl {
  label: string;
  /** The scenario key that takes the files. */
  key: string;
  paths(state: State): readonly string[] | undefined;
  remove(): void;
  /** The control for a plain value, shown while there are no files. */
  otherwise?: HTMLElement;
  hint?: string;
}

/** A setting that can come from files, by the picker or by a drop on it. `details` follow while it has some. */
export function fileControl(app: App, control: FileControl, ...details: Child[]): HTMLElement {
  const { label, key, paths, otherwise, hint } = control;
  const slot = messageSlot(key);
  const use = (chosen: Chosen[]): void => {
    try {
      if (chosen.length && !takeSidecars(app, chosen)) assignFiles(app, [{ key, items: dataFiles(chosen) }], chosen);
    } catch (error) {
      showMessage(slot, messageOf(error));
    }
  };
  const load = button('Load…', async () => use(await pickFiles()), { kind: 'link' });
  load.ariaLabel = `Load ${label.toLowerCase()}`;

  const name = el('span', { class: 'truncated' });
  const remove = iconButton('close', `Remove ${label.toLowerCase()}`, () => {
    control.remove();
    load.focus();
  });
  app.store.watch(
    (state) => [paths(state)?.join('\n')],
    (list = '') => {
      fill(name, filesText(list.split('\n')));
      name.title = list;
      showMessage(slot);
    },
  );

  // The group's heading already names it.
  otherwise?.querySelector('label')?.classList.add('unseen');
  const lacksFiles = (state: State): boolean => !paths(state);
  const chip = el('div', { class: 'chip' }, icon('file'), name, remove);
  const group = el(
    'div',
    { class: 'file-control', role: 'group', 'aria-label': label },
    el('header', {}, el('h3', {}, label), load),
    otherwise && shownWhen(app, lacksFiles, otherwise),
    shownWhen(app, paths, chip),
    slot,
    hint && shownWhen(app, lacksFiles, el('p', { class: 'hint' }, hint)),
    shownWhen(app, paths, el('div', { class: 'stack tight' }, ...details)),
  );
  acceptDropOn(group, use);
  return group;
}
