import { expect, test } from 'vitest';
import { mapLevelOf } from '../../src/night/level.js';
import { parseScenario } from '../../src/scenario/parse.js';

const OMAHA = { lat: 41.3, lon: -96, frequencyKHz: 590, powerKw: 5 };
const LAHTI = { lat: 61, lon: 25.6, frequencyKHz: 252, powerKw: 5 };

test.each([
  [OMAHA, {}, '0.5 mV/m (FCC)'],
  [LAHTI, {}, '60 dBµV/m (ITU MF)'],
  [LAHTI, { level: 66 }, '2 mV/m (FCC, ITU LF)'],
  [OMAHA, { level: '5mV/m' }, '5 mV/m'],
  [OMAHA, { level: '5mV/m', nightLevel: 70 }, '70 dBµV/m'],
])('the night map of %j with %j is for %s', (transmitter, levels, label) => {
  expect(mapLevelOf(parseScenario({ transmitter, radiusKm: 50, ...levels })).label).toBe(label);
});
