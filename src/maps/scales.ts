import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { roundStep } from '../base/numbers.js';

export type ValueRange = readonly [min: number, max: number];
type Ramp = (fraction: number) => string;

/** How a map's values become colours. */
export interface Scale {
  /** From an ascending sample of the values, never empty. */
  range(sorted: Float32Array): ValueRange;
  colour(value: number, range: ValueRange): string;
  /** Whether the range and the colours go by the values' logarithms to base 10. */
  logarithmic?: boolean;
  /** For a map of whole numbers from 0: what each stands for. */
  labels?: readonly string[];
  note?: string;
}

/** Far below any service level. Weaker fields would only take colours from the useful ones. */
const FAINTEST_DBUV_PER_M = 10;

/** Round limits that hold all but the outermost values, and `including` if that is given. */
export function fittedRange(sorted: Float32Array, leastSpan: number, including?: number, topShare = 0.995): ValueRange {
  const quantile = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  const low = Math.min(quantile(0.002), including ?? Infinity);
  const high = Math.max(quantile(topShare), including ?? -Infinity);
  const step = roundStep(Math.max(high - low, leastSpan), 16);
  // Rounding noise about a limit, such as a loss of -0.001 dB, must not add a step.
  const min = Math.floor(low / step + 0.02) * step;
  const max = Math.ceil(high / step - 0.02) * step;
  if (max - min >= leastSpan) return [min, max];
  return min < 0 && max === 0 ? [-leastSpan, 0] : [min, min + leastSpan];
}

export function sequential(ramp: Ramp, range: Scale['range']): Scale {
  return { range, colour: (value, [min, max]) => ramp((value - min) / (max - min)) };
}

/** Zero has the neutral colour, and equal sizes either side of it are equally strong. */
export function diverging(ramp: Ramp, leastSpan: number): Scale {
  return {
    range: (sorted) => fittedRange(sorted, leastSpan, 0),
    colour: (value, [min, max]) => ramp(0.5 + (0.46 * value) / Math.max(-min, max)),
  };
}

export function categorical(categories: readonly { label: string; colour: string }[]): Scale {
  return {
    range: () => [-0.5, categories.length - 0.5],
    colour: (value) => categories[Math.floor(value + 0.5)].colour,
    labels: categories.map(({ label }) => label),
  };
}

export function reversed(ramp: Ramp): Ramp {
  return (fraction) => ramp(1 - fraction);
}

export const FIELD_SCALE = sequential(interpolateViridis, (sorted) => {
  const faintest = Math.min(FAINTEST_DBUV_PER_M, sorted[sorted.length - 1] - 40);
  // The field climbs without limit towards the mast, so the innermost 5% of the radius takes the top colour.
  return fittedRange(sorted.subarray(sorted.findIndex((value) => value >= faintest)), 10, undefined, 0.997);
});

export const DIFFERENCE_SCALE = diverging(reversed(interpolateRdBu), 1);
