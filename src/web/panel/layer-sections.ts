import { CANOPY_CURVES } from '../../physics/canopy.js';
import { GROUND_TYPE_NAMES, GROUND_TYPES } from '../../physics/ground.js';
import { basalAreaM2PerHa } from '../../physics/stand.js';
import type { LayerKey, Scenario } from '../../scenario/schema.js';
import { editScenario, setAt } from '../state/edit.js';
import { filesOfLayer, setLayer } from '../state/long-forms.js';
import { sampleLayers } from '../state/sample.js';
import type { App, State } from '../state/state.js';
import { el } from '../ui/dom.js';
import { rounded, spoken } from '../ui/format.js';
import { type Choice, checkField, numberField, row, selectField, shownWhen } from './fields.js';
import { fileControl } from './file-control.js';
import { layerControl } from './layer.js';
import { fold, section } from './section.js';

/** A stand of the basal area that the canopy curves describe, to start from. */
const TYPICAL_STAND = { trunkDiameterM: 0.2, spacingM: 3.72 };

function gistOf(scenario: Scenario, key: LayerKey, unit = ''): string {
  if (sampleLayers(scenario).includes(key)) return 'Sample';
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
  const sizes = row(
    numberField(app, { label: 'Trunk diameter', key: 'stand.trunkDiameterM', unit: 'm' }),
    numberField(app, { label: 'Tree spacing', key: 'stand.spacingM', unit: 'm' }),
  );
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

function curveControl(app: App): HTMLElement {
  const key = 'canopyCurve';
  const choices: Choice[] = [
    ['path-fit', 'Fitted to the measured path'],
    ['as-printed', 'As printed in the paper'],
  ];
  const otherwise = selectField(app, { label: 'Canopy curve', key, choices });
  return fileControl(app, {
    label: 'Canopy curve',
    key,
    paths: ({ scenario }) => (Object.hasOwn(CANOPY_CURVES, scenario[key].toLowerCase()) ? undefined : [scenario[key]]),
    remove: () => editScenario(app, (draft) => setAt(draft, key, undefined)),
    otherwise,
    hint: 'How the canopy’s conductivity follows the temperature.',
  });
}

function forestGist({ scenario }: State): string {
  if (scenario.noForest) return 'Left out';
  const height = filesOfLayer(scenario, 'canopyHeight') ? '' : ` · ${gistOf(scenario, 'canopyHeight', ' m')} tall`;
  return gistOf(scenario, 'forest', '%') + height;
}

export function forestSection(app: App): HTMLElement {
  return section(
    app,
    'Forest',
    forestGist,
    layerControl(app, 'forest', { unit: '%', hint: 'One value, or load tree cover, land cover or polygons.' }),
    layerControl(app, 'canopyHeight', { unit: 'm', placeholder: '15' }),
    fold(
      'Stand and canopy',
      layerControl(app, 'basalArea', { unit: 'm²/ha', placeholder: '22.7' }),
      standFields(app),
      curveControl(app),
      numberField(app, { label: 'Canopy permittivity', key: 'canopyPermittivity', placeholder: '1.2' }),
    ),
  );
}

export function temperatureSection(app: App): HTMLElement {
  const gist = ({ scenario, result }: State): string => {
    if (scenario.temperature === undefined) return 'Night and day';
    const count = result?.summary.periods.length ?? 0;
    const periods = count > 1 && filesOfLayer(scenario, 'temperature') ? ` · ${count} periods` : '';
    return gistOf(scenario, 'temperature', ' °C') + periods;
  };
  return section(
    app,
    'Temperature',
    gist,
    layerControl(app, 'temperature', { unit: '°C', hint: 'A value for each period, or load monthly grids.' }),
    numberField(app, {
      label: 'Daily range',
      key: 'dailyRangeC',
      unit: '°C',
      placeholder: 'None',
      hint: 'From night to day, for the Day and night view.',
      write(draft, value) {
        if (value !== undefined) setLayer(draft, 'temperatureMin', undefined);
        draft.dailyRangeC = value;
      },
    }),
    fold(
      'Night and day grids',
      layerControl(app, 'temperatureMin', { unit: '°C', placeholder: 'None' }),
      layerControl(app, 'temperatureMax', { unit: '°C', placeholder: 'None' }),
      el('p', { class: 'hint' }, 'These replace the daily range. Until you give both, one stands for the other.'),
    ),
  );
}

export function groundSection(app: App): HTMLElement {
  const seaTypes = GROUND_TYPE_NAMES.map((name): Choice => {
    return [name, `${spoken(name)} (${rounded(GROUND_TYPES[name].conductivitySPerM * 1000)} mS/m)`];
  });
  return section(
    app,
    'Ground',
    ({ scenario }) => `${gistOf(scenario, 'conductivity', ' S/m')} · ${spoken(scenario.seaType).toLowerCase()}`,
    layerControl(app, 'conductivity', {
      suggestions: GROUND_TYPE_NAMES,
      placeholder: 'land',
      hint: 'An ITU ground type such as wet or dry, or a value such as 8 mS/m.',
    }),
    row(
      numberField(app, { label: 'Permittivity', key: 'permittivity', placeholder: 'Automatic' }),
      numberField(app, { label: 'Conductivity scale', key: 'conductivityScale', unit: '×', placeholder: '1' }),
    ),
    selectField(app, { label: 'Sea', key: 'seaType', choices: seaTypes }),
    layerControl(app, 'water', {
      suggestions: ['builtin', 'none'],
      hint: 'builtin is the world’s seas and larger lakes.',
    }),
  );
}
