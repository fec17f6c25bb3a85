import type { InputError } from '../../base/errors.js';
import { shortNumber } from '../../formats/text/number.js';
import { flagOf, listed, optionError } from '../reading/input.js';
import { bulkOf, type Probe, quantileOf, rangeText, shareOf } from '../reading/probe.js';
import {
  CLASS_LEGENDS,
  type CoverKey,
  FRACTION,
  LAND_MASK,
  LEGENDS_OF,
  type Legend,
  MASK,
  PERCENT,
} from './legends.js';

/** All that is known of values that come with no unit or legend. */
export interface Evidence {
  file: string;
  /** In lower case: the file's name and titles, or an attribute's name. */
  names: string;
  paletted: boolean;
  /** Whether the grid is finer than, or in another way unlike, any standard CORINE product. */
  nationalGrid: boolean;
  probe: Probe;
}

/** `assumed` where the values allow another reading that nothing speaks for. */
interface Detection {
  legend: Legend;
  assumed?: boolean;
}

const SAYS_PERCENT =
  /percent|(?<![a-z])pct|[([]%|(?:cover|tree|forest|canopy).?(?:density|fraction)|(?<![a-z])(?:tcc|vcf)(?![a-z])|mod44b/;
const SAYS_CLASSES = /(?<![a-z])(?:land.?(?:cover|use)|(?:lc|codes?|types?)(?![a-z]))|lulc|class|thematic|categor/;
const SAYS_LAND =
  /(?<![a-z])(?:land.?(?:sea.?|binary.?|area.?)?(?:mask|fraction)|lsm(?![a-z])|sea.land)|^(?:is.?)?land\./;

/** The version in the name of one of the European Environment Agency's own CORINE files. */
const CORINE_RELEASE = /v20\d\d_20|v18_5/;
const LEGEND_FILE = 'a CSV of code, forest_percent, water';

/** The top of the Byte range marks gaps in percentages. */
export const isGapCode = (value: number): boolean => value === 254 || value === 255;

/** Cubic resampling overshoots a range by about this share of it. */
export const OVERSHOOT = 0.2;

function fitsRange(probe: Probe, top: number): boolean {
  const beyond = (slack: number): number =>
    shareOf(probe, (value) => !isGapCode(value) && (value < -slack * top || value > (1 + slack) * top));
  const extremesFit = probe.min >= -OVERSHOOT * top && (probe.max <= (1 + OVERSHOOT) * top || isGapCode(probe.max));
  // Whole numbers just past the top are more likely classes than overshoot, unless they are rare.
  return extremesFit && !beyond(OVERSHOOT) && (!probe.integers || beyond(0) < 0.02);
}

function without(probe: Probe, isCode: (value: number) => boolean): Probe {
  const counts = new Map([...probe.counts].filter(([value]) => !isCode(value)));
  return { ...probe, counts, max: isCode(probe.max) ? Math.max(0, ...counts.keys()) : probe.max };
}

/** Whether all but a stray few of the values are fractions of 1. */
function isNearlyFraction(probe: Probe): boolean {
  const isShare = (value: number): boolean => value > 0 && !isGapCode(value);
  return !probe.integers && probe.sample.filter(isShare).length >= 50 && quantileOf(probe, 0.99, isShare) <= 1;
}

/** Amounts fill their histogram smoothly, whereas neighbouring class codes are unrelated in number. */
function isSmooth(probe: Probe, values: readonly number[]): boolean {
  let [steps, total] = [0, 0];
  for (let value = 1; value < 99; value++) {
    const here = probe.counts.get(value) ?? 0;
    const next = probe.counts.get(value + 1) ?? 0;
    // Counts differ by about their square root through chance alone.
    steps += Math.max(0, Math.abs(next - here) - 2 * Math.sqrt(here + next));
    total += here;
  }
  // Schemes that number their classes consecutively stop short of 50.
  const longRun = values.some((start) => start > 50 && [1, 2, 3, 4, 5].every((i) => probe.counts.has(start + i)));
  return longRun || (values.length >= 8 && steps < 0.5 * total);
}

/** Whether values that a legend's codes happen to include are also typical of it. */
function isTypical(legend: Legend, values: readonly number[]): boolean {
  const hasForest = values.some((value) => legend.classes.get(value)?.cover?.forest);
  const round = values.every((value) => value % 5 === 0);
  return hasForest || (values.length >= (round ? 3 : 2) && !values.includes(0) && !values.includes(100));
}

/** Whether the values alone single out a legend: no percentages, and no other scheme, would look so. */
function isUnmistakable(legend: Legend, values: readonly number[], paletted: boolean): boolean {
  if (legend.name === 'nlcd') return values.length >= 5;
  if (legend.name === 'worldcover') return values.includes(10) && values.length >= 3 && paletted;
  const high = values.filter((value) => value > 100).map((value) => legend.classes.get(value)?.cover);
  // Overshoot may reach a forest code just past 100.
  return values.length >= 3
    ? high.some(Boolean)
    : values.some((value) => value > 200) && high.some((cover) => cover?.forest);
}

const isCorine = ({ name }: Legend): boolean => name === 'corine';

/** National CORINE maps number their classes from 1 too, but differently. */
function mayBeNational({ names, nationalGrid, probe }: Evidence, values: readonly number[], fits: boolean): boolean {
  const gridCodes = probe.integers && values.every((value) => value < 100);
  return gridCodes && (!fits || (nationalGrid && !CORINE_RELEASE.test(names)));
}

function uncertain(key: CoverKey, { file, probe }: Evidence, cause: string, likely: readonly Legend[]): InputError {
  const flag = flagOf(key, 'legend');
  const values = [...probe.counts.keys()].sort((a, b) => a - b).map(shortNumber);
  const held = values.length > 12 ? `values from ${rangeText(probe)}` : listed(values);
  const options = likely.map(({ name, title }) => `${flag} ${name} if it is ${title}`);
  const cure = likely.length
    ? `Give ${options.join(', ')}, or else ${flag} ${fitsRange(probe, 100) ? 'percent or ' : ''}a legend file`
    : `Give ${flag} one of ${LEGENDS_OF[key].map(({ name }) => name).join(', ')}, or a legend file`;
  const bulk = bulkOf(probe, 1);
  const stray = bulk.max < probe.max ? probe.max : bulk.min > probe.min ? probe.min : undefined;
  const ifGap =
    stray === undefined
      ? ''
      : ` If ${shortNumber(stray)} means no data, give ${flagOf(key, 'nodata')} ${shortNumber(stray)}.`;
  return optionError(key, 'legend', `${file} holds ${held}, ${cause}. ${cure} (${LEGEND_FILE}).${ifGap}`);
}

const isByteMask = ({ counts }: Probe): boolean =>
  counts.has(255) && [...counts.keys()].every((value) => value === 0 || isGapCode(value));

function detectAmounts(key: CoverKey, evidence: Evidence, values: readonly number[]): Detection | undefined {
  const { names, probe, paletted } = evidence;
  const binary = values.every((value) => value === 0 || value === 1) && values.includes(1);
  const land = key === 'water' && SAYS_LAND.test(names) && probe.min >= 0 && probe.max <= 2;
  if (land) return { legend: LAND_MASK, assumed: true };
  if (binary) return { legend: FRACTION, assumed: !/mask|frac|water/.test(names) };
  if (isByteMask(probe)) return { legend: MASK, assumed: true };
  if (!probe.integers && fitsRange(probe, 1)) return { legend: FRACTION, assumed: /percent|pct|%/.test(names) };
  if (isNearlyFraction(probe)) throw uncertain(key, evidence, 'nearly all of which are 1 or less', [FRACTION]);
  if (!fitsRange(probe, 100)) return undefined;
  if (!probe.integers || values.length > 50) return { legend: PERCENT };
  const round = values.every((value) => value % 5 === 0);
  if (paletted) return values.every((value) => value % 100 === 0) ? { legend: PERCENT, assumed: true } : undefined;
  const top = Math.max(...values);
  // Schemes number their classes from 1, or their subclasses next to the class.
  const fromOne = probe.min === 1 && top <= 50;
  const subclasses = values.length > 3 && values.some((value) => value > 1 && probe.counts.has(value + 1));
  const few = values.length < (top > 50 ? 8 : 3) && !subclasses;
  const amounts = round || (top > 20 && (few || (!fromOne && isSmooth(probe, values))));
  return amounts ? { legend: PERCENT, assumed: true } : undefined;
}

/** The legend where the evidence settles it. Otherwise throws, and suggests the likeliest. */
export function detectLegend(key: CoverKey, evidence: Evidence): Detection {
  const { names, probe, paletted } = evidence;
  const values = [...probe.counts.keys()].filter((value) => !isGapCode(value));
  // Dynamic World's probabilities share the name of its classes.
  const named = LEGENDS_OF[key].filter(
    ({ namePattern, needsName }) => namePattern?.test(names) && (probe.integers || !needsName),
  );
  const possible = CLASS_LEGENDS.filter((legend) => values.every((value) => legend.classes.has(value)));
  // No percentage passes 120, so such a code speaks for a legend where no other has it.
  const isSole = possible.length === 1 && probe.max > 100 * (1 + OVERSHOOT) && !isGapCode(probe.max);
  const fitting = possible.filter((legend) => !legend.needsName || named.includes(legend) || isSole);

  const product = named.find((legend) => legend.toPercent);
  const shares = product?.name === 'mod44b' ? without(probe, (value) => product.classes.has(value)) : probe;
  if (product && fitsRange(shares, 100) && (probe.integers || shares.max > 1)) return { legend: product };
  const overOne = values.some((value) => value > 1 + OVERSHOOT);
  if (SAYS_PERCENT.test(names) && overOne && fitsRange(probe, 100)) return { legend: PERCENT };

  if (named.some(isCorine) && mayBeNational(evidence, values, fitting.some(isCorine))) {
    const flag = flagOf(key, 'legend');
    const message = `${evidence.file} may hold national CORINE codes, such as Finland's 1 to 49, in place of the standard 44. Give ${flag} a legend file of its codes (${LEGEND_FILE}), or ${flag} corine if they are standard.`;
    throw optionError(key, 'legend', message);
  }
  const unmistakable = fitting.length === 1 && isUnmistakable(fitting[0], values, paletted);
  const certain = unmistakable ? fitting : fitting.filter((legend) => named.includes(legend));
  // A map of forest that was made from a product often keeps its name.
  const derived = values.every((value) => value === 0 || value === 1 || value === 100) && values.some(Boolean);
  if (certain.length === 1 && !derived) return { legend: certain[0] };

  if (key === 'forest' && isByteMask(probe))
    throw uncertain(key, evidence, 'which may be a mask or bare ground with gaps', [MASK]);
  const likely = derived ? [] : fitting.filter((legend) => isTypical(legend, values));
  const classy = likely.length > 0 || named.length > 0 || SAYS_CLASSES.test(names);
  const tooManyForClasses = probe.integers && values.length > 50 && !paletted;
  const amounts = !classy || tooManyForClasses ? detectAmounts(key, evidence, values) : undefined;
  if (amounts || !values.length) return amounts ?? { legend: PERCENT };
  const cause = fitsRange(probe, 100) ? 'which may be classes or percentages' : 'which are not percentages';
  const others = derived ? [] : possible.filter((legend) => legend.needsName && isTypical(legend, values));
  throw uncertain(key, evidence, cause, [...new Set([...likely, ...others])]);
}
