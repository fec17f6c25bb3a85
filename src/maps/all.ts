import { attenuation } from './attenuation.js';
import { dayNight } from './day-night.js';
import type { MapDefinition, OutputDefinition } from './definition.js';
import { forestLoss } from './forest-loss.js';
import { frostDepth } from './frost-depth.js';
import { impedance } from './impedance.js';
import { inputs } from './inputs.js';
import { nightService } from './night-service.js';
import { phase } from './phase.js';
import { seasonalDifference } from './seasonal-difference.js';
import { terrainGain } from './terrain-gain.js';
import { uncertainty } from './uncertainty.js';
import { worstPeriod } from './worst-period.js';

/** Every output that makes maps, by its name in a scenario. docs/development.md says how to add one. */
const LIST = {
  'seasonal-difference': seasonalDifference,
  'worst-period': worstPeriod,
  'forest-loss': forestLoss,
  phase,
  attenuation,
  impedance,
  inputs,
  'day-night': dayNight,
  uncertainty,
  'frost-depth': frostDepth,
  'terrain-gain': terrainGain,
  'night-service': nightService,
};

export type MapOutput = keyof typeof LIST;
/** Each is written as `<name>.tif`. */
export type MapName = { [Output in MapOutput]: keyof (typeof LIST)[Output]['maps'] }[MapOutput];

export const OUTPUTS: Record<MapOutput, OutputDefinition> = LIST;
export const MAP_OUTPUTS = Object.keys(LIST) as MapOutput[];

/** Every map, with the output that makes it. */
export const MAPS = Object.fromEntries(
  MAP_OUTPUTS.flatMap((output) =>
    Object.entries(OUTPUTS[output].maps).map(([name, map]) => [name, { ...map, output }]),
  ),
) as Record<MapName, MapDefinition & { output: MapOutput }>;

export const isMapOutput = (name: string): name is MapOutput => Object.hasOwn(LIST, name);
