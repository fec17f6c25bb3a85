import { InputError } from '../../base/errors.js';
import type { RunOptions } from '../../base/progress.js';
import type { Scenario } from '../../scenario/schema.js';
import { type Engine, startRun } from '../run/run.js';
import type { Profile } from '../types.js';
import { assembleField } from './assemble.js';
import { placesAlong, RADIALS_PER_BATCH } from './radial-places.js';

/** The field along single radials, with and without forest. */
export async function predictProfiles(
  engine: Engine,
  scenario: Scenario,
  azimuthsDeg: number[],
  options: RunOptions,
): Promise<Profile[]> {
  if (!azimuthsDeg.every(Number.isFinite)) throw new InputError('An azimuth must be a number of degrees from north.');
  const run = await startRun(engine, scenario, 'full', options);
  const sample = await run.cellSampler();
  const { steps, stepM } = run.resolution;
  const distancesM = Array.from({ length: steps }, (_, step) => Math.min(run.site.radiusM, (step + 1) * stepM));
  const profiles: Profile[] = [];

  while (profiles.length < azimuthsDeg.length) {
    await run.pace('Solving radials', profiles.length / azimuthsDeg.length);
    const batch = azimuthsDeg.slice(profiles.length, profiles.length + RADIALS_PER_BATCH);
    const { surface } = sample(batch);
    const stops = batch.flatMap((_, radial) => distancesM.map((distanceM) => ({ radial, distanceM })));
    const places = placesAlong(run, { surface, azimuthsDeg: batch }, stops);
    const wooded = await assembleField(run, places, run.usual);
    const bare = await assembleField(run, places, { ...run.usual, bare: true });
    for (const [radial, azimuthDeg] of batch.entries()) {
      const own = (values: Float32Array): Float32Array => values.slice(radial * steps, (radial + 1) * steps);
      const periods = run.inputs.periodLabels.map((label, period) => ({
        label,
        fieldDbuVPerM: own(wooded[period]),
        bareFieldDbuVPerM: own(bare[period]),
      }));
      profiles.push({
        azimuthDeg,
        distanceKm: own(places.distanceKm),
        forestShare: own(surface.forestShare),
        waterShare: own(surface.waterShare),
        ...(surface.heightM && { elevationM: own(surface.heightM) }),
        periods,
        bareFieldDbuVPerM: periods[0].bareFieldDbuVPerM,
      });
    }
  }
  return profiles;
}
