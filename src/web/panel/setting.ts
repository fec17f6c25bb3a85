import { defaultText, kindOf, type Section, type Setting, type TopSetting } from '../../base/setting.js';
import { capitalised } from '../../base/words.js';
import { isLayerKey } from '../../layers/all.js';
import { SETTINGS } from '../../settings/all.js';
import { editScenario, setAt, valueAt } from '../state/edit.js';
import { setDisplacing } from '../state/long-forms.js';
import type { App } from '../state/state.js';
import type { Child } from '../ui/dom.js';
import { checkField, numberField, selectField, textField } from './fields.js';
import { fileControl } from './file-control.js';
import { layerControl } from './layer.js';
import { fold } from './section.js';

function valueControl(app: App, key: string, setting: Setting): HTMLElement {
  const { title: label, unit, about: hint, choices } = setting;
  const blank = defaultText(setting) ?? (setting.schema.safeParse(undefined).success ? 'none' : undefined);
  const field = { label, key, unit, hint, placeholder: blank && capitalised(blank) };
  const write = (draft: Parameters<typeof setAt>[0], value: unknown): void => setDisplacing(draft, key, value, setting);
  if (choices) return selectField(app, { ...field, write, choices: Object.entries(choices) });
  const kind = kindOf(setting);
  if (kind === 'boolean') return checkField(app, { ...field, write });
  return kind === 'number' ? numberField(app, { ...field, write }) : textField(app, { ...field, write });
}

/** The control that a setting's description implies. `details` follow it while it names a file. */
export function settingControl(app: App, key: string, setting: Setting, ...details: Child[]): HTMLElement {
  if (isLayerKey(key)) return layerControl(app, key);
  const { title, about, choices, isFile } = setting;
  if (!isFile) return valueControl(app, key, setting);
  const control: Parameters<typeof fileControl>[1] = {
    label: title,
    key,
    paths({ scenario }) {
      const text = valueAt<string>(scenario, key);
      return text && isFile(text) ? [text] : undefined;
    },
    remove: () => editScenario(app, (draft) => setAt(draft, key, undefined)),
    ...(choices ? { otherwise: valueControl(app, key, setting) } : { hint: about }),
  };
  return fileControl(app, control, ...details);
}

/** A control for every setting of a section. `own` gives those that are made by hand, and false for one shown elsewhere. */
export function sectionControls(app: App, section: Section, own: Record<string, Child> = {}): Child[] {
  const entries = Object.entries<TopSetting>(SETTINGS).filter(([, setting]) => setting.section === section);
  const controlsUnder = (heading: string | undefined): Child[] =>
    entries
      .filter(([, setting]) => setting.fold === heading)
      .map(([key, setting]) => own[key] ?? settingControl(app, key, setting));
  const headings = new Set(entries.flatMap(([, setting]) => setting.fold ?? []));
  return [...controlsUnder(undefined), ...[...headings].map((heading) => fold(heading, ...controlsUnder(heading)))];
}
