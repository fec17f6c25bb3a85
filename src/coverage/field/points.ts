import { loadAntenna } from '../../antenna/load.js';
import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { bearing } from '../../geo/geodesic.js';
import type { Season } from '../../propagation/radials.js';
import type { Scenario } from '../../scenario/schema.js';
import { cellAt } from '../gridding/pixel-index.js';
import { type Engine, type Run, startRun } from '../run/run.js';
import { type Cells, scaleGround } from '../surface/mix.js';
import { SURFACE_KEYS } from '../surface/sample-surface.js';
import { placeKnots, seasonMaker } from '../surface/seasons.js';
import type { PointField, PointOptions, Receiver } from '../types.js';
import { RADIALS_PER_BATCH, solveRadials } from './radial-fields.js';

interface Target {
  azimuthDeg: number;
  distanceM: number;
  temperatureC?: number;
}

/** The paths to some receivers. */
interface Paths extends Cells {
  facts: Pick<PointField, 'pathForestShare' | 'gaps'>[];
}

/** A gap along less of a path than this is not worth a word. */
const NOTICEABLE_GAP_SHARE = 0.01;
/** Eight arrays of single-precision floats. */
const BYTES_PER_CELL = 32;

function targetOf({ transmitter }: Scenario, { lat, lon, temperatureC }: Receiver): Target {
  const { azimuthDeg, distanceM } = bearing(transmitter, { lat, lon });
  if (!(distanceM <= LIMITS.maxRadiusKm * 1e3)) {
    const cause = `The receiver at ${lat}, ${lon} is not within ${LIMITS.maxRadiusKm} km of the transmitter.`;
    throw new InputError(`${cause} Check its latitude and longitude, and their order.`);
  }
  return { azimuthDeg, distanceM: Math.max(1, distanceM), temperatureC };
}

async function samplePaths(run: Run, targets: Target[]): Promise<Paths> {
  const { surface, waterShare, means } = (await run.scene())(targets.map(({ azimuthDeg }) => azimuthDeg));
  const facts = targets.map(({ distanceM }, radial) => {
    const count = cellAt(distanceM, run.resolution) + 1;
    const mean = (valueAt: (cell: number) => number): number => {
      let sum = 0;
      for (let step = 0; step < count; step++) sum += valueAt(radial * run.resolution.steps + step);
      return sum / count;
    };
    return {
      pathForestShare: mean((cell) => surface.forestShare[cell]),
      gaps: SURFACE_KEYS.filter(
        (key) => mean((cell) => Math.max(0, means[key].missing[cell] - waterShare[cell])) > NOTICEABLE_GAP_SHARE,
      ),
    };
  });
  return { surface, waterShare, facts };
}

/** A receiver's own temperature stands for its whole path, in every season. */
async function seasonsFor(run: Run, targets: Target[], seasonOf: ReturnType<typeof seasonMaker>): Promise<Season[]> {
  const { lattice, temperaturesC } = await run.climate('temperature');
  const azimuthsDeg = targets.map(({ azimuthDeg }) => azimuthDeg);
  const { interpolate, knotSteps } = placeKnots(lattice, run.resolution, azimuthsDeg);
  return temperaturesC.map((values) => {
    const knots = interpolate(values);
    const count = knots.length / targets.length;
    for (const [radial, { temperatureC }] of targets.entries()) {
      if (temperatureC !== undefined)
        knots.fill(temperatureC - run.canopy.offsetC, radial * count, (radial + 1) * count);
    }
    return seasonOf(knots, knotSteps);
  });
}

/** The scenario out to the farthest receiver, and with no temperature layers to open where none is needed. */
function scenarioFor(scenario: Scenario, targets: Target[]): Scenario {
  const farthestKm = targets.reduce((most, { distanceM }) => Math.max(most, distanceM / 1e3), 0);
  const radiusKm = farthestKm > scenario.radiusKm ? Math.ceil(farthestKm) : scenario.radiusKm;
  if (targets.some(({ temperatureC }) => temperatureC === undefined)) return { ...scenario, radiusKm };
  return { ...scenario, radiusKm, temperature: 0, temperatureMin: undefined, temperatureMax: undefined };
}

/** The field at single places, each along its own geodesic. */
export async function predictPoints(
  engine: Engine,
  given: Scenario,
  receivers: Receiver[],
  options: PointOptions,
): Promise<PointField[]> {
  const targets = receivers.map((receiver) => targetOf(given, receiver));
  const scenario = scenarioFor(given, targets);
  const run = await startRun(engine, scenario, scenario.radiusKm === given.radiusKm ? 'full' : 'far', options);
  const antenna = await loadAntenna(scenario.transmitter, engine.platform.files);
  const { groundScale = 1, canopyScale = 1 } = options;
  const curve = run.canopy.curve.map((point) => ({
    ...point,
    conductivitySPerM: point.conductivitySPerM * canopyScale,
  }));
  const seasonOf = seasonMaker({ ...run.canopy, curve });
  // Paths are kept for a calibration's next trial, unless there are so many that they would crowd memory.
  const keep = targets.length * run.resolution.steps * BYTES_PER_CELL <= 256e6;
  const kept = keep ? await engine.memory.latest('paths', [run.surfaceKey, targets], (): Paths[] => []) : undefined;
  const results: PointField[] = [];

  for (let i = 0; results.length < targets.length; i++) {
    await run.pace('Solving paths', results.length / targets.length);
    const batch = targets.slice(results.length, results.length + RADIALS_PER_BATCH);
    const paths = kept?.[i] ?? (await samplePaths(run, batch));
    if (kept) kept[i] = paths;
    const { surface } = scaleGround(paths, groundScale);
    const azimuthsDeg = batch.map(({ azimuthDeg }) => azimuthDeg);
    const fieldAt = await solveRadials(run, antenna, azimuthsDeg, surface, await seasonsFor(run, batch, seasonOf));
    for (const [radial, { azimuthDeg, distanceM, temperatureC }] of batch.entries()) {
      const labels = temperatureC === undefined ? run.inputs.periodLabels : [`${temperatureC} °C`];
      const periods = labels.map((label, period) => ({ label, fieldDbuVPerM: fieldAt(period, radial, distanceM) }));
      results.push({ distanceKm: distanceM / 1e3, azimuthDeg, ...paths.facts[radial], periods });
    }
  }
  return results;
}
