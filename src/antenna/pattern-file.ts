import { InputError } from '../base/errors.js';
import { type ByteSource, baseName } from '../base/files.js';
import { readText } from '../formats/text/decode.js';
import { type Row, readTable, type Table } from '../formats/text/table.js';
import { azimuthPattern } from './azimuth-table.js';
import type { Entry, Pattern } from './pattern.js';
import { looksLikeSplat, splatPattern } from './splat.js';
import { type ArrayOptions, arrayPattern } from './tower-array.js';

const AZIMUTH_COLUMNS = [
  { name: 'azimuth_deg', aliases: ['azimuth', 'az', 'bearing', 'bearing_deg', 'angle', 'angle_deg'] },
  { name: 'relative_field', aliases: ['field', 'rel_field', 'relative', 'e_emax'], optional: true },
  { name: 'relative_db', aliases: ['relative_field_db', 'field_db', 'gain_db', 'db'], optional: true },
];
const TOWER_COLUMNS = [
  { name: 'field_ratio', aliases: ['ratio', 'field'] },
  { name: 'phase_deg', aliases: ['phase', 'phasing', 'phasing_deg'] },
  { name: 'spacing_deg', aliases: ['spacing'] },
  { name: 'orientation_deg', aliases: ['orientation', 'bearing', 'bearing_deg'] },
];
const SWITCH_COLUMN = {
  name: 'ref_switch',
  aliases: ['reference_switch', 'tower_ref_switch', 'tower_reference_switch'],
  optional: true,
};
const TOWER_WORDS = [/ratio(?!n)/i, /phas(?:e|ing)/i, /spacing/i, /orientation/i];

/** Whether a line has two of a tower table's headings. A title may mention them, so an azimuth table's heading wins. */
function looksLikeTowers(text: string): boolean {
  const lines = text.slice(0, 8192).split(/[\r\n]+/);
  const most = Math.max(...lines.map((line) => TOWER_WORDS.filter((word) => word.test(line)).length));
  return most === TOWER_WORDS.length || (most >= 2 && !lines.some((line) => /azimuth.*relative/i.test(line)));
}

function entriesOf<T>(table: Table, read: (row: Row) => T): Entry<T>[] {
  return table.rows.map((row) => ({ value: read(row), error: (cause) => row.error(cause) }));
}

async function readAzimuths(source: ByteSource): Promise<Pattern> {
  const table = await readTable(source, AZIMUTH_COLUMNS);
  const inDecibels = !table.columns.includes('relative_field');
  if (inDecibels && !table.columns.includes('relative_db')) {
    throw new InputError(`${source.name} has no column relative_field or relative_db. Name one in its header.`);
  }
  const entries = entriesOf(table, (row) => ({
    azimuthDeg: row.number('azimuth_deg'),
    relativeField: inDecibels ? 10 ** (row.number('relative_db', { max: 20 }) / 20) : row.number('relative_field'),
  }));
  const pattern = azimuthPattern(source.name, entries);
  return { ...pattern, warnings: [...table.warnings, ...pattern.warnings] };
}

async function readTowers(source: ByteSource, text: string, options: ArrayOptions): Promise<Pattern> {
  // An optional column that is absent would draw a warning on every further column, such as the towers' numbers.
  const table = await readTable(source, /switch/i.test(text) ? [...TOWER_COLUMNS, SWITCH_COLUMN] : TOWER_COLUMNS);
  const switched = table.rows.find((row) => row.optionalNumber('ref_switch'));
  if (switched) {
    throw switched.error(
      "the reference switch is set, so this tower is placed from another. Give every tower's spacing and orientation from one point, and clear the switch.",
    );
  }
  const entries = entriesOf(table, (row) => ({
    fieldRatio: row.number('field_ratio'),
    phaseDeg: row.number('phase_deg'),
    spacingDeg: row.number('spacing_deg'),
    orientationDeg: row.number('orientation_deg'),
  }));
  return { ...arrayPattern(source.name, entries, options), warnings: table.warnings };
}

/** Reads an azimuth table, a SPLAT! file or a tower table, whichever the file holds. */
export async function readPattern(source: ByteSource, options: ArrayOptions): Promise<Pattern> {
  const text = await readText(source);
  if (/\.az$/i.test(baseName(source.name)) || looksLikeSplat(text)) return splatPattern(source.name, text);
  return looksLikeTowers(text) ? readTowers(source, text, options) : readAzimuths(source);
}
