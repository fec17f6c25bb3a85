import { layerName } from '../../layers/all.js';
import { takeBack } from '../state/first-look.js';
import type { App, SetAside } from '../state/state.js';
import { button } from '../ui/buttons.js';
import type { Child } from '../ui/dom.js';

/** The title, text and buttons of the notice that the user's files are not in use. */
export function setAsideWords(app: App, setAside: SetAside): [string, string, ...Child[]] {
  const names = new Intl.ListFormat('en-GB').format(setAside.keys.map(layerName));
  return [
    'This is a first look: your files do not reach here',
    `Built-in data and defaults stand in for your ${names}.`,
    button('Back to my files', () => takeBack(app, app.store.get().setAside ?? setAside), { kind: 'primary' }),
    button('Stay here', () => app.store.set({ setAside: undefined })),
  ];
}
