import { LIMITS } from '../../base/limits.js';
import type { RunOptions } from '../../base/progress.js';
import { bearing } from '../../geo/geodesic.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { byDay } from '../../maps/night-service.js';
import { FIRST_RADIUS_KM } from '../../scenario/locate.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Prediction, Predictor } from '../types.js';

/** A trial is coarse, so it looks for a level this much lower, and the radius has this much room to spare. */
const MARGIN = { db: 0.5, share: 1.05 };
/** Each is at most a quarter more than the one before. */
const ROUND_FIGURES = [1, 1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10];

function roundedUpKm(lengthKm: number): number {
  const wantedKm = Math.max(LIMITS.minRadiusKm, lengthKm);
  const decade = 10 ** Math.floor(Math.log10(wantedKm));
  const figure = ROUND_FIGURES.find((each) => each * decade >= wantedKm) ?? 10;
  return Math.min(LIMITS.maxRadiusKm, Number((figure * decade).toPrecision(2)));
}

/** How far from the mast the lowest level is reached, in any period. */
async function reachKm({ field, summary }: Prediction): Promise<number> {
  const { grid, bands } = field;
  const locator = await locateGrid(grid);
  const leastDbuVPerM = summary.levels[0].thresholdDbuVPerM - MARGIN.db;
  const columns = Array.from({ length: grid.width }, (_, column) => column);
  let farthestM = 0;
  for (let row = 0; row < grid.height; row++) {
    const isServed = (column: number): boolean =>
      bands.some(({ values }) => values[row * grid.width + column] >= leastDbuVPerM);
    // The farthest served pixel of a row is at one of its ends.
    for (const column of [columns.find(isServed), columns.findLast(isServed)]) {
      if (column === undefined) continue;
      const { distanceM } = bearing(summary.scenario.transmitter, locator.toLatLon(column + 0.5, row + 0.5));
      farthestM = Math.max(farthestM, distanceM);
    }
  }
  return farthestM / 1e3;
}

/** Widens or narrows a coarse map until the service fills a good part of it, and stops short of its rim. */
async function radiusOfOne(scenario: Scenario, predict: Predictor['predict'], options: RunOptions): Promise<number> {
  const neededKm = async (radiusKm: number): Promise<number> =>
    MARGIN.share * (await reachKm(await predict(byDay({ ...scenario, radiusKm }), { ...options, coarse: true })));
  let trialKm = FIRST_RADIUS_KM;
  let needKm = await neededKm(trialKm);
  while (needKm < trialKm / 5 && trialKm > LIMITS.minRadiusKm) {
    trialKm = Math.max(LIMITS.minRadiusKm, trialKm / 4);
    needKm = await neededKm(trialKm);
  }
  while (needKm > trialKm && trialKm < LIMITS.maxRadiusKm) {
    trialKm = Math.min(LIMITS.maxRadiusKm, 2 * trialKm);
    needKm = await neededKm(trialKm);
  }
  return roundedUpKm(needKm);
}

/** A round radius that holds the lowest service level of each of the network's stations, in every period. */
export async function chooseRadiusKm(
  scenario: Scenario,
  predict: Predictor['predict'],
  { signal, onProgress }: RunOptions,
): Promise<number> {
  const options = { signal, onProgress: () => onProgress?.({ stage: 'Choosing the radius', fraction: 0 }) };
  const unset = { radials: undefined, stepM: undefined, pixelM: undefined, dailyRangeC: undefined };
  const trial = { ...scenario, ...unset, outputs: [], crs: 'EPSG:4326' };
  const others = (scenario.otherTransmitters ?? []).flatMap(({ role, ...other }) =>
    role === 'interferer' ? [] : other,
  );
  let radiusKm = 0;
  for (const transmitter of [scenario.transmitter, ...others]) {
    radiusKm = Math.max(radiusKm, await radiusOfOne({ ...trial, transmitter }, predict, options));
  }
  return radiusKm;
}
