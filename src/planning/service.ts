import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import { areasAboveKm2 } from '../coverage/gridding/area.js';
import type { Summary } from '../coverage/types.js';
import type { Circle } from '../geo/geodesic.js';
import type { GridLocator, GridMap } from '../geo/grid.js';
import { locateGrid } from '../geo/grid-locator.js';
import { type Census, type PlacedTown, takeCensus, townsIn } from './audience.js';
import { envelopeOf, servedOf, strongestOnRim } from './served.js';
import type { LevelService } from './types.js';

/** Whom a field serves. */
export interface Reach {
  locator: GridLocator;
  census: Census;
  towns: PlacedTown[];
  service: LevelService[];
}

/**
 * Measures the field of one station or of a network.
 * @param circle Holds all of the field.
 * @param periodsKm2 Each period's areas, level by level, where they are known already.
 */
export async function reachOf(
  platform: Platform,
  { scenario, levels }: Summary,
  { field, circle, periodsKm2 }: { field: GridMap; circle: Circle; periodsKm2?: number[][] },
  options: RunOptions,
): Promise<Reach> {
  const locator = await locateGrid(field.grid);
  const thresholdsDbuVPerM = levels.map((level) => level.thresholdDbuVPerM);
  const area = { field, locator, circle, thresholdsDbuVPerM };
  const census = await takeCensus(platform, scenario.population, area, options);

  const envelope = envelopeOf(field.bands);
  const areasKm2 = (values: Float32Array): number[] => areasAboveKm2(values, field.grid, locator, thresholdsDbuVPerM);
  const areas = servedOf(envelope, areasKm2, periodsKm2);
  const people = servedOf(envelope, census.people);
  const towns = census.towns && servedOf(envelope, census.towns);
  const rimDbuVPerM = strongestOnRim(envelope.best, field.grid);
  const service = levels.map((level, i) => ({
    ...level,
    limitedByRadius: rimDbuVPerM >= level.thresholdDbuVPerM,
    areaKm2: areas[i],
    people: people[i],
    ...(towns && { towns: towns[i] }),
  }));
  return { locator, census, service, towns: census.placed ?? (await townsIn(platform, area)) };
}
