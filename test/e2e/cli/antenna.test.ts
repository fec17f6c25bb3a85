import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FCC_FIELDS } from '../../support/fcc-array.js';
import { FCC_TOWERS_CSV, scratchWriter } from '../../support/planning.js';
import { forestwave } from '../../support/tools.js';

const { folder, save } = scratchWriter();

test.each([
  ['theoretical', 2],
  ['standard', 3],
])("gives the FCC's worked %s pattern within 0.02 mV/m", (pattern, column) => {
  const { stdout } = forestwave([
    ...['antenna', save('fcc.csv', FCC_TOWERS_CSV), '--cmf-v', 685, '--antenna-input-power-kw', 5],
    ...['--antenna-pattern', pattern, '--at-deg', FCC_FIELDS.map(([azimuth]) => azimuth).join(), '--json'],
  ]);
  const { azimuths } = JSON.parse(stdout);
  expect(azimuths).toHaveLength(4);
  for (const [i, row] of FCC_FIELDS.entries())
    expect(Math.abs(azimuths[i].fieldMvPerM - row[column])).toBeLessThan(0.02);
});

test('the command exits with 2 on a malformed pattern', () => {
  const { status, stderr } = forestwave(['antenna', save('bad.az', '0\n0 1\n90 x\n')]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: \S*bad\.az, line 3: .*\n$/)]);
});

test('the polar plot has its main beam where the pattern has', () => {
  const plot = join(folder, 'plot.svg');
  forestwave(['antenna', save('east.az', '90\n0 1\n90 0.3\n180 0.1\n270 0.3\n'), '--out', plot]);
  const points = (/points="([^"]+)"/.exec(readFileSync(plot, 'utf8'))?.[1] ?? '')
    .split(' ')
    .map((pair) => pair.split(',').map(Number));
  const [x, y] = points.reduce((a, b) => (Math.hypot(b[0], b[1]) > Math.hypot(a[0], a[1]) ? b : a));
  expect(x).toBeGreaterThan(100);
  expect(y).toBeCloseTo(0);
});
