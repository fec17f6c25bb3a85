import type { Command } from 'commander';
import { numberArgument, THREADS_HELP } from '../flags/arguments.js';
import { addScenarioFlags } from '../flags/scenario-flags.js';

const HELP = `
The readings are a CSV of lat, lon and field_dbuv_per_m (or field_mv_per_m), and optionally
temperature_c or month. With no --temperature, it uses the readings' own, or else the built-in months.

Example:
  forestwave calibrate readings.csv scenario.json --out fitted
  forestwave predict fitted/scenario.json --out out`;

export function register(program: Command): void {
  const command = program
    .command('calibrate')
    .description('fit the ground and canopy to measured field strengths')
    .argument('<readings.csv>', 'the measured field strengths')
    .argument('[scenario.json]', 'the scenario to start from; flags override it')
    .option('--out <folder>', 'write the fitted scenario and the residuals here')
    .option('--threads <number>', THREADS_HELP, numberArgument)
    .option('--plain', 'solve in double precision, as a check of the faster kernel')
    .option('--json', 'print the fit and every residual as JSON');
  addScenarioFlags(command)
    .addHelpText('after', HELP)
    .action(async (readings, file, options) => (await import('./run.js')).runCalibrate(readings, file, options));
}
