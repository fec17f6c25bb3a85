import { roundStep } from '../../base/numbers.js';

interface Tick {
  value: number;
  label: string;
}

export interface Axis {
  label: string;
  log?: boolean;
  /** Fitted to the data where absent. Lines are cut off at the ends. */
  min?: number;
  max?: number;
  /** In place of round numbers, such as the names of months. */
  ticks?: readonly Tick[];
}

export interface AxisScale {
  ticks: readonly Tick[];
  /** From 0 at the axis's start to 1 at its end; not finite for a value that the axis cannot show. */
  fractionOf(value: number): number;
}

const TARGET_TICKS = 6;
/** Keeps a value that is round but for floating-point error on its own tick. */
const SLACK = 1e-9;

function tickAt(value: number): Tick {
  return { value, label: String(Number(value.toPrecision(12))).replace(/^-/, '−') };
}

function wholeNumbers(from: number, to: number): number[] {
  const first = Math.ceil(from - SLACK);
  return Array.from({ length: Math.floor(to + SLACK) - first + 1 }, (_, i) => first + i);
}

/** The ends of an axis, in its own measure (decades, if logarithmic), before they are rounded. */
function extent(values: readonly number[], min: number | undefined, max: number | undefined): [number, number] {
  const known = values.length ? values : [0];
  const low = min ?? known.reduce((a, b) => Math.min(a, b), max ?? Infinity);
  const high = max ?? known.reduce((a, b) => Math.max(a, b), low);
  return high - low > SLACK * Math.abs(high) ? [low, high] : [low - 1, high + 1];
}

function logTickValues(low: number, high: number): number[] {
  const factors = high - low > 3.5 ? [1] : [1, 2, 5];
  return wholeNumbers(Math.floor(low), high).flatMap((decade) => factors.map((factor) => factor * 10 ** decade));
}

/** Fits an axis to the values, with round ends and ticks. */
export function fitScale(axis: Axis, values: readonly number[]): AxisScale {
  const measure = axis.log ? Math.log10 : Number;
  const min = axis.min === undefined ? undefined : measure(axis.min);
  const max = axis.max === undefined ? undefined : measure(axis.max);
  const shown = [...values, ...(axis.ticks ?? []).map((tick) => tick.value)].map(measure).filter(Number.isFinite);
  let [low, high] = extent(shown, min, max);
  const step = axis.log ? 1 : roundStep(high - low, TARGET_TICKS + 1);
  if (!axis.ticks) {
    if (min === undefined) low = step * Math.floor(low / step + SLACK);
    if (max === undefined) high = step * Math.ceil(high / step - SLACK);
  }
  const round = axis.log ? logTickValues(low, high) : wholeNumbers(low / step, high / step).map((n) => n * step);
  const fractionOf = (value: number): number => (measure(value) - low) / (high - low);
  const ticks = (axis.ticks ?? round.map(tickAt)).filter(
    (tick) => Math.abs(fractionOf(tick.value) - 0.5) < 0.5 + SLACK,
  );
  return { ticks, fractionOf };
}
