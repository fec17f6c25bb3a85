import { expect, it } from 'vitest';
import { fieldAlongPath } from '../../../src/coverage/single-path.js';
import { nodeFiles } from '../../../src/host/node-files.js';
import { radialCurves, radialRange } from '../../../src/web/probe/radial-curves.js';
import { testPredictor, uniformScenario } from '../../support/planning.js';

const predictor = testPredictor();

async function bareAt50Km(season) {
  const sections = [{ lengthKm: 50, conductivitySPerM: 0.003, permittivity: 15, forestPercent: 0, ...season }];
  const [point] = await fieldAlongPath({ sections, frequencyKHz: 1000, powerKw: 10, atKm: [50] }, nodeFiles);
  return point.fieldDbuVPerM;
}

it("dashes each period's own bare field, which frost changes, within one range", async () => {
  const scenario = uniformScenario({ radiusKm: 50, forest: 100, temperature: [15, -5], frostDepthM: 1.5 });
  const [profile] = await predictor.profiles(scenario, [0]);
  const radial = { profile, point: { periods: [] } };
  const thawed = await bareAt50Km({ temperatureC: 15 });
  const frozen = await bareAt50Km({ temperatureC: -5, frostDepthM: 1.5 });
  expect(Math.abs(thawed - frozen)).toBeGreaterThan(1);

  const ends = [0, 1].map((period) => radialCurves(radial, period).dashed.at(-1));
  expect(ends).toEqual([expect.closeTo(thawed, 1), expect.closeTo(frozen, 1)]);
  const [least, most] = radialRange(radial);
  expect(least).toBeLessThan(Math.min(thawed, frozen));
  expect(most).toBeGreaterThan(Math.max(thawed, frozen));
});
