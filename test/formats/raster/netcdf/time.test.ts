import { describe, expect, it } from 'vitest';
import { timeDecoder } from '../../../../src/formats/raster/netcdf/time.js';

describe('CF time', () => {
  it.each([
    ['months since 1960-01-01', '360_day', 12.5, '1961-01-16T00:00:00Z'],
    ['months since 2000-1-15', '', 13, '2001-02-15T00:00:00Z'],
    ['years since 1990', '', 5, '1995-01-01T00:00:00Z'],
    ['day as %Y%m%d.%f', '', 20200131.5, '2020-01-31T12:00:00Z'],
    ['days since 2001-01-01', '360_day', 59, '2001-02-28T00:00:00Z'],
    ['days since 2001-01-01', '', 9.97e36, undefined],
  ])('reads %s (%s) at %d', (units, calendar, value, time) => {
    expect(timeDecoder(units, calendar)?.(value)).toBe(time);
  });

  it('does not take other units for a time', () => {
    expect([timeDecoder('hPa'), timeDecoder('days')]).toEqual([undefined, undefined]);
  });
});
