/** Snow holds frost to about this share of its bare depth, and is gone when the ground thaws. */
const SNOW_FACTOR = 0.6;

/** Periods that follow one another. */
export interface Calendar {
  /** The length of each. */
  days: number[];
  /** How many of them make a year; undefined where they are less than one. */
  perYear?: number;
}

/**
 * The freezing degree-days that the frost at one place stands for, at the end of each period. The frozen layer and the
 * thaw that eats into it both deepen as the square root of their degree-days.
 */
export function coldDegreeDays(temperaturesC: readonly number[], { days, perYear }: Calendar): number[] {
  const result: number[] = [];
  const firstYear = temperaturesC.slice(0, perYear ?? 0);
  const warmest = firstYear.indexOf(Math.max(...firstYear));
  let cold = 0;
  let thaw = 0;
  let summerHasPassed = false;

  function pass(period: number): number {
    const degreeDays = temperaturesC[period] * days[period];
    if (degreeDays < 0) {
      // Each winter starts afresh: permafrost is not modelled.
      if (summerHasPassed) cold = thaw = 0;
      summerHasPassed = false;
      const refrozen = Math.min(thaw, -degreeDays);
      thaw -= refrozen;
      cold += -degreeDays - refrozen;
    } else thaw += degreeDays / SNOW_FACTOR ** 2;
    if (thaw >= cold) cold = thaw = 0;
    if (perYear && period % perYear === warmest) summerHasPassed = true;
    return (Math.sqrt(cold) - Math.sqrt(thaw)) ** 2;
  }

  // The end of the first year stands in for the autumn before it, in either hemisphere.
  for (let period = warmest + 1; period < firstYear.length; period++) pass(period);
  for (let period = 0; period < temperaturesC.length; period++) result.push(pass(period));
  return result;
}
