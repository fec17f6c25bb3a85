import { describe, expect, it } from 'vitest';
import { editScenario } from '../../../src/web/state/edit.js';
import { SAMPLE_SCENARIO } from '../../../src/web/state/sample.js';
import { createStore } from '../../../src/web/state/store.js';

function edited(scenario, ...changes) {
  const store = createStore({ scenario });
  for (const change of changes) editScenario({ store }, change);
  return store.get().scenario;
}

const moveTo = (lat, lon) => (draft) => Object.assign(draft.transmitter, { lat, lon });

describe('work that starts from the sample', () => {
  it('is no longer called Lahti once it has moved', () => {
    const { name, transmitter, seaType } = edited(SAMPLE_SCENARIO, moveTo(62.2, 25.7));
    expect([name, transmitter.name, seaType]).toEqual([undefined, undefined, 'brackish-sea']);
  });

  it('leaves the brackish sea in the Baltic', () => {
    expect(edited(SAMPLE_SCENARIO, moveTo(52.3, -2.1)).seaType).toBe('sea');
  });

  it('keeps the caveat until both coarse layers are gone', () => {
    const oneGone = edited(SAMPLE_SCENARIO, (draft) => Object.assign(draft, { forest: 50 }));
    expect(oneGone.notes).toEqual(SAMPLE_SCENARIO.notes);
    expect(edited(oneGone, (draft) => Object.assign(draft, { temperature: 5 })).notes).toBeUndefined();
  });
});

describe("a user's own scenario", () => {
  it('keeps its names, notes and sea wherever it is moved', () => {
    const own = { ...SAMPLE_SCENARIO, name: 'Mine', notes: ['Draft'], forest: 50, temperature: 5 };
    const transmitter = { ...own.transmitter, lat: 52.3, lon: -2.1 };
    expect(edited(own, moveTo(52.3, -2.1))).toEqual({ ...own, transmitter });
  });
});
