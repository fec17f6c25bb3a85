import { readFileSync } from 'node:fs';

/** The worked example of 47 CFR 73.150 at ground level: azimuth, elevation, and theoretical and standard mV/m. */
export const FCC_FIELDS = readFileSync(new URL('../fixtures/fcc-73.150-array.csv', import.meta.url), 'utf8')
  .split('\n')
  .map((line) => line.split(',').map(Number))
  .filter(([, elevation]) => elevation === 0);
