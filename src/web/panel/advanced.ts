import { SCENARIO_KEYS } from '../../scenario/schema.js';
import type { App } from '../state/state.js';
import { el } from '../ui/dom.js';
import { row } from './fields.js';
import { section } from './section.js';
import { sectionControls, settingControl } from './setting.js';

/** A number that the library chooses when it is left blank. The blank then shows what was chosen. */
function automaticField(app: App, key: 'radials' | 'stepM' | 'pixelM'): HTMLElement {
  const field = settingControl(app, key, SCENARIO_KEYS[key]);
  app.store.watch(
    ({ result }) => [result?.coarse ? undefined : result?.summary.scenario[key]],
    (used) => field.querySelector('input')?.setAttribute('placeholder', used ? String(Math.round(used)) : 'Auto'),
  );
  return field;
}

function basemapSwitch({ store }: App): HTMLElement {
  const input = el('input', { type: 'checkbox', onchange: () => store.set({ onlineBasemap: input.checked }) });
  const hint = el('p', { class: 'hint' }, 'Asks openstreetmap.org for tiles, which tells it where you are looking.');
  return el('div', { class: 'field' }, el('label', { class: 'check' }, input, 'Online basemap'), hint);
}

export function advancedSection(app: App): HTMLElement {
  return section(
    app,
    'Advanced',
    ({ scenario }) => (scenario.method === 'millington' ? 'Millington' : 'Full wave'),
    row(
      settingControl(app, 'name', SCENARIO_KEYS.name),
      settingControl(app, 'transmitter.name', SCENARIO_KEYS.transmitter.parts.name),
    ),
    ...sectionControls(app, 'Model'),
    ...sectionControls(app, 'Output', {
      radials: automaticField(app, 'radials'),
      stepM: automaticField(app, 'stepM'),
      pixelM: automaticField(app, 'pixelM'),
    }),
    basemapSwitch(app),
  );
}
