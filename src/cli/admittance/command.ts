import { type Command, Option } from 'commander';
import { numberArgument } from '../flags/arguments.js';

const HELP = `
Each row is a pair of readings of one station with a loop and a whip, in the open and in the forest:
  frequency_khz,temperature_c,open_ratio,open_phase_deg,forest_ratio,forest_phase_deg
  250,15,0.50,10.0,1.08,-46.3
A ratio is the loop's amplitude over the whip's; name the column open_ratio_db or forest_ratio_db for decibels.
A phase is the loop's against the whip's. Forest makes the loop lag, by 0 to 90° more than in the open.

Example:
  forestwave admittance readings.csv --out curve.csv`;

export function register(program: Command): void {
  const phase = new Option('--phase <sense>', 'what a positive phase means on your instrument');
  program
    .command('admittance')
    .description('make a canopy curve from loop and whip readings in the open and in the forest')
    .argument('<readings>', 'a CSV file')
    .option('--out <file>', 'write the curve here, for --canopy-curve')
    .addOption(phase.choices(['loop-leads', 'loop-lags']).default('loop-leads'))
    .option('--group-c <number>', 'readings less than this many °C apart make one point (default: 1)', numberArgument)
    .option('--basal-area <number>', 'm²/ha of the stand measured: rescales the curve to 22.7', numberArgument)
    .option('--json', 'print one JSON document')
    .addHelpText('after', HELP)
    .action(async (file, options) => (await import('./run.js')).runAdmittance(file, options));
}
