import { expect, test } from 'vitest';
import { isGroundGuessed } from '../../../src/layers/ground/guess.js';
import { parseScenario } from '../../../src/scenario/parse.js';
import { testPredictor, uniformScenario } from '../../support/planning.js';

const predictor = testPredictor();

test.each([
  [{ conductivity: undefined }, true],
  [{ conductivity: 'land' }, true],
  [{ conductivity: 'Land' }, true],
  [{ conductivity: 'land', conductivityScale: 1.7 }, false],
  [{ conductivity: 'wet' }, false],
  [{ conductivity: '3mS/m' }, false],
  [{ conductivity: 'ground.tif' }, false],
])('the ground of %j is a guess: %s', (ground, guessed) => {
  expect(isGroundGuessed(parseScenario(uniformScenario(ground)))).toBe(guessed);
});

test('a prediction says that the default is a guess, with its number', async () => {
  const warningsOf = async (conductivity) =>
    (await predictor.predict(uniformScenario({ conductivity, radiusKm: 10, radials: 36 }))).summary.warnings.join();
  expect(await warningsOf(undefined)).toMatch(/conductivity is a guess: 3 mS\/m/);
  expect(await warningsOf(0.003)).not.toMatch(/guess/);
});
