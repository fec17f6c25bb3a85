import { expect, it } from 'vitest';
import { path } from '../../src/node.js';

const LAND = { lengthKm: 2, conductivitySPerM: 0.003, permittivity: 22 };

async function warningsOf(changes) {
  const input = { frequencyKHz: 200, sections: [LAND], ...changes };
  const warnings = [];
  expect(await path(input, { onWarning: (warning) => warnings.push(warning) })).toEqual(await path(input));
  return warnings;
}

it("offers a path's warnings beside the same points", async () => {
  const elevation = [0, 0, 700].map((elevationM, distanceKm) => ({ distanceKm, elevationM }));
  expect(await warningsOf({})).toEqual([]);
  expect(await warningsOf({ elevation, sections: [{ ...LAND, frostDepthM: 1 }] })).toEqual([
    expect.stringMatching(/not measured at radio frequency/),
    expect.stringMatching(/^50% of the path is steeper than 30°/),
  ]);
});
