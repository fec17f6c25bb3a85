import type { Command } from 'commander';
import { numberArgument, THREADS_HELP } from '../flags/arguments.js';
import { addScenarioFlags } from '../flags/scenario-flags.js';

const EXAMPLES = `
Examples:
  forestwave predict --place Atlanta --frequency-khz 750 --power-kw 50
  forestwave predict --sample --out out
  forestwave predict --lat 60.98 --lon 25.64 --frequency-khz 252 --power-kw 200 --radius-km 300 \\
    --forest tree-cover.tif --temperature -5,15 --outputs forest-loss,report --out out
  forestwave predict scenario.json --power-kw 50 --out out`;

export function register(program: Command): void {
  const command = program
    .command('predict')
    .description('map the field strength around a transmitter, period by period')
    .argument('[scenario.json]', 'a scenario file, a project, or an earlier summary.json; flags override it')
    .option('--out <folder>', 'where to write', 'out')
    .option('--json', 'print the summary as JSON')
    .option('--threads <number>', THREADS_HELP, numberArgument)
    .option('--plain', 'solve in double precision, as a check of the faster kernel');
  addScenarioFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (file, options) => (await import('./run.js')).predictCommand(file, options));
}
