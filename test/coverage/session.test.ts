import { describe, expect, it } from 'vitest';
import { createSession, predict, sampleScenario } from '../../src/node.js';
import { refusal } from '../support/layer-files.js';
import { differences, largest, uniformScenario } from '../support/scenes.js';

const sample = { ...(await sampleScenario()), radials: 24, stepM: 1000, pixelM: 10_000 };
const bytesOf = ({ field }) => Buffer.concat(field.bands.map(({ values }) => Buffer.from(values.buffer)));

async function stagesOf(session, scenario, options = {}) {
  const stages = new Set();
  const result = await session.predict(scenario, { ...options, onProgress: ({ stage }) => stages.add(stage) });
  return { result, solved: stages.has('Propagating'), read: stages.has('Reading forest cover') };
}

describe('a session', () => {
  it('solves nothing for a change of power or levels, even after a first look elsewhere', async () => {
    const session = createSession({ threads: 1 });
    const first = await stagesOf(session, sample);
    await session.predict({ ...sample, transmitter: { ...sample.transmitter, lat: 62 } }, { coarse: true });
    const second = await stagesOf(session, {
      ...sample,
      levels: [70],
      transmitter: { ...sample.transmitter, powerKw: 2000 },
    });
    expect([first.solved, second.solved]).toEqual([true, false]);
    const gaps = differences(first.result.field.bands[6].values, second.result.field.bands[6].values);
    expect([gaps[0], largest(gaps)]).toEqual([expect.closeTo(10, 3), expect.closeTo(10, 3)]);
  });

  it.each([
    { temperatureOffsetC: -5 },
    { canopyHeight: 22 },
    { canopyCurve: 'as-printed' },
    { canopyPermittivity: 1.1 },
    { conductivity: 'wet' },
    { permittivity: 5 },
    { seaType: 'ice' },
    { refractivity: 250 },
    { receiver: 'whip' },
    { noForest: true },
    { basalArea: 10 },
    { transmitter: { ...sample.transmitter, frequencyKHz: 500 } },
  ])('gives what a new one would, without reading the forest again, after the change %o', async (change) => {
    const small = { ...sample, radials: 12, pixelM: 20_000 };
    const session = createSession({ threads: 1 });
    const first = await stagesOf(session, small);
    const { result, read } = await stagesOf(session, { ...small, ...change });
    expect(bytesOf(result).equals(bytesOf(await predict({ ...small, ...change })))).toBe(true);
    expect(bytesOf(result).equals(bytesOf(first.result))).toBe(false);
    expect([first.read, read]).toEqual([true, false]);
  });
});

describe('a run past the limits', () => {
  it.each([
    [{ pixelM: 1 }, /over the limit of 36 million. Give pixels of at least 17 m/],
    [{ radiusKm: 2000, stepM: 1 }, /2000000 steps a radial/],
    [{ radiusKm: 2000, stepM: 20, radials: 36_000, temperature: [1, 2] }, /7,200 million samples/],
    [{ pixelM: 20, temperature: Array.from({ length: 30 }, (_, i) => i) }, /30 periods would hold/],
    [{ crs: 'EPSG:999999' }, /999999/],
  ])('is refused: %o', async (changes, message) => {
    expect((await refusal(predict(uniformScenario(changes)))).message).toMatch(message);
  });
});
