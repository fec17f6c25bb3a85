import { type Command, Option } from 'commander';
import { numberArgument } from '../flags/scenario-flags.js';

const HELP = `
The file's columns are length_km, conductivity_s_per_m and permittivity, and optionally
forest_percent, canopy_height_m and temperature_c. Each row is a section, from the transmitter outwards.

Example:
  forestwave path sections.csv --frequency-khz 252 --at-km 1,10,100 --power-kw 200`;

export function register(program: Command): void {
  program
    .command('path')
    .description('solve one path of uniform sections')
    .argument('<sections.csv>', 'the sections of the path')
    .requiredOption('--frequency-khz <number>', '10 to 3000', numberArgument)
    .option('--at-km <list>', "distances, such as 1,10,100 (default: round distances and each section's end)", (text) =>
      text.split(',').map(numberArgument),
    )
    .option('--power-kw <number>', 'effective monopole radiated power (default: 1)', numberArgument)
    .option('--cmf-v <number>', 'cymomotive force, in place of the power', numberArgument)
    .option('--canopy-curve <curve>', 'path-fit (default), as-printed or a CSV file')
    .option('--canopy-permittivity <number>', '(default: 1.2)', numberArgument)
    .option('--basal-area <number>', 'm²/ha (default: 22.7)', numberArgument)
    .option('--receiver <kind>', 'open (default), whip under the canopy, or loop')
    .option('--method <method>', 'full-wave (default) or millington')
    .addOption(Object.assign(new Option('--no-forest', 'solve over bare ground'), { negate: false }))
    .option('--refractivity <number>', 'surface refractivity in N-units (default: 315)', numberArgument)
    .option('--json', 'print JSON')
    .addHelpText('after', HELP)
    .action(async (file, options) => (await import('./run.js')).pathCommand(file, options));
}
