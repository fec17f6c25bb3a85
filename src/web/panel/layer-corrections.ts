import { InputError, messageOf } from '../../base/errors.js';
import { kindOf } from '../../base/setting.js';
import { capitalised } from '../../base/words.js';
import type { LayerSummary } from '../../coverage/types.js';
import { parseNumber } from '../../formats/text/number.js';
import { type LayerKey, layerOf } from '../../layers/all.js';
import { type CoverKey, LEGENDS_OF } from '../../layers/cover/legends.js';
import type { LayerFiles } from '../../layers/forms.js';
import { assignFiles } from '../files/assign.js';
import { pickFiles } from '../files/choose.js';
import { filesOfLayer, longLayer } from '../state/long-forms.js';
import type { App, State } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { el, fill } from '../ui/dom.js';
import { toast } from '../ui/toast.js';
import { type Binding, type Choice, checkField, selectField, textField } from './fields.js';
import { fold } from './section.js';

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
    // Each result brings the names anew, mostly unchanged.
    (state) => [JSON.stringify(readingOf(state)?.bandNames)],
    () => {
      const names = readingOf(app.store.get())?.bandNames ?? [];
      const options = names.map((name, i) => el('option', { value: i + 1 }, name));
      fill(field.querySelector('datalist') as HTMLElement, ...options);
    },
  );
  return field;
}

/** Takes numbers with commas, semicolons or spaces between them. */
function nodataField(app: App, key: LayerKey, field: { label: string; hint: string }): HTMLElement {
  const nodata = option(key, 'nodata');
  const numberOf = (word: string): number => {
    const value = parseNumber(word);
    if (value === undefined) throw new InputError(`“${word}” is not a number. Give values such as 200, 32766.`);
    return value;
  };
  return textField(app, {
    ...field,
    key: nodata.key,
    read: (scenario) => nodata.read(scenario)?.join(', '),
    write: (draft, text) => nodata.write(draft, text?.match(/[^\s,;]+/g)?.map(numberOf)),
  });
}

/** Overrides what a layer's files say of themselves. */
export function layerCorrections(
  app: App,
  key: LayerKey,
  readingOf: (state: State) => LayerSummary | undefined,
): HTMLElement {
  const { parts, units = [] } = layerOf(key);
  const controls = Object.entries(parts).map(([name, part]) => {
    if (name === 'files') return undefined;
    if (name === 'band') return bandField(app, key, readingOf);
    if (name === 'legend') return legendField(app, key as CoverKey);
    const field = { label: part.title, hint: part.about };
    if (name === 'nodata') return nodataField(app, key, field);
    if (kindOf(part) === 'boolean') return checkField(app, { ...field, ...option(key, name as 'monthlyMeans') });
    return textField(app, {
      ...field,
      ...option(key, name as 'crs'),
      suggestions: name === 'unit' ? units : undefined,
    });
  });
  return fold('Correct the reading', ...controls);
}
