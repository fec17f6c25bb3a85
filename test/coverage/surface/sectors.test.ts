import { describe, expect, it } from 'vitest';
import { createSession, predict, sampleScenario } from '../../../src/node.js';

// Three sectors, the last of them short.
const sample = { ...(await sampleScenario()), radials: 72, stepM: 3000, pixelM: 15_000, temperature: [-10, 15] };
const valuesOf = ({ field }) => field.bands.map(({ values }) => values);

describe('sectors', () => {
  it('are the same when first sampled, when sampled to be kept, and when kept', async () => {
    const session = createSession({ threads: 1 });
    for (const temperatureOffsetC of [0, 1, 2]) {
      const scenario = { ...sample, temperatureOffsetC };
      expect(valuesOf(await session.predict(scenario))).toEqual(valuesOf(await predict(scenario)));
    }
  });

  it('are not shared in memory by two runs that overlap', async () => {
    const session = createSession({ threads: 1 });
    await session.profiles(sample, [0]);
    const scenarios = [3, 4].map((temperatureOffsetC) => ({ ...sample, temperatureOffsetC }));
    const together = await Promise.all(scenarios.map((scenario) => session.predict(scenario)));
    for (const [i, scenario] of scenarios.entries()) {
      expect(valuesOf(together[i])).toEqual(valuesOf(await predict(scenario)));
    }
  });
});
