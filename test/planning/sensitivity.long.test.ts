import { beforeAll, describe, expect, it } from 'vitest';
import { createSession, predict, type Result, type ScenarioInput } from '../../src/node.js';
import { pathField, uniformScenario } from '../support/scenes.js';

const scenario = (changes: Partial<ScenarioInput> = {}) =>
  uniformScenario({
    forest: 50,
    temperature: [15, -5],
    levels: [70, 40],
    pixelM: 500,
    outputs: ['sensitivity'],
    ...changes,
  });

const doubtOf = ({ plan }: Result, name: string) => plan.sensitivity.doubts.find((doubt) => doubt.name === name);
const reasonOf = ({ plan }: Result, name: string) => plan.sensitivity.setAside.find((it) => it.name === name)?.reason;

/** Where `path` falls to 70 dBµV/m. */
async function reachKm(section: object) {
  let near = 1;
  let far = 50;
  while (far - near > 0.002) {
    const km = (near + far) / 2;
    if ((await pathField(km, [{ forestPercent: 50, ...section }])).fieldDbuVPerM > 70) near = km;
    else far = km;
  }
  return near;
}

describe('the doubts about a uniform forest', () => {
  let result: Result;
  beforeAll(async () => {
    result = await predict(scenario({ outputs: ['sensitivity', 'report'] }), { threads: 1 });
  });

  it.each([
    ['ground', 0, { conductivitySPerM: 0.001 }],
    ['ground', 1, { conductivitySPerM: 0.009 }],
    ['forest', 0, { forestPercent: 30 }],
    ['forest', 1, { forestPercent: 70 }],
    ['frost', 0, { frostDepthM: 1 }],
  ])('change the area as single paths do: %s, trial %i', async (name, trial, change) => {
    const effect = doubtOf(result, name).trials[trial].effects[1];
    const temperatureC = Number.parseFloat(effect.period);
    const before = await reachKm({ temperatureC });
    const after = await reachKm({ temperatureC, ...change });
    expect(Math.abs(effect.areaChangePercent - 100 * ((after / before) ** 2 - 1))).toBeLessThan(0.2);
    expect(Math.abs(effect.areaChangeKm2 - Math.PI * (after ** 2 - before ** 2))).toBeLessThan(
      0.002 * Math.PI * before ** 2,
    );
  });

  it('give the mean and RMS change over the area served', async () => {
    const effect = doubtOf(result, 'ground').trials[0].effects[0];
    const land = { forestPercent: 50, temperatureC: Number.parseFloat(effect.period) };
    let mean = 0;
    let squares = 0;
    // Rings of equal area, out to the radius.
    for (let ring = 0.5; ring < 20; ring++) {
      const km = 50 * Math.sqrt(ring / 20);
      const poor = await pathField(km, [{ ...land, conductivitySPerM: 0.001 }]);
      const changeDb = poor.fieldDbuVPerM - (await pathField(km, [land])).fieldDbuVPerM;
      mean += changeDb / 20;
      squares += changeDb ** 2 / 20;
    }
    expect(effect).toMatchObject({ meanDb: expect.closeTo(mean, 1), rmsDb: expect.closeTo(Math.sqrt(squares), 1) });
    expect(effect.limitedByRadius).toBe(true);
  });

  it('are ranked at the level that the radius does not cut short, without trials that change nothing', () => {
    const { level, doubts } = result.plan.sensitivity;
    expect(result.plan.service[level].thresholdDbuVPerM).toBe(70);
    const worths = doubts.map(({ trials }) => Math.max(...trials.map(({ effects }) => effects[level].rmsDb)));
    expect(worths).toEqual(worths.toSorted((a, b) => b - a));
    expect(doubts[0].name).toBe('ground');
    expect(doubtOf(result, 'canopy').trials.map(({ label }) => label)).toEqual(['The as-printed curve']);
  });

  it('reach the summary, a table and the report', async () => {
    const files = Object.fromEntries((await result.files()).map(({ name, content }) => [name, content]));
    expect(JSON.parse(files['summary.json']).plan.sensitivity.doubts[0].name).toBe('ground');
    expect(files['sensitivity.csv']).toMatch(/\r\n1,ground,Ground 3 times worse \(1 mS\/m\),70,[^,]+,-\d+/);
    expect(files['report.html']).toMatch(/How sure is this\?.*1\. Guessed ground.*What to fetch or measure next/s);
  });
});

it('sets aside what is given or cannot matter, and says why', async () => {
  const result = await predict(scenario({ conductivity: 0.008, forest: 0, temperature: 15 }), { threads: 1 });
  expect(reasonOf(result, 'ground')).toMatch(/as you gave it/);
  expect(reasonOf(result, 'canopy')).toMatch(/no forest/);
  expect(reasonOf(result, 'frost')).toMatch(/change nothing/);
});

it("can be cancelled, and leaves the session's own solution in place", async () => {
  const session = createSession({ threads: 1 });
  const controller = new AbortController();
  const onProgress = ({ stage, fraction }) => stage === 'Weighing the doubts' && fraction > 0.6 && controller.abort();
  await expect(session.predict(scenario(), { signal: controller.signal, onProgress })).rejects.toThrow(/abort/i);
  const stages = new Set();
  await session.predict(scenario({ outputs: ['inputs'] }), { onProgress: ({ stage }) => stages.add(stage) });
  expect([...stages].filter((stage) => /Propagating|Reading (forest|temperature)/.test(stage))).toEqual([]);
});
