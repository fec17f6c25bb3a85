import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { path } from '../../src/node.js';
import { lacksPublicData, PUBLIC_DATA } from '../support/tools.js';

describe.skipIf(lacksPublicData())("against NTIA's LFMF", () => {
  it('is within 0.05 dB of its 2,009 rows up to 3 MHz and 2,000 km', async () => {
    const rows = readFileSync(join(PUBLIC_DATA, 'lfmf-validation.csv'), 'utf8')
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number))
      .map(([, , mHz, watts, refractivity, km, permittivity, sigma, , , field]) => {
        return { ground: JSON.stringify([mHz, watts, refractivity, permittivity, sigma]), mHz, km, field };
      })
      .filter(({ mHz, km, field }) => mHz <= 3 && km <= 2000 && field >= -30);
    expect(rows).toHaveLength(2009);
    for (const ground of new Set(rows.map((row) => row.ground))) {
      const [mHz, watts, refractivity, permittivity, conductivitySPerM] = JSON.parse(ground);
      const own = rows.filter((row) => row.ground === ground);
      const sections = [{ lengthKm: 2000, conductivitySPerM, permittivity }];
      const points = await path({
        frequencyKHz: mHz * 1e3,
        powerKw: watts / 1e3,
        refractivity,
        sections,
        atKm: own.map((row) => row.km),
      });
      for (const [i, point] of points.entries())
        expect(Math.abs(point.fieldDbuVPerM - own[i].field)).toBeLessThan(0.05);
    }
  });
});
