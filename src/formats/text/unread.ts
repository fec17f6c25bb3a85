import { headingKey, type Match, words } from './headings.js';
import { parseNumber, quoted } from './number.js';
import type { Table, UnreadColumn } from './types.js';
import { unitFamily } from './units.js';

const HARMLESS =
  /(?:^|_)(?:notes?|comments?|remarks?|description|label|source|author|operator|f?id|objectid|uuid|index|row)(?:_|$)|^(?:no|nr|num|number|name|section|segment|point)$/;

/** Whether a heading is that of notes or ids, which no result depends on. */
export const isHarmless = (heading: string): boolean => HARMLESS.test(words(heading));

/** A kind of column that is not read, but that bears on one that is. */
interface Doubt {
  /** The names of the columns that it bears on. */
  bearsOn: RegExp;
  /** Whole words of its heading. */
  heading: string;
  /** Whether its values could change anything. */
  matters(cells: readonly string[]): boolean;
  cure: string;
}

const varies = (cells: readonly string[]): boolean => new Set(cells).size > 1;
const isSet = (cells: readonly string[]): boolean =>
  cells.some((cell) => !/^(?:0(?:[.,]0*)?|no?|false|-|)$/i.test(cell));

const FIELD = /^field_(?:dbuv|mv)/;
const MEASURED = /^(?:field_|relative_|conductivity_|open_ratio|forest_ratio|phase_)/;
const MULTIPLIER = /(?:^|_)(?:scale|multiplier|exponent)(?:_|$)/;
const APPLY = 'Apply it to the values, and remove it.';
const ONE_KIND = 'Every row is used alike, so keep only the rows that belong together.';

const DOUBTS: readonly Doubt[] = [
  {
    bearsOn: MEASURED,
    heading: 'corr|correction|offset|factor|attenuator|cal|calibration',
    matters: isSet,
    cure: APPLY,
  },
  {
    bearsOn: MEASURED,
    heading: 'use|used|include|included|exclude|excluded|valid|reject|rejected|skip|ignore|enabled|active|weight',
    matters: varies,
    cure: ONE_KIND,
  },
  {
    bearsOn: FIELD,
    heading: 'freq|frequency|khz|power|kw|station|call|callsign|mode|pattern',
    matters: varies,
    cure: ONE_KIND,
  },
  { bearsOn: /^length_km/, heading: 'radial|azimuth|bearing|path|route', matters: varies, cure: ONE_KIND },
  {
    bearsOn: /^length_km/,
    heading: 'basal|canopy_conductivity|canopy_sigma|canopy_permittivity|freq|frequency',
    matters: isSet,
    cure: 'A section cannot set it, so give it as a setting of the whole path.',
  },
  { bearsOn: /^length_km/, heading: 'frost|ice', matters: isSet, cure: 'Give the depth as frost_depth_m.' },
  { bearsOn: /^relative_(?:field|db)/, heading: 'rotation|declination', matters: isSet, cure: APPLY },
  {
    bearsOn: /^relative_(?:field|db)/,
    heading: 'elevation|elev|theta|vertical',
    matters: isSet,
    cure: 'Every row is taken to be at ground level, so keep only those that are.',
  },
  {
    bearsOn: /^field_ratio/,
    heading: 'aug|augmentation|augmented|span',
    matters: isSet,
    cure: 'For an augmented pattern, give a table of azimuths.',
  },
  { bearsOn: /^open_ratio/, heading: 'gain|convention|sign|lag|lags|lead|leads', matters: isSet, cure: APPLY },
  {
    bearsOn: /^code$/,
    heading: 'nodata|no_data|fill|missing|mask',
    matters: isSet,
    cure: 'Write nodata as the forest_percent of such a class.',
  },
  {
    bearsOn: /^code$/,
    heading: 'max|to|upper|end|last',
    matters: isSet,
    cure: 'A row gives one code, so give each code of a range its own row.',
  },
];

/** Refuses a column of units or multipliers that contradicts the headings. */
function checkScale(table: Table, places: readonly Match[], { heading, after, cells }: UnreadColumn): void {
  const isMeasured = table.columns.some((name) => MEASURED.test(name));
  if (isMeasured && MULTIPLIER.test(words(heading)) && cells.some((cell) => (parseNumber(cell) ?? 1) !== 1)) {
    throw table.error(`the column ${quoted(heading)} seems to scale the values, and is not read. ${APPLY}`);
  }
  if (!/(?:^|_)(?:units?|uom)(?:_|$)/.test(words(heading))) return;
  const stated = places.flatMap(({ unitKeys }) => unitKeys);
  for (const cell of new Set(cells)) {
    const key = headingKey(cell).replace(/^dbu$/, 'dbuvperm');
    const family = unitFamily(key);
    const isRelated = after || family?.all.some(({ keys }) => stated.includes(keys[0]));
    if (family && isRelated && !stated.includes(key)) {
      throw table.error(
        `the column ${quoted(heading)} says ${quoted(cell)}, and the headings say otherwise. Give each column one unit, in its heading.`,
      );
    }
  }
}

/** Warnings of the unread columns that could change what a table means. Throws where one surely does. */
export function doubtsOf(table: Table, places: readonly Match[]): string[] {
  const doubts = DOUBTS.filter(({ bearsOn }) => table.columns.some((name) => bearsOn.test(name)));
  return table.unread.flatMap((column) => {
    if (isHarmless(column.heading)) return [];
    checkScale(table, places, column);
    const says = ({ heading }: Doubt): boolean => new RegExp(`_(?:${heading})_`).test(`_${words(column.heading)}_`);
    const doubt = doubts.find((each) => says(each) && each.matters(column.cells));
    if (!doubt) return [];
    return `${table.name}: the column ${quoted(column.heading)} is not read, though it may change the result. ${doubt.cure}`;
  });
}
