import type { ZodType } from 'zod';
import { InputError } from '../base/errors.js';
import { isRecord } from '../base/records.js';
import type { LatLon } from '../geo/geodesic.js';
import { firstLookLayers } from '../layers/first-look.js';
import { type KnownGroundKeys, pinKnownGround } from '../layers/ground/known-area.js';
import { isMapOutput, OUTPUTS } from '../maps/all.js';
import type { Lack } from '../maps/definition.js';
import { levelsOf } from '../settings/chosen-level.js';
import { isByTheBaltic } from './baltic.js';
import { parseWith } from './explain.js';
import {
  LATE_KEYS,
  SCENARIO_VERSION,
  type Scenario,
  scenarioInputSchema,
  scenarioSchema,
  type UnfinishedScenario,
} from './schema.js';

/** So that a missing position is named together with whatever else is missing. */
const POSITIONED_SCHEMA = scenarioInputSchema.extend({ transmitter: scenarioSchema.shape.transmitter });

function checkTransmitter({ place, lat, lon, powerKw, cmfV }: UnfinishedScenario['transmitter'], key: string): void {
  if (place !== undefined && (lat ?? lon) !== undefined) {
    throw new InputError('Both a place and a position are given. Keep one.', `${key}.place`);
  }
  if (place === undefined && (lat === undefined || lon === undefined)) {
    const [name, title] = lat === undefined ? ['lat', 'latitude'] : ['lon', 'longitude'];
    throw new InputError(`The ${title} is missing. Give a latitude and a longitude, or a place.`, `${key}.${name}`);
  }
  if (powerKw === undefined && cmfV === undefined) {
    throw new InputError('The power is missing. Give it in kW, or as a cymomotive force.', `${key}.powerKw`);
  }
  if (powerKw !== undefined && cmfV !== undefined) {
    throw new InputError('Both a power and a cymomotive force are given. Keep one.', `${key}.cmfV`);
  }
}

function checkTemperatures({ temperatureMin, temperatureMax, dailyRangeC }: UnfinishedScenario): void {
  if ((temperatureMin === undefined) !== (temperatureMax === undefined)) {
    const key = temperatureMin === undefined ? 'temperatureMin' : 'temperatureMax';
    throw new InputError('Minimum and maximum temperatures go together. Give both.', key);
  }
  if (dailyRangeC !== undefined && temperatureMin !== undefined) {
    throw new InputError('Both a daily range and minimum and maximum temperatures are given. Keep one.', 'dailyRangeC');
  }
}

/** What a scenario needs before one of its possible outputs can be made. */
export function lackFor(scenario: Scenario, output: string): Lack | undefined {
  return isMapOutput(output) ? OUTPUTS[output].lack?.(scenario) : undefined;
}

/** The rules that join two keys, which the schema cannot state. */
function checkCombinations(scenario: UnfinishedScenario): void {
  checkTransmitter(scenario.transmitter, 'transmitter');
  for (const [i, other] of (scenario.otherTransmitters ?? []).entries())
    checkTransmitter(other, `otherTransmitters.${i}`);
  checkTemperatures(scenario);
  levelsOf(scenario);
  if (scenario.stand && scenario.basalArea !== undefined) {
    throw new InputError('Both a basal area and a trunk diameter and spacing are given. Keep one.', 'basalArea');
  }
  for (const output of scenario.outputs) {
    const lack = lackFor(scenario as Scenario, output);
    if (lack) throw new InputError(lack.message, lack.key);
  }
}

function parseVersioned<T>(schema: ZodType<T>, value: unknown): T {
  if (!isRecord(value)) {
    throw new InputError('A scenario is a JSON object, in braces, with a transmitter.');
  }
  const { version } = value;
  if (typeof version === 'number' && version > SCENARIO_VERSION) {
    const cause = `The scenario is of version ${version}, and this release reads up to ${SCENARIO_VERSION}.`;
    throw new InputError(`${cause} Update Forestwave.`);
  }
  return parseWith(schema, value);
}

/** Leaves out the defaults that must wait for the rest of the scenario. */
function parseEarly<T extends Partial<Record<(typeof LATE_KEYS)[number], unknown>>>(
  schema: ZodType<T>,
  value: unknown,
): T {
  const scenario = parseVersioned(schema, value);
  for (const key of LATE_KEYS) if ((value as T)[key] === undefined) delete scenario[key];
  pinKnownGround(scenario as KnownGroundKeys);
  return scenario;
}

/** Checks a scenario that may name places and lack a radius. */
export function parseUnfinishedScenario(value: unknown): UnfinishedScenario {
  const namesPlace = isRecord(value) && isRecord(value.transmitter) && value.transmitter.place !== undefined;
  const scenario = parseEarly<UnfinishedScenario>(namesPlace ? scenarioInputSchema : POSITIONED_SCHEMA, value);
  checkCombinations(scenario);
  return scenario;
}

function withLateDefaults(given: UnfinishedScenario): UnfinishedScenario {
  // Where there is to be no forest, neither layer matters.
  const forest = given.forest ?? (given.noForest ? 0 : 'builtin');
  const scenario = { ...given, forest };
  if (given.temperatureMin === undefined) scenario.temperature ??= given.noForest ? 15 : 'builtin';
  // Only in a first look, so that scenarios from before there was one keep their results.
  if (firstLookLayers(scenario).length && isByTheBaltic(given.transmitter as LatLon))
    scenario.seaType ??= 'brackish-sea';
  return scenario;
}

/** Checks a scenario that has its positions and radius, and fills in its defaults. Throws an `InputError` at the first fault. */
export function parseScenario(value: unknown): Scenario {
  const given = parseUnfinishedScenario(value);
  const hasPlace = [given.transmitter, ...(given.otherTransmitters ?? [])].some(({ place }) => place !== undefined);
  if (hasPlace || given.radiusKm === undefined) {
    const cause = hasPlace ? 'A place takes data to find' : 'The radius is missing, and takes data to choose';
    throw new InputError(
      `${cause}. Give the scenario to predict as it is.`,
      hasPlace ? 'transmitter.place' : 'radiusKm',
    );
  }
  return parseWith(scenarioSchema, withLateDefaults(given));
}

/** Checks the keys that are present in a scenario that is still to be completed. */
export function parseScenarioDraft(value: unknown): Partial<Scenario> {
  const transmitter = scenarioSchema.shape.transmitter.partial();
  return parseEarly(scenarioInputSchema.extend({ transmitter }).partial(), value) as Partial<Scenario>;
}
