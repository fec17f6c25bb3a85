import { expect, it } from 'vitest';
import { addStation, removeStation } from '../../../src/web/state/stations.js';

it('gives a station that is added after a removal a name and a place of its own', () => {
  const draft = { transmitter: { lat: 60, lon: 25, frequencyKHz: 600, powerKw: 1 }, radiusKm: 100 };
  addStation(draft);
  addStation(draft);
  removeStation(draft, 0);
  addStation(draft);
  const [kept, added] = draft.otherTransmitters;
  expect([kept.name, added.name]).toEqual(['Transmitter 3', 'Transmitter 4']);
  expect(Math.abs(kept.lat - added.lat)).toBeGreaterThan(0.1);
});
