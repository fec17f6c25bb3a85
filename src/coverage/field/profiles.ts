import { loadAntenna } from '../../antenna/load.js';
import { InputError } from '../../base/errors.js';
import type { RunOptions } from '../../base/progress.js';
import type { Scenario } from '../../scenario/schema.js';
import { type Engine, startRun } from '../run/run.js';
import { placeKnots, seasonMaker } from '../surface/seasons.js';
import type { Profile } from '../types.js';
import { RADIALS_PER_BATCH, solveRadials } from './radial-fields.js';
import { withoutForest } from './sweep.js';

/** The field along single radials, with and without forest. */
export async function predictProfiles(
  engine: Engine,
  scenario: Scenario,
  azimuthsDeg: number[],
  options: RunOptions,
): Promise<Profile[]> {
  if (!azimuthsDeg.every(Number.isFinite)) throw new InputError('An azimuth must be a number of degrees from north.');
  const run = await startRun(engine, scenario, 'full', options);
  const antenna = await loadAntenna(scenario.transmitter, engine.platform.files);
  const { lattice, temperaturesC } = await run.climate('temperature');
  const scene = await run.scene();
  const seasonOf = seasonMaker(run.canopy);
  const { steps, stepM } = run.resolution;
  const distancesM = Array.from({ length: steps }, (_, step) => Math.min(run.site.radiusM, (step + 1) * stepM));
  const along = (valueAt: (distanceM: number) => number): Float32Array => new Float32Array(distancesM.map(valueAt));
  const profiles: Profile[] = [];

  while (profiles.length < azimuthsDeg.length) {
    await run.pace('Solving radials', profiles.length / azimuthsDeg.length);
    const batch = azimuthsDeg.slice(profiles.length, profiles.length + RADIALS_PER_BATCH);
    const { surface, waterShare } = scene(batch);
    const { interpolate, knotSteps } = placeKnots(lattice, run.resolution, batch);
    const seasons = temperaturesC.map((values) => seasonOf(interpolate(values), knotSteps));
    const wooded = await solveRadials(run, antenna, batch, surface, seasons);
    const bare = await solveRadials(run, antenna, batch, withoutForest(surface), [seasons[0]]);
    for (const [radial, azimuthDeg] of batch.entries()) {
      profiles.push({
        azimuthDeg,
        distanceKm: along((distanceM) => distanceM / 1e3),
        forestShare: surface.forestShare.slice(radial * steps, (radial + 1) * steps),
        waterShare: waterShare.slice(radial * steps, (radial + 1) * steps),
        periods: run.inputs.periodLabels.map((label, period) => ({
          label,
          fieldDbuVPerM: along((distanceM) => wooded(period, radial, distanceM)),
        })),
        bareFieldDbuVPerM: along((distanceM) => bare(0, radial, distanceM)),
      });
    }
  }
  return profiles;
}
