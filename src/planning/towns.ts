import { lonNear } from '../geo/geodesic.js';
import type { GridMap } from '../geo/grid.js';
import type { ServiceLevel } from '../settings/levels.js';
import type { PlacedTown } from './audience.js';
import type { Network, TownService } from './types.js';

type Verdict = Pick<TownService, 'served' | 'marginDb'>;

/** Whether a town is served at a level, and by how much. */
export function verdictOn(
  { worstFieldDbuVPerM, bestFieldDbuVPerM }: Pick<TownService, 'worstFieldDbuVPerM' | 'bestFieldDbuVPerM'>,
  { thresholdDbuVPerM }: ServiceLevel,
): Verdict {
  const marginDb = worstFieldDbuVPerM - thresholdDbuVPerM;
  if (marginDb >= 0) return { served: 'always', marginDb };
  return { served: bestFieldDbuVPerM >= thresholdDbuVPerM ? 'at times' : 'never', marginDb };
}

/** Each town is read from the pixel that the audience counts it in, so the list and the counts agree. */
export function serveTowns(
  towns: readonly PlacedTown[],
  { bands }: GridMap,
  level: ServiceLevel,
  network?: Pick<Network, 'stations' | 'maps'>,
): TownService[] {
  return towns.map(({ name, lat, lon, population, pixel }) => {
    const fields = bands.map(({ values }) => values[pixel]);
    const extremes = { worstFieldDbuVPerM: Math.min(...fields), bestFieldDbuVPerM: Math.max(...fields) };
    const worst = Math.max(0, fields.indexOf(extremes.worstFieldDbuVPerM));
    const station = network?.stations[network.maps['best-server'].bands[worst].values[pixel] - 1].name;
    return {
      ...{ name, lat, lon: lonNear(lon, 0), population },
      ...verdictOn(extremes, level),
      worstPeriod: bands[worst].name,
      ...extremes,
      ...(station && { station }),
    };
  });
}
