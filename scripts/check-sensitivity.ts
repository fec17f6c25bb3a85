// Compares the doubts at their reduced resolution with full runs: node scripts/run.mjs scripts/check-sensitivity.ts
import { createPredictor } from '../src/coverage/predictor.js';
import { sampleScenario } from '../src/host/load-scenario.js';
import { nodePlatform } from '../src/host/node-platform.js';
import { makePlan } from '../src/planning/plan.js';
import { weighDoubts } from '../src/planning/sensitivity/sensitivity.js';
import type { Effect, Sensitivity } from '../src/planning/sensitivity/types.js';
import type { ScenarioInput } from '../src/scenario/schema.js';

const SCENARIOS: Record<string, ScenarioInput> = {
  'The sample': await sampleScenario(),
  'Atlanta, 750 kHz': { transmitter: { lat: 33.75, lon: -84.39, frequencyKHz: 750, powerKw: 50 }, radiusKm: 300 },
  'Bergen, 1,500 kHz, with relief': {
    transmitter: { lat: 60.39, lon: 5.32, frequencyKHz: 1500, powerKw: 10 },
    radiusKm: 150,
    elevation: 'builtin',
  },
};

function effectsByName({ doubts }: Sensitivity): Map<string, Effect> {
  const trials = doubts.flatMap((doubt) => doubt.trials);
  return new Map(trials.flatMap(({ label, effects }) => effects.map((it) => [`${label}, ${it.label}`, it])));
}

async function timed<T>(work: () => Promise<T>): Promise<{ value: T; cpuS: string }> {
  const start = process.cpuUsage();
  const value = await work();
  const { user, system } = process.cpuUsage(start);
  return { value, cpuS: ((user + system) / 1e6).toFixed(1) };
}

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  const predictor = createPredictor(nodePlatform(), { threads: 1 });
  const prediction = await predictor.predict(scenario);
  const { summary } = prediction;
  const { service } = await makePlan(predictor, prediction);
  const { radials = 0, stepM = 0, pixelM = 0 } = summary.scenario;
  const reduced = await timed(() => weighDoubts(predictor, summary, service));
  const full = await timed(() => weighDoubts(predictor, summary, service, {}, { radials, stepM, pixelM }));

  console.log(`${name}: ${reduced.cpuS} s of CPU, against ${full.cpuS} s`);
  for (const { value } of [reduced, full]) console.log(`  ranking: ${value.doubts.map((it) => it.name).join(', ')}`);
  const exact = effectsByName(full.value);
  for (const figure of ['areaChangePercent', 'meanDb', 'rmsDb'] as const) {
    const gaps = [...effectsByName(reduced.value)].map(([trial, effect]) => {
      const expected = exact.get(trial)?.[figure] ?? 0;
      return { trial, expected, gap: Math.abs((effect[figure] ?? 0) - expected) };
    });
    const [{ trial, expected, gap }] = gaps.sort((a, b) => b.gap - a.gap);
    console.log(`  ${figure}: at worst ${gap.toFixed(2)} from ${expected.toFixed(2)} (${trial})`);
  }
}
