import { baseName } from '../../base/files.js';
import { isRecord } from '../../base/records.js';
import type { Section, Setting, TopSetting } from '../../base/setting.js';
import { capitalised, uncapitalised } from '../../base/words.js';
import type { LayerSummary, Summary } from '../../coverage/types.js';
import { isLayerKey, LAYER_KEYS, LAYERS, type LayerKey } from '../../layers/all.js';
import type { Plan } from '../../planning/types.js';
import type { Scenario } from '../../scenario/schema.js';
import { SETTINGS, type SettingKey } from '../../settings/all.js';
import { knownGroundParts } from './known-ground.js';
import type { Markup } from './markup.js';
import { facts, section, table } from './parts.js';
import { amount } from './tables.js';

/** The sections whose settings bear on the field. */
const MODEL_SECTIONS: Section[] = ['Forest', 'Temperature', 'Ground', 'Model'];
const MOST_FILES_NAMED = 3;

function layerRow(key: LayerKey, { description, files, resolutionM, coveredPercent, credit }: LayerSummary): string[] {
  const more = files.length - MOST_FILES_NAMED;
  const named = files.slice(0, MOST_FILES_NAMED).map(baseName).join(', ') + (more > 0 ? ` and ${more} more` : '');
  const pixel = resolutionM && (resolutionM < 1000 ? `${amount(resolutionM)} m` : `${amount(resolutionM / 1000)} km`);
  return [
    LAYERS[key].title,
    [description, pixel && `pixels of about ${pixel}`].filter(Boolean).join('; '),
    [named, credit].filter(Boolean).join('. ') || '–',
    `${amount(coveredPercent)}%`,
  ];
}

function shown(value: unknown, { choices, isFile, parts = {}, unit = '' }: Setting): string {
  if (value === true) return 'Yes';
  if (isRecord(value)) {
    const given = Object.entries(value).map(
      ([key, part]) => `${uncapitalised(parts[key].title)} ${shown(part, parts[key])}`,
    );
    return capitalised(given.join(', '));
  }
  const text = Array.isArray(value) ? value.join(', ') : String(value);
  return isFile?.(text) ? baseName(text) : (choices?.[text] ?? `${text} ${unit}`.trim());
}

/** Every setting of the model that is not off, or nothing. */
function settingRows(scenario: Scenario): [string, string][] {
  return Object.entries<TopSetting>(SETTINGS).flatMap(([key, setting]): [string, string][] => {
    const value = scenario[key as SettingKey];
    return value && MODEL_SECTIONS.includes(setting.section) && !isLayerKey(key) && key !== 'knownGround'
      ? [[setting.title, shown(value, setting)]]
      : [];
  });
}

export function inputsSection({ scenario, layers, knownGround }: Summary, { audience }: Plan): Markup {
  const rows = LAYER_KEYS.flatMap((key) => (layers[key] ? [layerRow(key, layers[key])] : []));
  const people = audience.layer
    ? layerRow('population', audience.layer)
    : ['Population', capitalised(audience.description), audience.credit ?? '', ''];
  return section(
    'Inputs and their sources',
    table([['Layer', 'Read as', 'Source', 'Covers'], ...rows, people], 3),
    knownGroundParts(knownGround),
    facts([
      ...settingRows(scenario),
      ['Receiver', shown(scenario.receiver, SETTINGS.receiver)],
      [
        'Resolution',
        `${scenario.radials} radials, steps of ${amount(scenario.stepM ?? 0)} m, pixels of ${amount(scenario.pixelM ?? 0)} m in ${scenario.crs}`,
      ],
    ]),
  );
}
