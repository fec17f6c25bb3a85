import { InputError } from '../../base/errors.js';
import { listed } from '../../layers/reading/input.js';

/** A period of each option, counting from 0, and what the two are called together. */
export interface PeriodPair {
  label: string;
  a: number;
  b: number;
}

const isTemperature = (label: string): boolean => label.includes('°C');

/** Which periods are set against which. Whatever is not a plain match is said in `warnings`. */
export function pairPeriods(a: readonly string[], b: readonly string[], warnings: string[]): PeriodPair[] {
  const pair = (i: number, j: number): PeriodPair => ({
    label: a[i] === b[j] ? a[i] : `${a[i]} to ${b[j]}`,
    a: i,
    b: j,
  });
  // A label may come twice, as in −5, 10, −5 °C. Each of B's periods is matched once.
  const unmatched: (string | undefined)[] = [...b];
  const shared = a.flatMap((label, i) => {
    const j = unmatched.indexOf(label);
    if (j < 0) return [];
    unmatched[j] = undefined;
    return pair(i, j);
  });
  if (shared.length === a.length && shared.length === b.length) return shared;

  // Typed temperatures have no date, so their order is all that matches them.
  if (a.length === b.length && (!shared.length || a.every(isTemperature))) {
    warnings.push('The options have different periods, which are compared in order.');
    return a.map((_, i) => pair(i, i));
  }
  if (shared.length) {
    warnings.push(`Only the periods that both options have are compared: ${listed(shared.map(({ label }) => label))}.`);
    return shared;
  }
  if (a.length === 1 || b.length === 1) {
    warnings.push("One option has a single period, which is compared with each of the other's.");
    return a.length === 1 ? b.map((_, j) => pair(0, j)) : a.map((_, i) => pair(i, 0));
  }
  const cause = `The options have no period in common: A has ${listed(a)}, and B has ${listed(b)}.`;
  throw new InputError(`${cause} Give both the same temperatures, or as many periods.`, 'temperature');
}
