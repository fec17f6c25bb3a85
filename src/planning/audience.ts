import { blaming } from '../base/errors.js';
import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import type { Prediction } from '../coverage/types.js';
import { LEAST_TOWN_POPULATION, loadTowns, TOWNS_CREDIT } from '../formats/builtin/towns.js';
import { circleBounds } from '../geo/geodesic.js';
import type { GridLocator } from '../geo/grid.js';
import { circleOf, type Measure } from './served.js';
import type { Audience } from './types.js';

type Tally = { total: number; measure: Measure };

export interface Census {
  audience: Audience;
  people: Measure;
  towns?: Measure;
  warnings: string[];
}

/**
 * The total within the radius, and the measure at the service levels.
 * @param pixels Where each amount lies, unless there is one for every pixel.
 */
function tally({ field, summary }: Prediction, amounts: ArrayLike<number>, pixels?: number[]): Tally {
  function sumsAbove(values: Float32Array, ascending: number[]): number[] {
    const sums = ascending.map(() => 0);
    for (let i = 0; i < amounts.length; i++) {
      const value = values[pixels ? pixels[i] : i];
      for (let level = 0; value >= ascending[level]; level++) sums[level] += amounts[i];
    }
    return sums.map(Math.round);
  }
  const thresholds = summary.levels.map((level) => level.thresholdDbuVPerM);
  const [total] = sumsAbove(field.bands[0].values, [-Infinity]);
  return { total, measure: (values) => sumsAbove(values, thresholds) };
}

async function townCensus(platform: Platform, prediction: Prediction, locator: GridLocator): Promise<Census> {
  const { width, height } = prediction.field.grid;
  const { centre, radiusM } = circleOf(prediction.summary);
  const placed = (await loadTowns(platform.readBuiltin, circleBounds(centre, radiusM))).flatMap((town) => {
    const [column, row] = locator.toPixel(town).map(Math.floor);
    return column >= 0 && column < width && row >= 0 && row < height ? { ...town, pixel: row * width + column } : [];
  });
  const pixels = placed.map((town) => town.pixel);
  const inhabitants = placed.map((town) => town.population);
  const people = tally(prediction, inhabitants, pixels);
  const towns = tally(prediction, new Uint8Array(placed.length).fill(1), pixels);
  const description = `a count of towns of ${LEAST_TOWN_POPULATION} people or more and their inhabitants, not of the whole population`;
  const totals = { people: people.total, towns: towns.total };
  const audience: Audience = { source: 'towns', description, credit: TOWNS_CREDIT, ...totals };
  return { audience, people: people.measure, towns: towns.measure, warnings: [] };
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
  const { total, measure } = tally(prediction, amounts);
  const audience: Audience = { source: 'raster', description, credit: layer.credit, layer, people: total };
  return { audience, people: measure, warnings };
}
