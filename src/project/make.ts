import { strToU8, type Zippable, zipSync } from 'fflate';
import { InputError } from '../base/errors.js';
import type { OutputFile } from '../base/files.js';
import type { Platform } from '../base/platform.js';
import type { RunOptions } from '../base/progress.js';
import { withoutSecrets } from '../base/urls.js';
import { createPredictor, type PredictorOptions } from '../coverage/predictor.js';
import { completeScenario } from '../coverage/run/complete.js';
import type { Predictor } from '../coverage/types.js';
import { AIR_KEYS, isLayerKey, layerFiles, openLayer, SURFACE_KEYS } from '../layers/all.js';
import type { LayerSpec } from '../layers/forms.js';
import { calibrate } from '../planning/calibrate.js';
import { compare } from '../planning/compare/compare.js';
import { makePlan } from '../planning/plan.js';
import { lackFor } from '../scenario/parse.js';
import { scenarioPaths } from '../scenario/paths.js';
import type { Scenario, ScenarioInput } from '../scenario/schema.js';
import { Aliases, type Source } from './aliases.js';
import { MANIFEST_NAME, type Manifest, PROJECT_FORMAT, PROJECT_VERSION } from './format.js';
import { PROJECT_EXTENSION } from './name.js';
import { Recorder } from './recorder.js';

interface ProjectInput extends Source {
  /** Pinned options. */
  options?: readonly (Source & { name: string })[];
  /** A table of field readings, among the main source's files. */
  readingsPath?: string;
  /** The application's own, which the project only carries. */
  view?: unknown;
}

/** A fixed date makes the same work give the same bytes. */
const ZIP_DATE = new Date(2020, 0, 1);

/** A run of a project must not write another over it. */
function portable({ $schema: _, ...scenario }: Scenario): Scenario {
  return { ...scenario, outputs: scenario.outputs.filter((output) => output !== 'project') };
}

/** Reads all that a run of the scenario reads, and all that the application's views of it do. */
async function rehearse(scenario: Scenario, predictor: Predictor, recorder: Recorder, run: RunOptions): Promise<void> {
  const { platform } = predictor;
  recorder.glancing = true;
  for (const key of [...SURFACE_KEYS, ...AIR_KEYS]) {
    const spec = scenario[key] as LayerSpec;
    if (layerFiles(key, spec)) await openLayer(key, spec, { ...platform, signal: run.signal });
  }
  recorder.glancing = false;
  // Night and day grids are read only for the maps that need them.
  const byDayAndNight = scenario.temperatureMin !== undefined && !lackFor(scenario, 'day-night');
  const outputs = byDayAndNight ? [...scenario.outputs, 'day-night' as const] : scenario.outputs;
  await makePlan(predictor, await predictor.predict({ ...scenario, outputs }, run), run);
  // A table that this run had no use for, such as a night pattern, is part of the work all the same.
  const settings = Object.fromEntries(Object.entries(scenario).filter(([key]) => !isLayerKey(key)));
  for (const path of scenarioPaths(settings)) if (!(await platform.files.list(path))) await platform.files.open(path);
}

/** What cannot be compared or fitted now will say so again when the project is opened. */
function unlessRefused(error: unknown): void {
  if (!(error instanceof InputError)) throw error;
}

function zipOf(manifest: Manifest, members: Map<string, Uint8Array>): Uint8Array {
  const entries: Zippable = {};
  // Rasters are compressed piece by piece, so that they can be read where they lie.
  for (const [name, bytes] of members) entries[name] = [bytes, { level: name.startsWith('rasters/') ? 0 : 6 }];
  const whole = { format: PROJECT_FORMAT, version: PROJECT_VERSION, ...manifest };
  const clean = (_: string, value: unknown): unknown => (typeof value === 'string' ? withoutSecrets(value) : value);
  entries[MANIFEST_NAME] = strToU8(`${JSON.stringify(whole, clean)}\n`);
  return zipSync(entries, { mtime: ZIP_DATE });
}

/** One file with a scenario and all that it reads. It is made by running the scenario, and noting what is read. */
export async function makeProject(
  platform: Platform,
  input: ProjectInput,
  { signal, onProgress, ...solving }: RunOptions & PredictorOptions = {},
): Promise<Uint8Array> {
  const run = { signal, onProgress };
  const aliases = new Aliases();
  const scenario = portable(aliases.scenarioOf(input));
  const options = (input.options ?? []).map((each) => ({
    name: each.name,
    scenario: portable(aliases.scenarioOf(each)),
  }));
  const readings = input.readingsPath && aliases.add(input, input.readingsPath);

  const recorder = new Recorder(aliases);
  const predictor = createPredictor({ ...platform, files: recorder.store(platform.files.gdal) }, solving);
  try {
    await rehearse(scenario, predictor, recorder, run);
    if (readings) {
      // A fit may be refused, but readings that cannot be stored must stop the save.
      await predictor.platform.files.open(readings);
      await calibrate(predictor, scenario, readings, run).catch(unlessRefused);
    }
    for (const option of options) {
      await rehearse(option.scenario, predictor, recorder, run).catch((error) => {
        unlessRefused(error);
        throw new InputError(`The option "${option.name}" does not run. ${error.message}`);
      });
      // A comparison carries each field out over the other's circle.
      await compare(predictor, option.scenario, scenario, run).catch(unlessRefused);
    }
  } finally {
    predictor.close();
  }
  const { contents, members } = await recorder.pack(platform.deflate, run);
  return zipOf({ scenario, options, readings, view: input.view, ...contents }, members);
}

/** The `project` output of a run. */
export async function projectOutput(
  predictor: Predictor,
  input: ScenarioInput,
  options: RunOptions & PredictorOptions,
): Promise<OutputFile> {
  const { platform } = predictor;
  const { scenario } = await completeScenario(input, predictor, options);
  const content = await makeProject(platform, { scenario, files: platform.files }, options);
  return { name: `project${PROJECT_EXTENSION}`, content };
}
