import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import * as memories from '../../../src/coverage/run/memory.js';
import { packBand, packedBytes, unpackBand } from '../../../src/coverage/run/packed-band.js';
import { createSession, sampleScenario } from '../../../src/node.js';
import { differences, largest } from '../../support/scenes.js';

it('unpacks any band to within half a quantum, and its gaps and infinities as they were', () => {
  const value = fc.oneof(
    fc.float({ min: -2, max: 2 }),
    fc.float({ min: -300, max: 9 }),
    fc.constantFrom(Number.NaN, -Infinity),
  );
  fc.assert(
    fc.property(fc.array(value, { maxLength: 60, size: 'max' }), (values) => {
      const close = values.map((each) => (Number.isFinite(each) ? expect.closeTo(each, 1.99) : each));
      expect([...unpackBand(packBand(Float32Array.from(values), 0.01))]).toEqual(close);
    }),
    { seed: 16 },
  );
});

it('packs a smooth band into a byte a value, with no drift', () => {
  const band = new Float32Array(20_000).map((_, i) => (i < 10_000 ? -0.0037 * i : Number.NaN));
  const packed = packBand(band, 0.01);
  expect(packedBytes(packed)).toBeLessThan(10_100);
  expect(largest(differences(unpackBand(packed), band))).toBeLessThan(0.0051);
});

/** The sample's maps at 200 and then 2,000 kW, from a session that counts each solution as `sizeBytes`. */
async function afterChangeOfPower(sizeBytes: number) {
  const memory = memories.createMemory();
  const recent = (inputs, own, make) => memory.recent(inputs, own && sizeBytes, make);
  vi.spyOn(memories, 'createMemory').mockReturnValueOnce({ ...memory, recent });
  const session = createSession({ threads: 1 });
  const scenario = { ...(await sampleScenario()), radials: 12, pixelM: 20_000, outputs: ['forest-loss', 'phase'] };
  await session.predict(scenario);
  const stages = new Set();
  const { field, maps } = await session.predict(
    { ...scenario, transmitter: { ...scenario.transmitter, powerKw: 2000 } },
    { onProgress: ({ stage }) => stages.add(stage) },
  );
  expect(stages).not.toContain('Propagating');
  return [field, maps['forest-loss'], maps.phase].map(({ bands }) => bands[1].values);
}

it('solves nothing for a change of power, even where the solutions are over the budget', async () => {
  const whole = await afterChangeOfPower(1e6);
  const packed = await afterChangeOfPower(300e6);
  for (const [i, mostGap] of [0.0051, 0.01, 0.0006].entries()) {
    const gap = largest(differences(packed[i], whole[i]));
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThan(mostGap);
  }
});
