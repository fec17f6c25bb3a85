import type { ZodType } from 'zod';
import { InputError } from '../base/errors.js';
import { isRecord } from '../base/records.js';
import { isMapOutput, OUTPUTS } from '../maps/all.js';
import type { Lack } from '../maps/definition.js';
import { serviceLevels } from '../settings/levels.js';
import type { Transmitter } from '../settings/transmitter.js';
import { parseWith } from './explain.js';
import { SCENARIO_VERSION, type Scenario, scenarioSchema } from './schema.js';

function checkPower({ powerKw, cmfV }: Transmitter, key: string): void {
  if (powerKw === undefined && cmfV === undefined) {
    throw new InputError('The power is missing. Give it in kW, or as a cymomotive force.', `${key}.powerKw`);
  }
  if (powerKw !== undefined && cmfV !== undefined) {
    throw new InputError('Both a power and a cymomotive force are given. Keep one.', `${key}.cmfV`);
  }
}

function checkTemperatures({ temperature, temperatureMin, temperatureMax, dailyRangeC }: Scenario): void {
  if ((temperatureMin === undefined) !== (temperatureMax === undefined)) {
    const key = temperatureMin === undefined ? 'temperatureMin' : 'temperatureMax';
    throw new InputError('Minimum and maximum temperatures go together. Give both.', key);
  }
  if (temperature === undefined && temperatureMin === undefined) {
    throw new InputError('The temperature is missing. Give °C values, such as -5,15, or a file.', 'temperature');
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
function checkCombinations(scenario: Scenario): void {
  checkPower(scenario.transmitter, 'transmitter');
  for (const [i, other] of (scenario.otherTransmitters ?? []).entries()) checkPower(other, `otherTransmitters.${i}`);
  checkTemperatures(scenario);
  serviceLevels(scenario.levels);
  if (scenario.stand && scenario.basalArea !== undefined) {
    throw new InputError('Both a basal area and a trunk diameter and spacing are given. Keep one.', 'basalArea');
  }
  for (const output of scenario.outputs) {
    const lack = lackFor(scenario, output);
    if (lack) throw new InputError(lack.message, lack.key);
  }
}

function parseVersioned<T>(schema: ZodType<T>, value: unknown): T {
  if (!isRecord(value)) {
    throw new InputError('A scenario is a JSON object, in braces, with a transmitter, a radius and layers.');
  }
  const { version } = value;
  if (typeof version === 'number' && version > SCENARIO_VERSION) {
    const cause = `The scenario is of version ${version}, and this release reads up to ${SCENARIO_VERSION}.`;
    throw new InputError(`${cause} Update Forestwave.`);
  }
  return parseWith(schema, value);
}

/** Checks a scenario and fills in its defaults. Throws an `InputError` at the first fault. */
export function parseScenario(value: unknown): Scenario {
  const scenario = parseVersioned(scenarioSchema, value);
  checkCombinations(scenario);
  return scenario;
}

/** Checks the keys that are present in a scenario that is still to be completed. */
export function parseScenarioDraft(value: unknown): Partial<Scenario> {
  const transmitter = scenarioSchema.shape.transmitter.partial();
  return parseVersioned(scenarioSchema.extend({ transmitter }).partial(), value) as Partial<Scenario>;
}
