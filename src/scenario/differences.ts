import { baseName } from '../base/files.js';
import { isRecord } from '../base/records.js';
import { defaultText, type Setting, type SettingGroup } from '../base/setting.js';
import { withoutSecrets } from '../base/urls.js';
import { SETTINGS } from '../settings/all.js';
import { mapScenarioPaths } from './paths.js';
import type { Scenario } from './schema.js';

/** A setting that two scenarios give differently, in words. */
export interface Difference {
  title: string;
  a: string;
  b: string;
}

const MOST_LETTERS = 120;

function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join(value.some(isRecord) ? '; ' : ', ');
  if (!isRecord(value)) return withoutSecrets(String(value));
  const parts = Object.entries(value).filter(([key, part]) => part !== undefined && key !== 'credit');
  return parts.map(([key, part]) => (key === 'files' ? inWords(part) : `${key} ${inWords(part)}`)).join(', ');
}

function shown(value: unknown, setting: Setting): string {
  if (value === undefined || value === false) return defaultText(setting) ?? 'none';
  if (value === true) return 'yes';
  const text = setting.choices?.[String(value)] ?? inWords(value);
  if (text.length > MOST_LETTERS) return `${text.slice(0, MOST_LETTERS)}…`;
  const isAmount = [value].flat().every((each) => typeof each === 'number');
  return isAmount && setting.unit ? `${text}${setting.unit === '°' ? '' : ' '}${setting.unit}` : text;
}

/** Whether and how two scenarios differ, setting by setting. Files go by their own names, where those differ. */
export function differences(a: Scenario, b: Scenario): Difference[] {
  const within = (group: SettingGroup, ...objects: object[]): Difference[] =>
    Object.entries(group).flatMap(([key, setting]) => {
      const [fullA, fullB, shortA, shortB] = objects.map((object) => (object as Record<string, unknown>)[key]);
      if (key === 'transmitter') return within(setting.parts ?? {}, ...([fullA, fullB, shortA, shortB] as object[]));
      if (JSON.stringify(fullA) === JSON.stringify(fullB)) return [];
      const namedAlike = JSON.stringify(shortA) === JSON.stringify(shortB);
      return {
        title: setting.title,
        a: shown(namedAlike ? fullA : shortA, setting),
        b: shown(namedAlike ? fullB : shortB, setting),
      };
    });
  return within(SETTINGS, a, b, mapScenarioPaths(a, baseName), mapScenarioPaths(b, baseName));
}
