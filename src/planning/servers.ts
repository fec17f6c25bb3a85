import type { GridMap } from '../geo/grid.js';
import type { ServiceLevel } from '../settings/levels.js';
import { keepWhere } from './network/margins.js';
import type { NetworkMaps } from './types.js';

/** The best server, only where its field reaches a level: what `Station.strongestKm2` measures. */
export function serversAt(maps: NetworkMaps, { thresholdDbuVPerM }: ServiceLevel): GridMap {
  const servers = maps['best-server'];
  const bands = servers.bands.map(({ name, values }, period) => ({
    name,
    values: keepWhere(values, maps['network-field'].bands[period].values, thresholdDbuVPerM),
  }));
  return { ...servers, bands };
}
