import { InputError } from '../base/errors.js';
import { type ByteSource, memorySource } from '../base/files.js';
import { isRecord } from '../base/records.js';
import { readTypedJson } from '../formats/text/json.js';
import { parseUnfinishedScenario } from './parse.js';
import type { UnfinishedScenario } from './schema.js';

/** A summary.json grows with its sites and periods, without limit. Its scenario is well within this much of its start. */
const SUMMARY_HEAD_BYTES = 8 * 2 ** 20;
/** The first two members of a summary.json, each of which closes at the first indent. */
const SUMMARY_HEAD = /^\{\s+"software": \{[^}]*\},\s+"scenario": \{.*?\n {2}\}/s;

/** A file, or of a large summary.json only as much as holds the scenario. */
async function scenarioPart(source: ByteSource): Promise<ByteSource> {
  if (source.sizeBytes <= SUMMARY_HEAD_BYTES) return source;
  const head = SUMMARY_HEAD.exec(new TextDecoder().decode(await source.read(0, SUMMARY_HEAD_BYTES)));
  return head ? memorySource(source.name, new TextEncoder().encode(`${head[0]}}`)) : source;
}

/** The unchecked contents of a scenario file, or the scenario inside a summary.json. */
export async function readScenarioJson(source: ByteSource): Promise<Record<string, unknown>> {
  const json = await readTypedJson(await scenarioPart(source));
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

/** A checked scenario, with its paths and places as they were written. */
export async function readScenario(source: ByteSource): Promise<UnfinishedScenario> {
  const json = await readScenarioJson(source);
  return inFile(source.name, () => parseUnfinishedScenario(json));
}
