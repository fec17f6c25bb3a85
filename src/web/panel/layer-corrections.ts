import { messageOf } from '../../base/errors.js';
import type { LayerSummary } from '../../coverage/types.js';
import { type CoverKey, LEGENDS_OF } from '../../layers/cover/legends.js';
import {
  BASAL_AREA_UNITS,
  CONDUCTIVITY_UNITS,
  HEIGHT_UNITS,
  TEMPERATURE_UNITS,
  type Units,
} from '../../layers/reading/units.js';
import type { LayerFiles, LayerKey } from '../../scenario/schema.js';
import { assignFiles } from '../files/assign.js';
import { pickFiles } from '../files/choose.js';
import { filesOfLayer, longLayer } from '../state/long-forms.js';
import type { App, State } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { el, fill } from '../ui/dom.js';
import { capitalised } from '../ui/format.js';
import { toast } from '../ui/toast.js';
import { type Binding, type Choice, checkField, row, selectField, textField } from './fields.js';
import { fold } from './section.js';

const namesOf = (units: Units): string[] => units.map(({ name }) => name);

const UNITS: Partial<Record<LayerKey, string[]>> = {
  temperature: namesOf(TEMPERATURE_UNITS),
  temperatureMin: namesOf(TEMPERATURE_UNITS),
  temperatureMax: namesOf(TEMPERATURE_UNITS),
  canopyHeight: namesOf(HEIGHT_UNITS),
  basalArea: namesOf(BASAL_AREA_UNITS),
  conductivity: namesOf(CONDUCTIVITY_UNITS),
  population: ['people', 'people/km2', 'people/ha', 'people/mi2'],
};

function option<Name extends keyof LayerFiles>(key: LayerKey, name: Name): Binding<LayerFiles[Name]> {
  return {
    key: `${key}.${name}`,
    read: (scenario) => filesOfLayer(scenario, key)?.[name],
    write: (draft, value) => Object.assign(longLayer(draft, key), { [name]: value }),
  };
}

function legendField(app: App, key: CoverKey): HTMLElement {
  const choices: Choice[] = [
    ['', 'Automatic'],
    ...LEGENDS_OF[key].map(({ name, title }): Choice => [name, capitalised(title)]),
  ];
  const field = selectField(app, { ...option(key, 'legend'), label: 'Legend', choices });
  const loadOwn = async (): Promise<void> => {
    const items = await pickFiles({ multiple: false });
    if (items.length) assignFiles(app, [{ key: `${key}.legend`, items }], items);
  };
  const onclick = (): Promise<void> => loadOwn().catch((error) => toast(messageOf(error), 'error'));
  field.append(button('Load your own legend…', onclick, { kind: 'link' }));
  return field;
}

/** Takes a band's number or its name, and offers the names that the file has. */
function bandField(app: App, key: LayerKey, readingOf: (state: State) => LayerSummary | undefined): HTMLElement {
  const band = option(key, 'band');
  const field = textField(app, {
    key: band.key,
    label: 'Band',
    placeholder: 'Automatic',
    suggestions: [],
    read: (scenario) => band.read(scenario)?.toString(),
    write: (draft, text) => band.write(draft, text && /^\d+$/.test(text) ? Number(text) : text),
  });
  app.store.watch(
    (state) => [readingOf(state)?.bandNames],
    (names = []) => {
      const options = names.map((name, i) => el('option', { value: i + 1 }, name));
      fill(field.querySelector('datalist') as HTMLElement, ...options);
    },
  );
  return field;
}

/** Overrides what a layer's files say of themselves. */
export function layerCorrections(
  app: App,
  key: LayerKey,
  readingOf: (state: State) => LayerSummary | undefined,
): HTMLElement {
  const units = UNITS[key];
  const hasPeriods = key.startsWith('temperature');
  return fold(
    'Correct the reading',
    (key === 'forest' || key === 'water') && legendField(app, key),
    units &&
      textField(app, {
        ...option(key, 'unit'),
        label: 'Unit',
        placeholder: `From the file, or ${units.join(', ')}`,
        suggestions: units,
      }),
    textField(app, { ...option(key, 'crs'), label: 'Projection', placeholder: 'From the file, or such as EPSG:3067' }),
    row(
      bandField(app, key, readingOf),
      textField(app, { ...option(key, 'variable'), label: 'Variable', placeholder: 'Automatic' }),
    ),
    hasPeriods && textField(app, { ...option(key, 'periods'), label: 'Periods', placeholder: 'All, or such as 1,7' }),
    hasPeriods && checkField(app, { ...option(key, 'monthlyMeans'), label: 'Monthly means' }),
    textField(app, { ...option(key, 'credit'), label: 'Source', placeholder: 'To credit in reports' }),
  );
}
