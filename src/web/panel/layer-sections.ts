import { spoken } from '../../base/words.js';
import type { LayerKey } from '../../layers/all.js';
import { isBuiltin } from '../../layers/first-look.js';
import { basalAreaM2PerHa } from '../../physics/stand.js';
import type { Scenario } from '../../scenario/schema.js';
import { SETTINGS } from '../../settings/all.js';
import { groundControls } from '../ground/controls.js';
import { conductivityGist } from '../ground/words.js';
import { filesOfLayer } from '../state/long-forms.js';
import { sampleLayers } from '../state/sample.js';
import type { App, State } from '../state/state.js';
import { el } from '../ui/dom.js';
import { rounded } from '../ui/format.js';
import { checkField, row, shownWhen } from './fields.js';
import { section } from './section.js';
import { sectionControls, settingControl } from './setting.js';
import { terrainSampleButton } from './terrain-sample.js';

/** A stand of the basal area that the canopy curves describe, to start from. */
const TYPICAL_STAND = { trunkDiameterM: 0.2, spacingM: 3.72 };

function gistOf(scenario: Scenario, key: LayerKey, unit = ''): string {
  if (sampleLayers(scenario).includes(key)) return 'Sample';
  if (isBuiltin(scenario[key])) return 'Built-in';
  if (filesOfLayer(scenario, key)) return 'From files';
  const value = [scenario[key] ?? []].flat().join(', ');
  return /\d$/.test(value) ? value + unit : spoken(value);
}

function standFields(app: App): HTMLElement {
  const areaNote = el('p', { class: 'hint' });
  app.store.watch(
    ({ scenario }) => [scenario.stand && basalAreaM2PerHa(scenario.stand)],
    (area = 0) => areaNote.replaceChildren(`A basal area of ${rounded(area)} m²/ha.`),
  );
  const parts = Object.entries(SETTINGS.stand.parts);
  const sizes = row(...parts.map(([name, part]) => settingControl(app, `stand.${name}`, part)));
  const use = checkField(app, {
    label: 'Give trunk diameter and spacing instead',
    key: 'stand',
    read: (scenario) => Boolean(scenario.stand),
    write: (draft, on) => Object.assign(draft, { stand: on && TYPICAL_STAND, basalArea: undefined }),
  });
  return el(
    'div',
    { class: 'stack tight' },
    use,
    shownWhen(app, ({ scenario }) => scenario.stand, el('div', {}, sizes, areaNote)),
  );
}

function forestGist({ scenario }: State): string {
  if (scenario.noForest) return 'Left out';
  const height = filesOfLayer(scenario, 'canopyHeight') ? '' : ` · ${gistOf(scenario, 'canopyHeight', ' m')} tall`;
  return gistOf(scenario, 'forest', '%') + height;
}

export function forestSection(app: App): HTMLElement {
  return section(app, 'Forest', forestGist, ...sectionControls(app, 'Forest', { stand: standFields(app) }));
}

export function temperatureSection(app: App): HTMLElement {
  const gist = ({ scenario, result }: State): string => {
    if (scenario.temperature === undefined) return 'Night and day';
    const count = result?.summary.periods.length ?? 0;
    const periods = count > 1 && filesOfLayer(scenario, 'temperature') ? ` · ${count} periods` : '';
    return gistOf(scenario, 'temperature', ' °C') + periods;
  };
  // The offset lies on the timeline.
  return section(app, 'Temperature', gist, ...sectionControls(app, 'Temperature', { temperatureOffsetC: false }));
}

export function groundSection(app: App): HTMLElement {
  const gist = ({ scenario }: State): string =>
    `${conductivityGist(scenario)} · ${spoken(scenario.seaType).toLowerCase()}`;
  return section(app, 'Ground', gist, ...sectionControls(app, 'Ground', groundControls(app)), terrainSampleButton(app));
}
