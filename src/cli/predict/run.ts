import { InputError } from '../../base/errors.js';
import type { PredictorOptions } from '../../coverage/predictor.js';
import type { Summary } from '../../coverage/types.js';
import { amount } from '../../export/report/tables.js';
import { nodePlatform } from '../../host/node-platform.js';
import { openSession } from '../../host/session.js';
import { checkWritable, writeFiles } from '../../host/write-files.js';
import { scenarioPaths } from '../../scenario/paths.js';
import { scenarioFileOf, scenarioFromFlags } from '../flags/scenario-from-flags.js';
import { interruptibly, printJson, printTable, printWarnings } from '../terminal.js';
import { printPlan } from './plan-text.js';

interface Options extends PredictorOptions {
  out: string;
  json?: boolean;
  sample?: boolean;
}

function printAreas({ levels, periods }: Summary): void {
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
      'There is nothing to predict. Give a scenario file, the flags that --help lists, or --sample.',
    );
  }
  const scenario = await scenarioFromFlags(file, options);
  await checkWritable(options.out);
  const session = openSession(nodePlatform(), options);
  const { result, written } = await interruptibly(async (run) => {
    const result = await session.predict(scenario, run);
    const layerFiles = Object.values(result.summary.layers).flatMap((layer) => layer.files);
    const inputs = [scenarioFileOf(file, options) ?? [], scenarioPaths(scenario), layerFiles].flat();
    return { result, written: await writeFiles(options.out, await result.files(run), { inputs, signal: run.signal }) };
  }).finally(session.close);

  printWarnings(result.summary.warnings);
  if (options.json) return printJson(result.summary);
  printAreas(result.summary);
  printPlan(result.plan);
  console.log(`\nWrote ${written.join('\n      ')}`);
}
