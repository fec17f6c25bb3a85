import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../base/errors.js';
import { isUrl } from '../../base/files.js';
import { isRecord } from '../../base/records.js';
import { besideScenario, completeAlone, SAMPLE_SCENARIO_PATH, TERRAIN_SAMPLE_PATH } from '../../host/load-scenario.js';
import { nodeFiles } from '../../host/node-files.js';
import { isLayerKey, isLayerValue, type LayerKey, layerFiles, layerOf } from '../../layers/all.js';
import { isBuiltin } from '../../layers/first-look.js';
import type { LayerSpec } from '../../layers/forms.js';
import { scenarioFileIn } from '../../project/store.js';
import { inFile, readScenarioJson } from '../../scenario/file.js';
import { parseScenarioDraft, parseUnfinishedScenario } from '../../scenario/parse.js';
import { mapScenarioPaths } from '../../scenario/paths.js';
import type { Scenario, ScenarioInput, UnfinishedScenario } from '../../scenario/schema.js';
import { printWarnings } from '../terminal.js';
import { plainNumber } from './arguments.js';
import { attributeOf, refuseMissingKeys, SCENARIO_FLAGS } from './scenario-flags.js';
import { expandWildcards } from './wildcards.js';

type Draft = Record<string, unknown>;

/** With --no-forest neither layer matters, so neither is required. */
const BARE_GROUND: Draft = { forest: 0, temperature: 15 };

function layerValue(key: LayerKey, words: string[]): LayerSpec {
  const hasPeriods = layerOf(key).role === 'air';
  const listed = hasPeriods ? words.flatMap((word) => word.trim().split(/\s*,\s*|\s+/)) : words;
  const numbers = listed.map(plainNumber);
  if (numbers.every((number) => number !== undefined)) return numbers.length > 1 ? numbers : numbers[0];
  if (words.length > 1 && isLayerValue(key, words.join(' '))) return words.join(' ');
  const value = words.length > 1 && words.find((word) => isLayerValue(key, word) && !existsSync(word));
  if (value && !hasPeriods) {
    throw new InputError(`"${value}" is given with ${words.length - 1} more. Give one value, or only files.`, key);
  }
  const paths = words.flatMap((word) => (word.split(',').every(existsSync) ? word.split(',') : expandWildcards(word)));
  return paths.length > 1 ? paths : paths[0];
}

/** The object that holds a key, turning a short form such as `"forest": "a.tif"` into the long one. */
function holder(draft: Draft, path: string[], flag: string): Draft {
  return path.reduce((outer, step) => {
    const inner = outer[step];
    if (isRecord(inner)) return inner;
    const isBuiltinAir = step === 'temperature' && (inner === undefined ? !outer.temperatureMin : isBuiltin(inner));
    if (isBuiltinAir && flag === '--periods') outer[step] = { files: ['builtin'] };
    else if (step === 'transmitter' || step === 'stand') outer[step] = {};
    else if (/antenna$/i.test(step) && typeof inner === 'string') outer[step] = { file: inner };
    else outer[step] = isLayerKey(step) && inner !== undefined && layerFiles(step, inner as LayerSpec);
    if (!outer[step]) throw new InputError(`${flag} describes a file, and none is given. Give the file too.`);
    return outer[step] as Draft;
  }, draft);
}

function remove(draft: Draft, key: string): void {
  const [outer, inner] = key.split('.');
  if (!inner) delete draft[outer];
  else if (isRecord(draft[outer])) delete draft[outer][inner];
}

function applyFlags(draft: Draft, options: object): void {
  const given = (flag: string): unknown => (options as Draft)[attributeOf(flag)];
  const flags = SCENARIO_FLAGS.filter(({ flag }) => given(flag) !== undefined);
  for (const key of flags.flatMap((flag) => flag.setting.displaces ?? [])) remove(draft, key);
  for (const { key, flag } of flags) {
    const path = key.split('.');
    const last = path.pop() as string;
    const value = given(flag);
    const typed = last === 'band' ? (plainNumber(value as string) ?? value) : value;
    holder(draft, path, flag)[last] = isLayerKey(key) ? layerValue(key, value as string[]) : typed;
  }
}

/** The scenario file that the command line names, if any. */
export function scenarioFileOf(
  file: string | undefined,
  options: { sample?: boolean; terrainSample?: boolean },
): string | undefined {
  const flag = options.terrainSample ? '--terrain-sample' : '--sample';
  if (file && options.sample) throw new InputError(`Both ${flag} and ${file} are given. Keep one.`);
  if (options.terrainSample) return TERRAIN_SAMPLE_PATH;
  return options.sample ? SAMPLE_SCENARIO_PATH : file;
}

/** Only the layers and settings that flags give, with their paths as typed. */
export function layersFromFlags(options: object): Partial<Scenario> {
  const draft: Draft = {};
  applyFlags(draft, options);
  delete draft.transmitter;
  return draft as Partial<Scenario>;
}

/** A scenario file that flags may yet complete: its keys are checked, and its paths made absolute. */
async function readDraft(path: string): Promise<Draft> {
  const stored = await readScenarioJson(await scenarioFileIn(await nodeFiles.open(path)));
  const draft = inFile(path, () => parseScenarioDraft(stored));
  return mapScenarioPaths(draft, (named) => besideScenario(path, named));
}

/** The sample's names state its place and frequency, and must not head a map of others. */
function dropStaleNames(draft: Draft, { place, lat, lon, frequencyKhz }: Draft): void {
  if ((place ?? lat ?? lon) !== undefined) remove(draft, 'transmitter.name');
  if ((place ?? lat ?? lon ?? frequencyKhz) !== undefined) remove(draft, 'name');
}

/** Flags over the scenario file over `defaults`, checked, with every path absolute. */
export async function unfinishedFromFlags(
  file: string | undefined,
  options: object,
  defaults: Partial<ScenarioInput> = {},
): Promise<UnfinishedScenario> {
  const path = scenarioFileOf(file, options);
  const draft: Draft = { transmitter: {}, ...structuredClone(defaults), ...(path && (await readDraft(path))) };
  if (path === SAMPLE_SCENARIO_PATH || path === TERRAIN_SAMPLE_PATH) dropStaleNames(draft, options as Draft);
  applyFlags(draft, options);
  const whole = draft.noForest ? { ...BARE_GROUND, ...draft } : draft;
  refuseMissingKeys(whole);
  const scenario = parseUnfinishedScenario(whole);
  return mapScenarioPaths(scenario, (named) => (isUrl(named) ? named : resolve(named)));
}

/** The same, with its places found and its radius chosen. `say` is told of those. */
export async function scenarioFromFlags(
  file: string | undefined,
  options: object,
  defaults: Partial<ScenarioInput> = {},
  say: (remarks: string[]) => void = printWarnings,
): Promise<Scenario> {
  const { scenario, remarks } = await completeAlone(await unfinishedFromFlags(file, options, defaults));
  say(remarks);
  return scenario;
}
