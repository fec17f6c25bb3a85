// The files that follow from the descriptions of the settings, layers and maps.
import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import { defaultText, flattened, SECTIONS, type Setting, type SettingGroup } from '../src/base/setting.js';
import { SCENARIO_FLAGS } from '../src/cli/flags/scenario-flags.js';
import { isLayerKey } from '../src/layers/all.js';
import { COVER_PARTS, PERIOD_PARTS } from '../src/layers/forms.js';
import { MAPS } from '../src/maps/all.js';
import { SCENARIO_KEYS, scenarioInputSchema } from '../src/scenario/schema.js';
import { TERMS } from '../src/web/help/terms.js';
import { publicTypes } from './public-types.js';

const code = (text: string | undefined): string => (text ? `\`${text}\`` : '');

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function keyRow([key, setting]: [string, Setting]): string[] {
  const { about, choices = {}, unit = '', schema } = setting;
  const names = Object.keys(choices).map(code).join(', ');
  const otherwise = defaultText(setting) ?? (schema.safeParse(undefined).success ? '' : 'required');
  const flag = SCENARIO_FLAGS.find((each) => each.key === key)?.flag;
  return [code(key), code(flag), names ? `${about} Takes ${names}.` : about, unit, otherwise];
}

/** A layer's parts have a table of their own, and another transmitter's are those of the first. */
function keyTable(section: string | undefined): string {
  const rows = Object.entries(SCENARIO_KEYS as SettingGroup)
    .filter(([, setting]) => ('section' in setting ? setting.section : undefined) === section)
    .flatMap(([key, setting]) => {
      const all = flattened({ [key]: setting });
      return isLayerKey(key) || setting.flag === false ? all.slice(0, 1) : all;
    });
  return table(['Key', 'Flag', 'Meaning', 'Unit', 'Default'], rows.map(keyRow));
}

function keysPage(): string {
  const parts = Object.entries({ ...COVER_PARTS, ...PERIOD_PARTS }).map(([key, { about }]) => [code(key), about]);
  const maps = Object.entries(MAPS).map(([name, { output, unit, about }]) => [code(output), code(name), unit, about]);
  return [
    '# Keys, flags and maps',
    'This page is generated. [Scenario files](scenario.md) says how to write one.',
    keyTable(undefined),
    ...SECTIONS.flatMap((section) => [`## ${section}`, keyTable(section)]),
    "## A layer's files",
    'A layer takes a path, folder or URL; a list of them; or an object with these keys. Forest and water take a legend, the others a unit, and temperatures the last two. Their flags are the likes of `--forest-band`.',
    table(['Key', 'Meaning'], parts),
    '## Maps',
    'Name the output in `outputs`. A map has a band for each period, unless it says otherwise.',
    table(['Output', 'Map', 'Unit', 'Meaning'], maps),
  ].join('\n\n');
}

function glossaryPage(): string {
  const rows = TERMS.map(({ name, meaning, page }) => [`[${name}](${page}.md)`, meaning]);
  const intro = 'This page is generated. The application gives the same sentences beside its terms.';
  return ['# Glossary', intro, table(['Term', 'Meaning'], rows)].join('\n\n');
}

function typesPage(): string {
  const sections = publicTypes(fileURLToPath(new URL('..', import.meta.url))).flatMap(({ name, about, members }) => {
    const rows = members.map((member) => [code(member.name), code(member.type), member.about]);
    return [`## ${name}`, ...(about ? [about] : []), table(['Member', 'Type', 'Notes'], rows)];
  });
  const intro =
    'This page is generated. A name carries its unit, and `?` marks a member that may be absent. [The library](library.md) has the functions and `Session`, and [the keys](keys.md) have `Scenario`.';
  return ["# The library's types", intro, ...sections].join('\n\n');
}

/** By path. */
export const REFERENCE_FILES: Record<string, string> = {
  'scenario.schema.json': `${JSON.stringify(z.toJSONSchema(scenarioInputSchema, { io: 'input', target: 'draft-7' }), null, 2)}\n`,
  'docs/keys.md': `${keysPage()}\n`,
  'docs/types.md': `${typesPage()}\n`,
  'docs/glossary.md': `${glossaryPage()}\n`,
};
