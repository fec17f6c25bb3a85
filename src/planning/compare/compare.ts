import { areasAboveKm2 } from '../../coverage/gridding/area.js';
import { completeScenario } from '../../coverage/run/complete.js';
import type { GridMap } from '../../geo/grid.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { type Bands, extreme, less } from '../../maps/bands.js';
import { FIELD_UNIT } from '../../maps/definition.js';
import { studiesNight } from '../../maps/night-service.js';
import type { Scenario, ScenarioInput } from '../../scenario/schema.js';
import { levelsOf } from '../../settings/chosen-level.js';
import { SAME_LEVEL_DB, type ServiceLevel } from '../../settings/levels.js';
import { type PlacedTown, takeCensus, townsIn } from '../audience.js';
import { circleAround } from '../circles.js';
import { type Measure, strongestOnRim } from '../served.js';
import type { PlanOptions } from '../types.js';
import { commonFields, type FieldPredictor, type OptionField } from './fields.js';
import { pairPeriods } from './periods.js';
import type { Change, Changes, Comparison, TownChange } from './types.js';

export interface CompareOptions extends PlanOptions {
  /** What to call A and B. By default, their scenarios' names. */
  names?: [string, string];
}

/** At each level. What both serve is where the weaker of the two reaches it. */
function changeAt(a: Float32Array, b: Float32Array, measure: Measure): Change[] {
  const inB = measure(b);
  const inBoth = measure(extreme([a, b], Math.min));
  return measure(a).map((inA, level) => {
    // A pixel on a contour counts in part, which may put the shared amount a hair over either.
    const shared = Math.min(inBoth[level], inA, inB[level]);
    return { a: inA, b: inB[level], gained: inB[level] - shared, lost: inA - shared };
  });
}

function changesAt(a: Bands, b: Bands, measure: Measure): Changes[] {
  const byPeriod = a.map((band, period) => changeAt(band, b[period], measure));
  return changeAt(extreme(a, Math.min), extreme(b, Math.min), measure).map((everyPeriod, level) => ({
    everyPeriod,
    byPeriod: byPeriod.map((changes) => changes[level]),
  }));
}

function townChanges(towns: PlacedTown[], a: Bands, b: Bands, thresholds: number[]): TownChange[] {
  return towns
    .map(({ name, lat, lon, population, pixel }) => {
      const [aDbuVPerM, bDbuVPerM] = [a, b].map((bands) => Math.min(...bands.map((band) => band[pixel])));
      return { name, lat, lon, population, aDbuVPerM, bDbuVPerM };
    })
    .filter(({ aDbuVPerM, bDbuVPerM }) => thresholds.some((level) => aDbuVPerM >= level !== bDbuVPerM >= level))
    .sort((first, second) => second.population - first.population);
}

/** What both options warn of is said once. */
function optionWarnings([a, b]: OptionField[]): string[] {
  const own = (letter: string, { warnings }: OptionField, other: OptionField): string[] =>
    warnings.filter((warning) => !other.warnings.includes(warning)).map((warning) => `Option ${letter}: ${warning}`);
  return [...a.warnings.filter((warning) => b.warnings.includes(warning)), ...own('A', a, b), ...own('B', b, a)];
}

export const POPULATIONS_DIFFER = "The options have different population layers. Both are counted with option A's.";

function methodWarnings(a: Scenario, b: Scenario): string[] {
  const warnings: string[] = [];
  if (a.population && b.population && JSON.stringify(a.population) !== JSON.stringify(b.population)) {
    warnings.push(POPULATIONS_DIFFER);
  }
  if (a.otherTransmitters?.length || b.otherTransmitters?.length) {
    warnings.push("Each option's field is that of its strongest serving station. Interference is not compared.");
  }
  if (studiesNight(a) || studiesNight(b)) {
    warnings.push("Only the day's ground wave is compared. Night power, the sky wave and fading are not.");
  }
  return warnings;
}

/** A level that both have goes by B's name for it. */
function levelsOfBoth(a: Scenario, b: Scenario): ServiceLevel[] {
  const ofB = levelsOf(b);
  const onlyOfA = levelsOf(a).filter((level) =>
    ofB.every((other) => Math.abs(other.thresholdDbuVPerM - level.thresholdDbuVPerM) >= SAME_LEVEL_DB),
  );
  return [...ofB, ...onlyOfA].sort((first, second) => first.thresholdDbuVPerM - second.thresholdDbuVPerM);
}

function namesOf(a: Scenario, b: Scenario, given?: [string, string]): string[] {
  const names = given ?? [a, b].map(({ name, transmitter }) => name || transmitter.name || '');
  return names.every(Boolean) && names[0] !== names[1] ? names : ['Option A', 'Option B'];
}

/**
 * Sets option B against option A: the difference in field, and the area and people that gain and lose service.
 * @param predictorOfA Where the same name may lead each option to a different file.
 */
export async function compare(
  predictor: FieldPredictor,
  inputA: ScenarioInput,
  inputB: ScenarioInput,
  options: CompareOptions = {},
  predictorOfA: FieldPredictor = predictor,
): Promise<Comparison> {
  const predictors = [predictorOfA, predictor];
  const { scenario: a, remarks: remarksA } = await completeScenario(inputA, predictors[0], options);
  const { scenario: b, remarks: remarksB } = await completeScenario(inputB, predictors[1], options);
  const { grid, circles, fields } = await commonFields(predictors, [a, b], options);
  const warnings = [...new Set([...remarksA, ...remarksB]), ...optionWarnings(fields), ...methodWarnings(a, b)];
  const pairs = pairPeriods(fields[0].periods, fields[1].periods, warnings);
  const bandsA = pairs.map((pair) => fields[0].bands[pair.a]);
  const bandsB = pairs.map((pair) => fields[1].bands[pair.b]);
  const mapOf = (title: string, unit: string, bands: Bands): GridMap => ({
    grid,
    title,
    unit,
    bands: bands.map((values, i) => ({ name: pairs[i].label, values })),
  });
  const fieldA = mapOf('Field strength', FIELD_UNIT, bandsA);
  const fieldB = mapOf('Field strength', FIELD_UNIT, bandsB);

  const levels = levelsOfBoth(a, b);
  const thresholds = levels.map((level) => level.thresholdDbuVPerM);
  const locator = await locateGrid(grid);
  const area = { field: fieldA, locator, circle: circleAround(circles), thresholdsDbuVPerM: thresholds };
  const { platform } = predictors[a.population ? 0 : 1];
  const census = await takeCensus(platform, a.population ?? b.population, area, options);
  const areas = changesAt(bandsA, bandsB, (values) => areasAboveKm2(values, grid, locator, thresholds));
  const people = changesAt(bandsA, bandsB, census.people);
  const rimDbuVPerM = strongestOnRim(extreme([...bandsA, ...bandsB], Math.max), grid);
  const [nameA, nameB] = namesOf(a, b, options.names);

  return {
    a: { name: nameA, scenario: a, field: fieldA, periodIndexes: pairs.map((pair) => pair.a) },
    b: { name: nameB, scenario: b, field: fieldB, periodIndexes: pairs.map((pair) => pair.b) },
    circles,
    periods: pairs.map(({ label }) => label),
    difference: mapOf('B less A', 'dB', less(bandsB, bandsA)),
    service: levels.map((level, i) => ({
      ...level,
      limitedByRadius: rimDbuVPerM >= level.thresholdDbuVPerM,
      areaKm2: areas[i],
      people: people[i],
    })),
    audience: census.audience,
    towns: townChanges(await townsIn(platform, area), bandsA, bandsB, thresholds),
    warnings: [...warnings, ...census.warnings],
  };
}
