import type { LineChart } from '../export/svg/line-chart.js';

/** One recomputed value beside its published one. */
export interface Finding {
  quantity: string;
  /** A number, or the claim in words. */
  published: number | string;
  computed: number;
  /** How many significant digits of `computed` are worth showing. */
  digits: number;
  difference?: { value: number; unit: DifferenceUnit };
  /** A comparison has no tolerance, and can neither pass nor fail. */
  tolerance?: string;
  status: 'pass' | 'fail' | 'comparison';
}

export interface Figure {
  /** The file's name, without its extension. */
  name: string;
  /** Called only when the figure is wanted. */
  chart(): LineChart;
}

export interface Topic {
  title: string;
  /** Paragraphs of Markdown: the conditions, and what the findings mean. */
  notes: string[];
  findings: Finding[];
  figures: Figure[];
}

/** How each kind of difference is taken, and the decimals that it is shown with. */
export const DIFFERENCES = {
  '': { of: (a: number, b: number): number => a - b, decimals: 4 },
  '°': { of: (a: number, b: number): number => a - b, decimals: 1 },
  ' rad': { of: (a: number, b: number): number => a - b, decimals: 4 },
  '%': { of: (a: number, b: number): number => 100 * (a / b - 1), decimals: 1 },
  ' dB': { of: (a: number, b: number): number => 20 * Math.log10(a / b), decimals: 4 },
};
type DifferenceUnit = keyof typeof DIFFERENCES;

export type Pair<Published> = { quantity: string; published: Published; computed: number; digits?: number };

export function comparison(pair: Pair<number | string>): Finding {
  return { digits: 3, ...pair, status: 'comparison' };
}

/** Passes where the difference is at most `tolerance`. A result that is not a number fails. */
export function agreement(pair: Pair<number>, tolerance: number, unit: DifferenceUnit): Finding {
  const value = DIFFERENCES[unit].of(pair.computed, pair.published);
  const status = Math.abs(value) <= tolerance ? 'pass' : 'fail';
  return { digits: 4, ...pair, difference: { value, unit }, tolerance: `±${tolerance}${unit}`, status };
}

/** Passes where the result lies strictly between the bounds. */
export function claim(pair: Pair<number | string>, bounds: { above?: number; below?: number }): Finding {
  const { above = -Infinity, below = Infinity } = bounds;
  const status = pair.computed > above && pair.computed < below ? 'pass' : 'fail';
  const oneSided = bounds.above === undefined ? `below ${below}` : `above ${above}`;
  const tolerance = Number.isFinite(below - above) ? `${above} to ${below}` : oneSided;
  return { digits: 3, ...pair, tolerance, status };
}

/** The finding that is furthest from its published value. One that is not a number is the worst of all. */
export function worst(findings: readonly Finding[]): Finding {
  const size = ({ difference }: Finding): number =>
    difference && !Number.isNaN(difference.value) ? Math.abs(difference.value) : Infinity;
  return findings.reduce((most, finding) => (size(finding) > size(most) ? finding : most));
}
