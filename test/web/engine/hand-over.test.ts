import { expect, it } from 'vitest';
import { withBandsToGive } from '../../../src/web/engine/hand-over.js';

it("gives the page every band, and leaves the session's own whole", () => {
  const [shared, own] = [Float32Array.of(1, 2), Float32Array.of(3, 4)];
  const mapOf = (...arrays) => ({ unit: 'dB', bands: arrays.map((values, i) => ({ name: `${i}`, values })) });
  const prediction = { field: mapOf(shared, shared), maps: { phase: mapOf(own, shared) }, summary: { warnings: [] } };
  const { value, buffers } = withBandsToGive(prediction);
  const received = structuredClone(value, { transfer: buffers });
  expect([[...shared], [...own]]).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(received).toEqual(prediction);
  expect(received.field.bands[1].values).toBe(received.field.bands[0].values);
});
