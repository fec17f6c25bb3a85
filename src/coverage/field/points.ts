import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { bearing } from '../../geo/geodesic.js';
import { SURFACE_KEYS } from '../../layers/all.js';
import type { Scenario } from '../../scenario/schema.js';
import { hasFrost } from '../../settings/frost.js';
import { cellAt } from '../gridding/pixel-index.loops.js';
import { type Engine, type Run, startRun } from '../run/run.js';
import type { Cells } from '../surface/cells.js';
import type { PointField, PointOptions, Receiver } from '../types.js';
import { assembleField } from './assemble.js';
import { placesAlong, RADIALS_PER_BATCH } from './radial-places.js';

interface Target {
  azimuthDeg: number;
  distanceM: number;
  temperatureC?: number;
}

/** The paths to some receivers. */
interface Paths {
  rescaled: Cells['rescaled'];
  facts: Pick<PointField, 'pathForestShare' | 'gaps'>[];
}

/** A gap along less of a path than this is not worth a word. */
const NOTICEABLE_GAP_SHARE = 0.01;
/** Nine arrays of single-precision floats. */
const BYTES_PER_CELL = 36;

function targetOf({ transmitter }: Scenario, { lat, lon, temperatureC }: Receiver): Target {
  const { azimuthDeg, distanceM } = bearing(transmitter, { lat, lon });
  if (!(distanceM <= LIMITS.maxRadiusKm * 1e3)) {
    const cause = `The receiver at ${lat}, ${lon} is not within ${LIMITS.maxRadiusKm} km of the transmitter.`;
    throw new InputError(`${cause} Check its latitude and longitude, and their order.`);
  }
  return { azimuthDeg, distanceM: Math.max(1, distanceM), temperatureC };
}

async function samplePaths(run: Run, targets: Target[]): Promise<Paths> {
  const { surface, rescaled, means } = (await run.cellSampler())(targets.map(({ azimuthDeg }) => azimuthDeg));
  const facts = targets.map(({ distanceM }, radial) => {
    const count = cellAt(distanceM, run.resolution.stepM, run.resolution.steps) + 1;
    const mean = (valueAt: (cell: number) => number): number => {
      let sum = 0;
      for (let step = 0; step < count; step++) sum += valueAt(radial * run.resolution.steps + step);
      return sum / count;
    };
    return {
      pathForestShare: mean((cell) => surface.forestShare[cell]),
      gaps: SURFACE_KEYS.filter(
        (key) =>
          mean((cell) => Math.max(0, means[key].missing[cell] - surface.waterShare[cell])) > NOTICEABLE_GAP_SHARE,
      ),
    };
  });
  return { rescaled, facts };
}

/** The scenario out to the farthest receiver, and with no temperature layers to open where none is needed. */
function scenarioFor(scenario: Scenario, targets: Target[]): Scenario {
  const farthestKm = targets.reduce((most, { distanceM }) => Math.max(most, distanceM / 1e3), 0);
  const radiusKm = farthestKm > scenario.radiusKm ? Math.ceil(farthestKm) : scenario.radiusKm;
  const needsPeriods = hasFrost(scenario) || targets.some(({ temperatureC }) => temperatureC === undefined);
  if (needsPeriods) return { ...scenario, radiusKm };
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
  const { groundScale = 1, canopyScale = 1 } = options;
  const curve = run.usual.curve.map((point) => ({
    ...point,
    conductivitySPerM: point.conductivitySPerM * canopyScale,
  }));
  // Paths are kept for a calibration's next trial, unless there are so many that they would crowd memory.
  const keep = targets.length * run.resolution.steps * BYTES_PER_CELL <= 256e6;
  const kept = keep ? await engine.memory.latest('paths', [run.samplingKey, targets], (): Paths[] => []) : undefined;
  const results: PointField[] = [];

  for (let i = 0; results.length < targets.length; i++) {
    await run.pace('Solving paths', results.length / targets.length);
    const batch = targets.slice(results.length, results.length + RADIALS_PER_BATCH);
    const paths = kept?.[i] ?? (await samplePaths(run, batch));
    if (kept) kept[i] = paths;
    const radials = {
      surface: paths.rescaled(groundScale),
      azimuthsDeg: batch.map(({ azimuthDeg }) => azimuthDeg),
      temperaturesC: batch.map(({ temperatureC }) => temperatureC),
    };
    const stops = batch.map(({ distanceM }, radial) => ({ radial, distanceM }));
    const field = await assembleField(run, placesAlong(run, radials, stops), { ...run.usual, curve });
    for (const [radial, { azimuthDeg, distanceM, temperatureC }] of batch.entries()) {
      const labels = temperatureC === undefined ? run.inputs.periodLabels : [`${temperatureC} °C`];
      const periods = labels.map((label, period) => ({ label, fieldDbuVPerM: field[period][radial] }));
      results.push({ distanceKm: distanceM / 1e3, azimuthDeg, ...paths.facts[radial], periods });
    }
  }
  return results;
}
