import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import PATHS from '../../../src/validation/reference/paths.json';
import { forestwave, scratchFolder } from '../../support/tools.js';

const file = join(scratchFolder(), 'sections.csv');

describe('forestwave path', () => {
  it.each(PATHS)('matches the reference: $name', ({ columns, sections, frequencyKHz, canopyCurve, points }) => {
    writeFileSync(file, [columns, ...sections].join('\n'));
    const flags = ['--frequency-khz', frequencyKHz, '--canopy-curve', canopyCurve, '--json'];
    const atKm = points.map((point) => point.distanceKm).join();
    const found = JSON.parse(forestwave(['path', file, '--at-km', atKm, ...flags]).stdout).points;
    for (const [i, { attenuation, phaseModTwoPi }] of points.entries()) {
      expect(Math.abs(20 * Math.log10(found[i].attenuation / attenuation))).toBeLessThan(0.02);
      expect(Math.cos(found[i].phaseRad - phaseModTwoPi)).toBeGreaterThan(Math.cos(0.005));
    }
  });
});
