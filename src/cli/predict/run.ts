import { InputError } from '../../base/errors.js';
import type { PredictorOptions } from '../../coverage/predictor.js';
import type { Summary } from '../../coverage/types.js';
import { amount } from '../../export/report/tables.js';
import { nodePlatform } from '../../host/node-platform.js';
import { openSession } from '../../host/session.js';
import { checkWritable, writeFiles } from '../../host/write-files.js';
import { firstLookTitle } from '../../layers/first-look.js';
import { scenarioPaths } from '../../scenario/paths.js';
import { scenarioFileOf, unfinishedFromFlags } from '../flags/scenario-from-flags.js';
import { interruptibly, printTable, printWarnings } from '../terminal.js';
import { printPlan } from './plan-text.js';

interface Options extends PredictorOptions {
  out: string;
  json?: boolean;
  sample?: boolean;
}

function printAreas({ scenario, levels, periods }: Summary): void {
  const firstLook = firstLookTitle(scenario);
  if (firstLook) console.log(`${firstLook}\n`);
  console.log('Area at or above each level, km²');
  printTable([
    ['Period', '°C', ...levels.map(({ label }) => label)],
    ...periods.map(({ label, meanTemperatureC, coverage }) => [
      label,
      meanTemperatureC.toFixed(1),
      ...coverage.map(({ areaKm2 }) => amount(areaKm2)),
    ]),
  ]);
}

export async function predictCommand(file: string | undefined, options: Options): Promise<void> {
  if (!file && Object.keys(options).every((flag) => ['out', 'json'].includes(flag))) {
    throw new InputError(
      'There is nothing to predict. Give a scenario file, --place with --frequency-khz and --power-kw, or --sample.',
    );
  }
  const scenario = await unfinishedFromFlags(file, options);
  await checkWritable(options.out);
  const session = openSession(nodePlatform(), options, { isSingleUse: true });
  const folderWarnings: string[] = [];
  const { result, files, written } = await interruptibly(async (run) => {
    const result = await session.predict(scenario, run);
    const layers = [...Object.values(result.summary.layers), result.plan.audience.layer];
    const layerFiles = layers.flatMap((layer) => layer?.files ?? []);
    const inputs = [scenarioFileOf(file, options) ?? [], scenarioPaths(scenario), layerFiles].flat();
    const files = await result.files(run);
    const onWarning = (warning: string): unknown => folderWarnings.push(warning);
    const written = await writeFiles(options.out, files, {
      inputs,
      signal: run.signal,
      clearEarlierRun: true,
      onWarning,
    });
    return { result, files, written };
  }).finally(session.close);

  printWarnings([...result.summary.warnings, ...folderWarnings]);
  if (options.json) return void process.stdout.write(files.find(({ name }) => name === 'summary.json')?.content ?? '');
  printAreas(result.summary);
  await printPlan(result.plan);
  console.log(`\nWrote ${written.join('\n      ')}`);
}
