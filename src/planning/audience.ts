import { blaming } from '../base/errors.js';
import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import { LEAST_TOWN_POPULATION, loadTowns, TOWNS_CREDIT } from '../formats/builtin/towns.js';
import { type Circle, circleBounds, type LatLon } from '../geo/geodesic.js';
import type { GridLocator, GridMap } from '../geo/grid.js';
import type { LayerSpec } from '../layers/forms.js';
import type { Measure } from './served.js';
import type { Audience } from './types.js';

/** Where people are counted: wherever the field has values. */
export interface CensusArea {
  field: GridMap;
  locator: GridLocator;
  /** Holds all of that. */
  circle: Circle;
  /** In ascending order. */
  thresholdsDbuVPerM: number[];
}

export interface Census {
  audience: Audience;
  people: Measure;
  towns?: Measure;
  /** The towns, where it is they that were counted. */
  placed?: PlacedTown[];
  warnings: string[];
}

export interface PlacedTown extends LatLon {
  name: string;
  population: number;
  /** Its index in a band. */
  pixel: number;
}

/**
 * The total within the area, and the measure at the service levels.
 * @param pixels Where each amount lies, unless there is one for every pixel.
 */
function tally(area: CensusArea, amounts: ArrayLike<number>, pixels?: number[]): { total: number; measure: Measure } {
  function sumsAbove(values: Float32Array, ascending: number[]): number[] {
    const sums = ascending.map(() => 0);
    for (let i = 0; i < amounts.length; i++) {
      const value = values[pixels ? pixels[i] : i];
      for (let level = 0; value >= ascending[level]; level++) sums[level] += amounts[i];
    }
    return sums.map(Math.round);
  }
  const [total] = sumsAbove(area.field.bands[0].values, [-Infinity]);
  return { total, measure: (values) => sumsAbove(values, area.thresholdsDbuVPerM) };
}

/** The built-in towns that lie in the area. */
export async function townsIn(
  { readBuiltin }: Platform,
  { field, locator, circle }: CensusArea,
): Promise<PlacedTown[]> {
  const { width, height } = field.grid;
  const towns = await loadTowns(readBuiltin, circleBounds(circle.centre, circle.radiusM));
  return towns.flatMap((town) => {
    const [column, row] = locator.toPixel(town).map(Math.floor);
    const pixel = row * width + column;
    const onGrid = column >= 0 && column < width && row >= 0 && row < height;
    return onGrid && !Number.isNaN(field.bands[0].values[pixel]) ? { ...town, pixel } : [];
  });
}

async function townCensus(platform: Platform, area: CensusArea): Promise<Census> {
  const placed = await townsIn(platform, area);
  const pixels = placed.map((town) => town.pixel);
  const inhabitants = placed.map((town) => town.population);
  const people = tally(area, inhabitants, pixels);
  const towns = tally(area, new Uint8Array(placed.length).fill(1), pixels);
  const description = `a count of towns of ${LEAST_TOWN_POPULATION} people or more and their inhabitants, not of the whole population`;
  const totals = { people: people.total, towns: towns.total };
  const audience: Audience = { source: 'towns', description, credit: TOWNS_CREDIT, ...totals };
  return { audience, people: people.measure, towns: towns.measure, placed, warnings: [] };
}

/** Who lives where: from a population raster, or else the built-in towns. */
export async function takeCensus(
  platform: Platform,
  population: LayerSpec | undefined,
  area: CensusArea,
  options: RunOptions,
): Promise<Census> {
  if (population === undefined) return townCensus(platform, area);

  const { peoplePerPixel } = await import('./population/count.js');
  const map = { grid: area.field.grid, locator: area.locator, circle: area.circle };
  const { amounts, description, layer, warnings } = await blaming('population', () =>
    peoplePerPixel(population, platform, map, options),
  );
  const { total, measure } = tally(area, amounts);
  const audience: Audience = { source: 'raster', description, credit: layer.credit, layer, people: total };
  return { audience, people: measure, warnings };
}
