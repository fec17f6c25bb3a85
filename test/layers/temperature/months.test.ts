import { expect, it } from 'vitest';
import { monthsOfNames } from '../../../src/layers/temperature/months.js';

it.each(['tas_#', 'tasmax#', 'CHELSA_tas_0#', 'month #'])('takes the number in %s for a month', (name) => {
  expect(monthsOfNames([name.replace('#', '7'), name.replace('#', '1')])).toEqual([6, 0]);
});

it.each(['run_#', 'dataset_#', 'datasets/run_#.tif', 'Tasmania_#'])('finds no month in %s', (name) => {
  expect(monthsOfNames([name.replace('#', '1'), name.replace('#', '2')])).toBeUndefined();
});
