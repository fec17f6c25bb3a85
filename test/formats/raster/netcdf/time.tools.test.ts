import { describe, expect, it } from 'vitest';
import { timeDecoder } from '../../../../src/formats/raster/netcdf/time.js';
import { lacksGdal, python } from '../../../support/tools.js';

describe('CF time', () => {
  it.skipIf(lacksGdal())('agrees with cftime in every calendar', () => {
    const axes = [
      ['hours since 1-1-1 00:00:0.0', 17_500_000],
      ['days since 1850-01-01', 60_000.25],
      ['seconds since 1970-01-01T00:00:00Z', 1.6e9],
      ['minutes since 2000-03-01 06:30:00 +02:00', -1e6],
    ] as const;
    const cases = ['standard', 'proleptic_gregorian', 'julian', 'noleap', 'all_leap', '360_day'].flatMap((calendar) =>
      axes.flatMap(([units, first]) =>
        [1, 1.013, 1.029].map((factor) => ({ units, calendar, value: Math.round(4 * first * factor) / 4 })),
      ),
    );
    const expected = python(
      "import cftime\nprint(json.dumps([cftime.num2date(c['value'], c['units'], c['calendar']).isoformat() + 'Z' for c in data]))",
      cases,
    );
    expect(cases.map(({ units, calendar, value }) => timeDecoder(units, calendar)?.(value))).toEqual(expected);
  });
});
