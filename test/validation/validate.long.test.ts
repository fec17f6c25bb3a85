import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { nodePlatform } from '../../src/host/node-platform.js';
import { agreement, claim, type Finding, worst } from '../../src/validation/finding.js';
import { validationFiles } from '../../src/validation/page.js';
import PATHS from '../../src/validation/reference/paths.json';
import { referencePaths } from '../../src/validation/reference-paths.js';
import { type Validation, validate } from '../../src/validation/validate.js';
import { ROOT } from '../support/tools.js';

const NUMBER = /[-+−]?\d+(?:\.\d+)?(?:e[-+]?\d+)?/g;
const failures = (findings: Finding[]) => findings.filter((it) => it.status === 'fail').map((it) => it.quantity);

/** The lines that differ in a word, or by more than 1 in the last decimal of a number. */
function staleLines(committed: string, fresh: string) {
  const lastDigit = (text: string) => 10 ** -(/\.(\d+)/.exec(text)?.[1].length ?? Infinity);
  const value = (text: string) => Number(text.replace('−', '-'));
  const same = (a = '', b = '') => {
    const [left, right] = [a, b].map((line) => line.match(NUMBER) ?? []);
    const near = (x: string, i: number) =>
      Math.abs(value(x) - value(right[i])) <= 1.5 * Math.max(lastDigit(x), lastDigit(right[i]));
    return a.replace(NUMBER, '#') === b.replace(NUMBER, '#') && left.every(near);
  };
  const [before, after] = [committed, fresh].map((text) => text.split(/\r?\n/));
  return [...after.filter((line, i) => !same(before[i], line)), ...before.slice(after.length)];
}

describe('the validation', () => {
  let validation: Validation;
  let findings: Finding[];
  beforeAll(async () => {
    validation = await validate(nodePlatform());
    findings = validation.topics.flatMap((topic) => topic.findings);
  });

  it('passes every check', () => {
    expect(failures(findings)).toEqual([]);
    expect(validation.passed).toBe(true);
  });

  it('reports where the model and the measurement part, and does not count that as a pass', () => {
    const summer = findings.find((it) => it.quantity === 'Summer, against measurement: |W|');
    expect(summer).toMatchObject({ status: 'comparison', published: 0.28, computed: expect.closeTo(0.226, 3) });
  });

  it('writes the page and figures that are committed', () => {
    const files = validationFiles(validation);
    const figures = readdirSync(join(ROOT, 'docs/figures')).map((name) => `figures/${name}`);
    expect(files.map((file) => file.name).sort()).toEqual([...figures, 'validation.md']);
    for (const { name, content } of files) {
      const committed = readFileSync(join(ROOT, 'docs', name), 'utf8');
      expect(staleLines(committed, content), `${name} is stale: run forestwave validate --out docs`).toEqual([]);
    }
  });
});

describe('a check', () => {
  it.each([
    ['amplitude', { attenuation: PATHS[0].points[2].attenuation * 1.003 }, /\|W\| at 5 km/],
    ['phase', { phaseModTwoPi: PATHS[0].points[2].phaseModTwoPi + 0.006 }, /Worst phase.* 5 km/],
  ])('fails where one point of a path is just off in %s', (_, change, quantity) => {
    const points = PATHS[0].points.map((point, i) => (i === 2 ? { ...point, ...change } : point));
    expect(failures(referencePaths([{ ...PATHS[0], points }]).findings)).toEqual([expect.stringMatching(quantity)]);
  });

  it('fails a result that is not a number, and ranks it worst', () => {
    const pair = { quantity: '', published: 1, computed: Number.NaN };
    const [good, bad] = [1.01, Number.NaN].map((computed) => agreement({ ...pair, computed }, 2, '%'));
    expect([worst([good, bad, good]).status, claim(pair, { above: 0 }).status]).toEqual(['fail', 'fail']);
  });
});

describe('the comparison of pages', () => {
  it('forgives the last digit, and nothing more', () => {
    expect(staleLines('0.0000 dB\n0.226\n54 km\npass', '−0.0001 dB\n0.228\n55 km\nFAIL')).toEqual([
      '0.228',
      '55 km',
      'FAIL',
    ]);
  });
});
