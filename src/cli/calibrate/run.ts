import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { isUrl, type OutputFile } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { createPredictor } from '../../coverage/predictor.js';
import { residualsCsv } from '../../export/csv-tables.js';
import { openTable } from '../../formats/text/open-table.js';
import { bearing } from '../../geo/geodesic.js';
import { nodeFiles } from '../../host/node-files.js';
import { nodePlatform } from '../../host/node-platform.js';
import { checkWritable, writeFiles } from '../../host/write-files.js';
import { calibrate } from '../../planning/calibrate.js';
import { readReadings } from '../../planning/calibration/readings.js';
import type { Calibration, Reading } from '../../planning/calibration/types.js';
import { mapScenarioPaths, scenarioPaths } from '../../scenario/paths.js';
import type { Scenario } from '../../scenario/schema.js';
import { shareableScenario } from '../../scenario/shareable.js';
import { scenarioFileOf, scenarioFromFlags } from '../flags/scenario-from-flags.js';
import { interruptibly, printJson, printTable, printWarnings } from '../terminal.js';

interface Options {
  out?: string;
  threads?: number;
  plain?: boolean;
  json?: boolean;
  sample?: boolean;
}

const MAX_PERIODS_FROM_READINGS = 4;
/** Stands where the temperature does not matter, or is not yet known. */
const ANY_TEMPERATURE_C = 15;

/** The readings' own temperatures, or else their extremes; undefined unless every reading has one. */
function temperaturesOf(readings: readonly Reading[]): number[] | undefined {
  const all = readings.flatMap(({ temperatureC }) => temperatureC ?? []);
  const distinct = [...new Set(all)].sort((a, b) => a - b);
  if (all.length < readings.length) return undefined;
  return distinct.length <= MAX_PERIODS_FROM_READINGS ? distinct : [distinct[0], distinct[distinct.length - 1]];
}

/** The scenario, with the readings' reach and temperatures where it has no radius or periods of its own. */
async function scenarioFor(readingsPath: string, file: string | undefined, options: Options): Promise<Scenario> {
  const standIns = { radiusKm: LIMITS.minRadiusKm, temperature: ANY_TEMPERATURE_C };
  const draft = await scenarioFromFlags(file, options, standIns, () => {});
  const { readings } = await readReadings(await openTable(readingsPath, nodeFiles), draft.transmitter);
  const farthestM = Math.max(...readings.map((reading) => bearing(draft.transmitter, reading).distanceM));
  const temperature = temperaturesOf(readings) ?? (draft.forest === 0 ? ANY_TEMPERATURE_C : undefined);
  return scenarioFromFlags(file, options, {
    radiusKm: Math.min(LIMITS.maxRadiusKm, 10 * Math.ceil((1.02 * farthestM) / 10_000)),
    ...(temperature && draft.temperatureMin === undefined && { temperature }),
  });
}

/** `--out` names a folder, or the scenario file itself. */
function destinationOf(out: string): { folder: string; name: string } {
  return /\.json$/i.test(out) ? { folder: dirname(out), name: basename(out) } : { folder: out, name: 'scenario.json' };
}

/** Relative where both lie under the working folder, which can then be moved as a whole. */
function pathFrom(folder: string, path: string): string {
  const underWorkingFolder = (inner: string): boolean => `${resolve(inner)}${sep}`.startsWith(`${resolve()}${sep}`);
  if (isUrl(path) || !isAbsolute(path) || !underWorkingFolder(folder) || !underWorkingFolder(path)) return path;
  const way = relative(folder, path).replaceAll(sep, '/');
  return way.startsWith('../') ? way : `./${way}`;
}

function filesOf({ scenario, curveFile, readings }: Calibration, out: string): OutputFile[] {
  const { folder, name } = destinationOf(out);
  const portable = mapScenarioPaths({ ...shareableScenario(scenario), $schema: undefined }, (path) =>
    pathFrom(folder, path),
  );
  return [
    { name, content: `${JSON.stringify(portable, null, 2)}\n` },
    ...(curveFile ? [curveFile] : []),
    { name: 'residuals.csv', content: residualsCsv(readings) },
  ];
}

function printCalibration(calibration: Calibration): void {
  const { fitted, interval95, canopy, rmsErrorDb, meanErrorDb, readings, scenario } = calibration;
  const line = (label: string, key: keyof typeof fitted, unit: string, scale = 1): void => {
    const value = fitted[key];
    const shown = (number: number): number => +(scale * number).toPrecision(3);
    if (value === null) return;
    console.log(`${label}: ${shown(value)} ${unit} (95% interval ${interval95[key]?.map(shown).join(' to ')})`);
  };
  if (typeof scenario.conductivity === 'number') line('Ground conductivity', 'conductivity', 'mS/m', 1000);
  else line('Ground conductivity', 'conductivityScale', 'times as given');
  line('Canopy conductivity', 'canopyScale', 'times the curve');
  console.log(`${canopy.note}\n`);
  const row = (label: string, { before, after, heldOut }: typeof rmsErrorDb): string[] => [
    label,
    ...[before, after, heldOut].map((errorDb) => (+errorDb.toFixed(2)).toFixed(2)),
  ];
  printTable([
    [`Error over ${readings.length} readings, dB`, 'Before', 'After', 'Held out'],
    row('RMS', rmsErrorDb),
    row('Mean, measured less predicted', meanErrorDb),
  ]);
}

export async function runCalibrate(readingsPath: string, file: string | undefined, options: Options): Promise<void> {
  const { out, threads, plain } = options;
  const scenario = await scenarioFor(readingsPath, file, options);
  const inputs = [readingsPath, scenarioFileOf(file, options) ?? [], scenarioPaths(scenario)].flat();
  if (out) await checkWritable(destinationOf(out).folder);

  const predictor = createPredictor(nodePlatform(), { threads, plain });
  const { calibration, files } = await interruptibly(async (run) => {
    const calibration = await calibrate(predictor, scenario, readingsPath, run);
    const write = (to: string): Promise<string[]> =>
      writeFiles(destinationOf(to).folder, filesOf(calibration, to), { inputs, signal: run.signal });
    return { calibration, files: out ? await write(out) : [] };
  }).finally(() => predictor.close());

  printWarnings(calibration.warnings);
  if (options.json) return printJson({ ...calibration, files });
  printCalibration(calibration);
  console.log(files.length ? `\nWrote ${files.join(', ')}` : '\nAdd --out FOLDER to write the fitted scenario.');
}
