import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { FIXTURES } from '../../scripts/release/inputs.js';

export const recorded = (name: string) => JSON.parse(readFileSync(join(FIXTURES, `${name}.json`), 'utf8'));

/** A later release may add to a list, but not take from it. */
export function expectStillHolds(now: string[], then: string[]) {
  expect(then).not.toHaveLength(0);
  expect(then.filter((fact) => !now.includes(fact))).toEqual([]);
}

/** 0.001 dB is a change of 0.0115%, or a turn of 0.0066°. An impedance's modulus is about 0.1. */
const TOLERANCES = { phase: 0.0066, 'impedance-argument': 0.0066, 'impedance-modulus': 1.15e-5 };

export function expectSameValues(now: (number | null)[], then: (number | null)[], name: string) {
  const tolerance = TOLERANCES[name] ?? 0.001;
  const same = (a, b) => (a === null || b === null ? a === b : Math.abs(a - b) <= tolerance);
  const moved = then.map((was, index) => ({ index, was, is: now[index] })).filter(({ was, is }) => !same(was, is));
  expect(now, name).toHaveLength(then.length);
  expect(moved.slice(0, 5), `${name}: ${moved.length} of ${then.length} values moved`).toEqual([]);
}

export function expectSameMaps(now, then) {
  expectStillHolds(Object.keys(now), Object.keys(then));
  for (const name in then) {
    const { values, ...description } = then[name];
    expect(now[name], name).toMatchObject(description);
    expectSameValues(now[name].values, values, name);
  }
}
