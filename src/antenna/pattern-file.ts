import { InputError } from '../base/errors.js';
import { type ByteSource, baseName } from '../base/files.js';
import { readText } from '../formats/text/decode.js';
import { parseNumber } from '../formats/text/number.js';
import { type Row, readTable } from '../formats/text/table.js';
import { azimuthPattern } from './azimuth-table.js';
import type { Pattern } from './pattern.js';
import { looksLikeSplat, splatPattern } from './splat.js';
import { type Hours, rowsFor } from './table-hours.js';
import { type ArrayOptions, arrayPattern } from './tower-array.js';
import { TOWER_COLUMNS, towersOf } from './tower-table.js';

const AZIMUTH_COLUMNS = [
  { name: 'azimuth_deg', aliases: ['azimuth', 'az', 'bearing', 'bearing_deg', 'angle', 'angle_deg'] },
  { name: 'relative_field', aliases: ['field', 'rel_field', 'relative', 'e_emax'], optional: true },
  { name: 'relative_db', aliases: ['relative_field_db', 'field_db', 'gain_db', 'db'], optional: true },
  {
    name: 'relative_percent',
    aliases: ['relative_field_percent', 'field_percent'],
    replaces: ['relative_field', 'relative_db'],
  },
];
const TOWER_WORDS = [/ratio(?!n)/i, /phas(?:e|ing)/i, /spacing/i, /orientation/i];

/** Whether a line has two of a tower table's headings. A title may mention them, so an azimuth table's heading wins. */
function looksLikeTowers(text: string): boolean {
  const lines = text.slice(0, 8192).split(/[\r\n]+/);
  const most = Math.max(...lines.map((line) => TOWER_WORDS.filter((word) => word.test(line)).length));
  return most === TOWER_WORDS.length || (most >= 2 && !lines.some((line) => /azimuth.*relative/i.test(line)));
}

/** Planet's format: a line such as `HORIZONTAL 360`, then losses in dB. */
const MSI_SECTION = /^\s*HORIZONTAL[ \t]+\d+\s*$/im;

function relativeFieldOf(row: Row): number {
  if (row.heading('relative_field')) return row.number('relative_field');
  if (row.heading('relative_percent')) return row.number('relative_percent') / 100;
  return 10 ** (row.number('relative_db', { max: 20 }) / 20);
}

/** Where a table gives both, the decibels are not used, and should say the same but for a constant. */
function disagreements(name: string, rows: readonly Row[]): string[] {
  const offsetsDb = rows.flatMap((row) => {
    const decibels = parseNumber(row.text('relative_db') ?? '');
    const field = relativeFieldOf(row);
    return decibels !== undefined && field >= 0.1 ? [decibels - 20 * Math.log10(field)] : [];
  });
  if (offsetsDb.every((offsetDb) => Math.abs(offsetDb - offsetsDb[0]) < 1.5)) return [];
  return [`${name}: relative_field and relative_db give different patterns. The first is used; remove the wrong one.`];
}

async function readAzimuths(source: ByteSource, hours: Hours): Promise<Pattern> {
  const table = await readTable(source, AZIMUTH_COLUMNS);
  if (!table.columns.some((name) => name.startsWith('relative_'))) {
    throw new InputError(`${source.name} has no column relative_field or relative_db. Name one in its header.`);
  }
  const { rows, note, warnings } = rowsFor(table, hours);
  const entries = rows.map((row) => ({
    value: { azimuthDeg: row.number('azimuth_deg'), relativeField: relativeFieldOf(row) },
    error: row.error,
  }));
  const pattern = azimuthPattern(source.name, entries);
  return {
    ...pattern,
    description: pattern.description + note,
    warnings: [...table.warnings, ...warnings, ...disagreements(source.name, rows), ...pattern.warnings],
  };
}

async function readTowers(source: ByteSource, options: ArrayOptions, hours: Hours): Promise<Pattern> {
  const table = await readTable(source, TOWER_COLUMNS);
  const { entries, note, warnings } = towersOf(table, hours);
  const pattern = arrayPattern(source.name, entries, options);
  return { ...pattern, description: pattern.description + note, warnings: [...table.warnings, ...warnings] };
}

/** Reads an azimuth table, a SPLAT! file or a tower table. `hours` chooses between the patterns of a table with two. */
export async function readPattern(source: ByteSource, options: ArrayOptions, hours: Hours = 'day'): Promise<Pattern> {
  const text = await readText(source);
  if (MSI_SECTION.test(text.slice(0, 65_536))) {
    throw new InputError(
      `${source.name} is an MSI (Planet) pattern, which is not read. Save its HORIZONTAL lines as a table of azimuth_deg and relative_db, with a minus before each loss.`,
    );
  }
  if (/\.az$/i.test(baseName(source.name)) || looksLikeSplat(text)) return splatPattern(source.name, text);
  return looksLikeTowers(text) ? readTowers(source, options, hours) : readAzimuths(source, hours);
}
