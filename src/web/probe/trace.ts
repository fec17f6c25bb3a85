import type { RunOptions } from '../../base/progress.js';
import type { PointField } from '../../coverage/types.js';
import type { LatLon } from '../../geo/geodesic.js';
import { type PlaceService, servePlaces } from '../../planning/reception.js';
import type { Scenario } from '../../scenario/schema.js';
import type { WorkerClient } from '../engine/client.js';
import type { Probe } from '../engine/jobs.js';

export type Trace = Probe & PlaceService;

/** The main transmitter's radial through a place, and what the place receives from every serving station. */
export async function tracePlace(
  engine: WorkerClient,
  scenario: Scenario,
  place: LatLon,
  options: RunOptions,
): Promise<Trace> {
  const probes: Probe[] = [];
  async function points(station: Scenario, places: LatLon[]): Promise<PointField[]> {
    if (!places.length) return [];
    const probe = await engine.run('probe', { scenario: station, place }, options);
    probes.push(probe);
    return [probe.point];
  }
  const [service] = await servePlaces({ points }, scenario, [place], options);
  return { ...probes[0], ...service };
}
