import { describe, expect, it } from 'vitest';
import { selectPeriods } from '../../../src/layers/temperature/select.js';

const PERIODS = [
  { label: 'Dry' },
  { label: 'Dry season' },
  { label: 'Morning', time: '2020-07-01T02:00' },
  { label: 'Noon', time: '2020-07-01T12:00' },
];
const labelsOf = (list) => selectPeriods(PERIODS, list, 'temperature').map(({ label }) => label);

describe('periods with spaces', () => {
  it.each([
    ['1 4', ['Dry', 'Noon']],
    ['Dry season', ['Dry season']],
    ['dry season noon dry', ['Dry season', 'Noon', 'Dry']],
    ['2020-07-01 02', ['Morning']],
    ['2 - 3 1', ['Dry season', 'Morning', 'Dry']],
  ])('are read in %j', (list, labels) => expect(labelsOf(list)).toEqual(labels));

  it('are refused where a word matches nothing', () => {
    expect(() => labelsOf('Dry spell')).toThrow(/No period matches "Dry spell"/);
  });
});
