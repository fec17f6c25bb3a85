import { studiesNight } from '../../maps/night-service.js';
import type { Scenario } from '../../scenario/schema.js';
import { frostAssumption } from './frost.js';
import { terrainAssumption } from './terrain.js';

/** What a prediction rests on and leaves out, for the report and the application alike. */
export function assumptionsOf(scenario: Scenario): string[] {
  const forest =
    'Forest is a conducting layer on the ground, after Egorov and Makarov (2006), doi:10.1029/2005GI000117. They tested it from 236 to 800 kHz, in boreal and temperate forest.';
  return [
    studiesNight(scenario)
      ? 'The sky wave is an annual median from an empirical formula, and single nights differ from it by many decibels. The night limit counts the sky waves of other stations, and not their ground waves.'
      : 'Only the ground wave is predicted. At night the sky wave adds fading and interference, and usually sets the limit of service.',
    ...(scenario.noForest ? [] : [forest]),
    terrainAssumption(scenario),
    frostAssumption(scenario),
    'Power is the effective monopole radiated power, of which 1 kW gives 300 mV/m at 1 km over a perfect ground.',
    'A place counts as served where the field reaches the level. No allowance is made for noise or for variation within a pixel.',
  ];
}
