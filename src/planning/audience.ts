import { blaming } from '../base/errors.js';
import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import type { Prediction } from '../coverage/types.js';
import { LEAST_TOWN_POPULATION, loadTowns, TOWNS_CREDIT } from '../formats/builtin/towns.js';
import { circleBounds } from '../geo/geodesic.js';
import type { GridLocator } from '../geo/grid.js';
import { circleOf, type Measure } from './served.js';
import type { Audience } from './types.js';

export interface Census {
  audience: Audience;
  people: Measure;
  towns?: Measure;
  warnings: string[];
}

/** How many of something each of some pixels holds. */
interface Counts {
  pixels: ArrayLike<number>;
  amounts: ArrayLike<number>;
}

function amountsAbove({ pixels, amounts }: Counts, values: Float32Array, ascending: readonly number[]): number[] {
  const sums = ascending.map(() => 0);
  for (let i = 0; i < pixels.length; i++) {
    const value = values[pixels[i]];
    for (let level = 0; value >= ascending[level]; level++) sums[level] += amounts[i];
  }
  return sums.map(Math.round);
}

/** The total within the radius, and the measure at the service levels. */
function tally(counts: Counts, { field, summary }: Prediction): [total: number, measure: Measure] {
  const thresholds = summary.levels.map((level) => level.thresholdDbuVPerM);
  const [total] = amountsAbove(counts, field.bands[0].values, [-Infinity]);
  return [total, (values) => amountsAbove(counts, values, thresholds)];
}

async function townCensus(platform: Platform, prediction: Prediction, locator: GridLocator): Promise<Census> {
  const { width, height } = prediction.field.grid;
  const { centre, radiusM } = circleOf(prediction.summary);
  const placed = (await loadTowns(platform.readBuiltin, circleBounds(centre, radiusM))).flatMap((town) => {
    const [column, row] = locator.toPixel(town).map(Math.floor);
    return column >= 0 && column < width && row >= 0 && row < height ? { ...town, pixel: row * width + column } : [];
  });
  const pixels = placed.map((town) => town.pixel);
  const [allPeople, people] = tally({ pixels, amounts: placed.map((town) => town.population) }, prediction);
  const [allTowns, towns] = tally({ pixels, amounts: placed.map(() => 1) }, prediction);
  const description = `a count of towns of ${LEAST_TOWN_POPULATION} people or more and their inhabitants, not of the whole population`;
  const audience: Audience = { source: 'towns', description, credit: TOWNS_CREDIT, people: allPeople, towns: allTowns };
  return { audience, people, towns, warnings: [] };
}

/** Who lives where on the prediction's grid: from the scenario's population raster, or else the built-in towns. */
export async function takeCensus(
  platform: Platform,
  prediction: Prediction,
  locator: GridLocator,
  options: RunOptions,
): Promise<Census> {
  const { population } = prediction.summary.scenario;
  if (population === undefined) return townCensus(platform, prediction, locator);

  const { peoplePerPixel } = await import('./population/count.js');
  const map = { grid: prediction.field.grid, locator, circle: circleOf(prediction.summary) };
  const { amounts, description, layer, warnings } = await blaming('population', () =>
    peoplePerPixel(population, platform, map, options),
  );
  const [total, people] = tally({ pixels: Uint32Array.from(amounts.keys()), amounts }, prediction);
  return { audience: { source: 'raster', description, credit: layer.credit, layer, people: total }, people, warnings };
}
