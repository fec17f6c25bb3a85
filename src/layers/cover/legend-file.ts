import { InputError } from '../../base/errors.js';
import { type ByteSource, baseName } from '../../base/files.js';
import { isRecord } from '../../base/records.js';
import { suggestion } from '../../base/suggest.js';
import { readText } from '../../formats/text/decode.js';
import { parseTypedJson } from '../../formats/text/json.js';
import { quoted } from '../../formats/text/number.js';
import { type Row, readTable } from '../../formats/text/table.js';
import { type ClassEntry, classCode, classesOf, type Legend, WATER_KINDS } from './legends.js';

type Fail = (cause: string) => InputError;

const YES = /^(?:yes|y|true|1|x)$/i;
const NO = /^(?:no|n|false|0|-|none|land|)$/i;
const NO_DATA = /^no[ _-]?data$/i;
const JSON_KEYS = ['code', 'name', 'forestPercent', 'water', 'noData'];

function waterKind(text: string, fail: Fail): string | undefined {
  if (NO.test(text)) return undefined;
  const kind = YES.test(text) ? 'water' : WATER_KINDS.find((each) => each === text.toLowerCase());
  if (!kind) throw fail(`water is ${quoted(text)}. Write sea, lake or water, or leave it blank for land.`);
  return kind;
}

function entryOfRow(row: Row): ClassEntry {
  const text = row.text('code');
  if (text === undefined) throw row.error('code has no value. Fill it in, or remove the row.');
  const percent = row.text('forest_percent') ?? '';
  const noData = NO_DATA.test(percent);
  return {
    code: /^[-−\d\s.,]+$/.test(text) ? row.number('code') : text,
    name: row.text('name'),
    forestPercent: noData || !percent ? undefined : row.number('forest_percent', { min: 0, max: 100 }),
    water: waterKind(row.text('water') ?? '', row.error),
    noData,
  };
}

function entryOfJson(value: unknown, fail: Fail): ClassEntry {
  if (!isRecord(value)) throw fail('it is not an object. Write it as {"code": 10, "forestPercent": 100}.');
  const unknown = Object.keys(value).find((key) => !JSON_KEYS.includes(key));
  if (unknown !== undefined)
    throw fail(`${quoted(unknown)} is not a key of a class. ${suggestion(unknown, JSON_KEYS)}`);
  const { code, name, forestPercent = 0, water = '', noData = false } = value;
  const codes = [code].flat();
  if (!codes.every((each) => typeof each === 'number' || typeof each === 'string')) {
    throw fail('it has no code. Give "code" a number, a word or a list of them.');
  }
  if (typeof forestPercent !== 'number' || forestPercent < 0 || forestPercent > 100) {
    throw fail('forestPercent must be a number from 0 to 100.');
  }
  if (typeof noData !== 'boolean') throw fail('noData must be true or false.');
  const kind = waterKind(typeof water === 'string' ? water.trim() : JSON.stringify(water), fail);
  return { code: codes, name: typeof name === 'string' ? name : undefined, forestPercent, water: kind, noData };
}

function jsonEntries(file: string, text: string): [ClassEntry, Fail][] {
  const document = parseTypedJson(file, text);
  const classes = isRecord(document) ? document.classes : document;
  if (!Array.isArray(classes) || !classes.length) {
    throw new InputError(`${file} lists no classes. Write {"classes": [{"code": 10, "forestPercent": 100}, …]}.`);
  }
  return classes.map((value, i) => {
    const fail: Fail = (cause) => new InputError(`${file}, class ${i + 1}: ${cause}`);
    return [entryOfJson(value, fail), fail];
  });
}

async function tableEntries(source: ByteSource, warnings: string[]): Promise<[ClassEntry, Fail][]> {
  const table = await readTable(source, [
    { name: 'code', aliases: ['value', 'class_code', 'pixel_value'] },
    { name: 'forest_percent', aliases: ['tree_cover_percent'] },
    { name: 'water', optional: true },
    { name: 'name', aliases: ['label', 'class_name', 'description'], optional: true },
  ]);
  warnings.push(...table.warnings);
  return table.rows.map((row) => [entryOfRow(row), row.error]);
}

/** The user's own legend, as a table or as JSON. */
export async function readLegend(source: ByteSource, warnings: string[]): Promise<Legend> {
  const text = await readText(source);
  const entries = /^\s*[{[]/.test(text) ? jsonEntries(source.name, text) : await tableEntries(source, warnings);
  const seen = new Set<number | string>();
  for (const [entry, fail] of entries) {
    for (const code of [entry.code].flat().map(classCode)) {
      if (seen.has(code)) throw fail(`the code ${code} is listed twice. Keep one.`);
      seen.add(code);
    }
  }
  const shares = entries.map(([entry]) => entry.forestPercent ?? 0);
  if (shares.some(Boolean) && shares.every((percent) => percent <= 1)) {
    warnings.push(`${source.name}: no class has over 1% forest. The shares are percentages, so full forest is 100.`);
  }
  const title = `the classes of ${baseName(source.name)}`;
  return { name: source.name, title, classes: classesOf(entries.map(([entry]) => entry)) };
}
