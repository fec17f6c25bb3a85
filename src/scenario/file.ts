import { InputError } from '../base/errors.js';
import type { ByteSource } from '../base/files.js';
import { isRecord } from '../base/records.js';
import { readText } from '../formats/text/decode.js';
import { parseTypedJson } from '../formats/text/json.js';
import { parseScenario } from './parse.js';
import type { Scenario } from './schema.js';

/** The unchecked contents of a scenario file, or the scenario inside a summary.json. */
export async function readScenarioJson(source: ByteSource): Promise<Record<string, unknown>> {
  const json = parseTypedJson(source.name, await readText(source));
  if (!isRecord(json)) {
    throw new InputError(`${source.name} is not a scenario. A scenario is a JSON object, in braces.`);
  }
  return ('software' in json && 'scenario' in json ? json.scenario : json) as Record<string, unknown>;
}

/** Runs a check, and puts the file's name before any fault that it finds. */
export function inFile<T>(name: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

/** A checked scenario, with its paths as they were written. */
export async function readScenario(source: ByteSource): Promise<Scenario> {
  const json = await readScenarioJson(source);
  return inFile(source.name, () => parseScenario(json));
}
